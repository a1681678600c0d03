import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { InputError } from "../../errors.js";
import { projectPath } from "../../notebook/project.js";
import { callerPath, printable, runScript } from "../../notebook/script.js";
import { buildBook } from "../build.js";
import { checkSiteFolder, writeSite } from "../write-site.js";

async function makeBook({ out }: { out?: string }): Promise<void> {
  if (out === "") throw new InputError("--out needs the name of a folder.");
  const folder = out === undefined ? projectPath("site") : callerPath(out);
  checkSiteFolder(folder);
  const site = await buildBook();
  writeSite(site, folder);
  for (const warning of site.warnings) console.error(`warning: ${printable(warning)}`);
  console.log(`Wrote ${site.files.size} files. Open ${pathToFileURL(join(folder, "index.html"))}`);
}

await runScript(
  new Command("npm run book --")
    .description("Build the offline book and the slides from the executed notebooks.")
    .option("--out <folder>", "a new or empty folder, or that of an earlier book (default: site/)")
    .action(makeBook),
);
