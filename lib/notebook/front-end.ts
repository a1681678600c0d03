import { spawnSync } from "node:child_process";
import { InputError } from "../errors.js";

/** A way to start Jupyter: a program and its first arguments. */
export type FrontEnd = [program: string, ...arguments: string[]];

/** JupyterLab before the classic Notebook. `python -m` finds an install whose scripts are not on the PATH. */
const candidates: FrontEnd[] = [
  ["jupyter-lab"],
  ["python3", "-m", "jupyterlab"],
  ["python", "-m", "jupyterlab"],
  ["py", "-m", "jupyterlab"],
  ["jupyter-notebook"],
  ["python3", "-m", "notebook"],
  ["python", "-m", "notebook"],
  ["py", "-m", "notebook"],
];

const advice = `Jupyter was not found. Install JupyterLab with one of these, then run "npm run lab" again:

  pipx install jupyterlab
  python3 -m pip install jupyterlab
  conda install -c conda-forge jupyterlab
  brew install jupyterlab

If it is in a virtual or conda environment, activate that first.
Without Jupyter: "npm run kernel" registers the kernel for VS Code, and "npm run book" builds the lessons as web pages.`;

/** @throws InputError saying what to install, if no candidate answers */
export function findFrontEnd(): FrontEnd {
  const found = candidates.find(
    ([program, ...first]) => spawnSync(program, [...first, "--version"], { stdio: "ignore" }).status === 0,
  );
  if (!found) throw new InputError(advice);
  return found;
}
