import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { GridProblem, PeerResult } from "./grid.js";

/** CVXOPT's answer, or nothing if no Python has it. Debian's packages belong to its own Python, not the first on PATH. */
export function runCvxopt({ grid, rows }: GridProblem, runs: number): PeerResult | undefined {
  const python = ["python3", "/usr/bin/python3"].find(
    (name) => spawnSync(name, ["-c", "import cvxopt, scipy"]).status === 0,
  );
  if (!python) return undefined;
  const script = fileURLToPath(new URL("cvxopt_capacity.py", import.meta.url));
  return JSON.parse(execFileSync(python, [script], { input: JSON.stringify({ grid, rows, runs }), encoding: "utf8" }));
}
