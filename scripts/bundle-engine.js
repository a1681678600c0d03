// Loading some 200 modules takes `swipt solve` longer than solving does, so the build joins them into one file.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const file = "dist/cli/engine.js";
const { outputFiles, metafile } = await build({
  entryPoints: [file],
  outfile: file,
  allowOverwrite: true,
  write: false,
  bundle: true,
  metafile: true,
  minifyWhitespace: true,
  lineLimit: 200,
  format: "esm",
  platform: "node",
  mainFields: ["module", "main"],
  // The command tells errors apart by their classes, so there must be one copy of those. fft.js has no licence file.
  external: ["./dist/errors.js", "fft.js"],
});

const packages = Object.keys(metafile.inputs).flatMap(
  (path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
);
const notices = [...new Set(packages)].sort().map((folder) => {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `/* ${folder.split("node_modules/").pop()}\n\n${readFileSync(join(folder, licence), "utf8")}*/\n`;
});
writeFileSync(file, [outputFiles[0].text, ...notices].join("\n"));
