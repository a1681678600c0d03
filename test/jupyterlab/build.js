// Bundles JupyterLab from its npm packages into build/, laid out as jupyterlab_server expects.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const here = import.meta.dirname;
const out = join(here, "build");
const folderOf = (name) => join(here, "node_modules", name);
const manifestOf = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
const extensions = Object.keys(manifestOf(here).dependencies)
  .filter((name) => name.endsWith("-extension"))
  .map((name) => ({ name, ...manifestOf(folderOf(name)) }));

const imports = extensions.map(
  ({ name, styleModule }, n) => `import m${n} from "${name}";${styleModule ? `import "${name}/${styleModule}";` : ""}`,
);
const modules = (kind) => extensions.flatMap(({ jupyterlab }, n) => (jupyterlab[kind] ? [`m${n}`] : [])).join();
const entry = `
import { JupyterLab } from "@jupyterlab/application";
${imports.join("\n")}
const lab = new JupyterLab({ mimeExtensions: [${modules("mimeExtension")}] });
lab.registerPlugins([${modules("extension")}].flat());
window.jupyterapp = lab;
lab.start();`;

/** JupyterLab's style sheets are written for webpack. */
const webpackStyles = {
  name: "webpack-styles",
  setup(bundler) {
    bundler.onResolve({ filter: /^~/ }, ({ path, kind, resolveDir }) =>
      bundler.resolve(path.slice(1), { kind, resolveDir }),
    );
    bundler.onResolve({ filter: /\.svg([?#].*)?$/ }, ({ kind }) =>
      kind === "url-token" ? { external: true } : undefined,
    );
  },
};
const assets = [".woff", ".woff2", ".ttf", ".eot", ".png", ".gif"].map((ending) => [ending, "dataurl"]);
const options = {
  bundle: true,
  logLevel: "error",
  plugins: [webpackStyles],
  loader: { ".svg": "text", ".raw.css": "text", ...Object.fromEntries(assets) },
};

rmSync(out, { recursive: true, force: true });
await build({
  ...options,
  stdin: { contents: entry, resolveDir: here },
  outfile: join(out, "static", "lab.js"),
  define: { global: "globalThis", __dirname: `"/"` },
  banner: { js: "var process = { env: {}, argv: [], cwd: () => '/' };" },
});
for (const { name, jupyterlab } of extensions) {
  if (jupyterlab.schemaDir) {
    const schemas = join(out, "schemas", name);
    cpSync(join(folderOf(name), jupyterlab.schemaDir), schemas, { recursive: true });
    cpSync(join(folderOf(name), "package.json"), join(schemas, "package.json.orig"));
  }
  if (jupyterlab.themePath) {
    const entryPoints = [join(folderOf(name), jupyterlab.themePath)];
    await build({ ...options, entryPoints, outfile: join(out, "themes", name, "index.css") });
  }
}
mkdirSync(join(out, "settings"));
// Every cell is drawn at once, so that a test can see outputs below the fold.
const overrides = {
  "@jupyterlab/notebook-extension:tracker": { windowingMode: "none" },
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false },
};
writeFileSync(join(out, "settings", "overrides.json"), JSON.stringify(overrides));
cpSync(join(here, "index.html"), join(out, "static", "index.html"));
