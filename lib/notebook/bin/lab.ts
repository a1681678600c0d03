import { spawn } from "node:child_process";
import { once } from "node:events";
import { relative, sep } from "node:path";
import { Command } from "commander";
import { findFrontEnd } from "../front-end.js";
import { listNotebooks } from "../ipynb.js";
import { environmentWithKernel } from "../kernel/spec.js";
import { projectRoot } from "../project.js";
import { runScript } from "../script.js";

async function openLab(options: string[]): Promise<void> {
  const frontEnd = findFrontEnd();
  const [program, ...first] = frontEnd;
  const lesson = relative(projectRoot, listNotebooks(`${projectRoot}/notebooks`)[0]).replaceAll(sep, "/");
  // Jupyter serves the whole project, so that the lessons' links to docs/ and lib/ open.
  const start = frontEnd.join(" ").endsWith("lab")
    ? [`--LabApp.default_url=/lab/tree/${lesson}`]
    : ["--NotebookApp.default_url=/tree/notebooks", "--JupyterNotebookApp.default_url=/tree/notebooks"];
  console.error(`Starting ${frontEnd.join(" ")}. Press Ctrl-C twice to stop it.`);
  const jupyter = spawn(program, [...first, ...start, ...options], {
    cwd: projectRoot,
    env: environmentWithKernel(),
    stdio: "inherit",
  });
  // The terminal sends Ctrl-C to Jupyter too, which asks before it stops.
  process.on("SIGINT", () => {});
  process.on("SIGTERM", () => jupyter.kill());
  const [status] = await once(jupyter, "exit");
  process.exitCode = status ?? 1;
}

await runScript(
  new Command("npm run lab --")
    .description("Open the lessons in JupyterLab, or else the classic Notebook, with the workbook's kernel.")
    .argument("[options...]", "passed to Jupyter, such as --no-browser or --port=8890")
    .allowUnknownOption()
    .action(openLab),
);
