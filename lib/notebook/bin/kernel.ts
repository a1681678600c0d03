import { existsSync, rmSync } from "node:fs";
import { Command } from "commander";
import { kernelFolder, kernelSpec, userDataFolder, writeKernelSpec } from "../kernel/spec.js";
import { runScript } from "../script.js";

function register(): void {
  writeKernelSpec(userDataFolder());
  console.log(`Registered "${kernelSpec.display_name}" in ${kernelFolder(userDataFolder())}.
In VS Code: reload the window, open a notebook, then Select Kernel > Jupyter Kernel.
Run this again if you move the workbook or change Node. To undo it: npm run kernel -- --remove`);
}

function remove(): void {
  const folder = kernelFolder(userDataFolder());
  console.log(existsSync(folder) ? `Removing ${folder}.` : `The kernel is not registered in ${folder}.`);
  rmSync(folder, { recursive: true, force: true });
}

await runScript(
  new Command("npm run kernel --")
    .description("Register the workbook's kernel for this user, so that VS Code and other front ends list it.")
    .option("--remove", "remove the registration")
    .action((options) => (options.remove ? remove() : register())),
);
