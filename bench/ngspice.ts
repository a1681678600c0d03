import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** What a netlist of `spiceNetlist` prints, in V and W, and the time that ngspice says its analysis took. */
export interface TransientResult {
  voltage: number;
  earlierVoltage: number;
  power: number;
  seconds: number;
}

/** Whether there is an `ngspice` on the PATH. */
export function hasNgspice(): boolean {
  return spawnSync("ngspice", ["--version"]).status === 0;
}

/** Runs a netlist, unedited, with `ngspice -b`. Throws if ngspice is absent, fails or complains. */
export function runNgspice(netlist: string): TransientResult {
  const folder = mkdtempSync(join(tmpdir(), "swipt-ngspice-"));
  try {
    writeFileSync(join(folder, "rectenna.cir"), netlist);
    const { error, status, stdout, stderr } = spawnSync("ngspice", ["-b", "rectenna.cir"], {
      cwd: folder,
      encoding: "utf8",
    });
    if (error) throw new Error(`Cannot run ngspice: ${error.message}`);
    if (status !== 0 || /error|warning/i.test(stdout + stderr)) throw new Error(`ngspice failed:\n${stdout}${stderr}`);
    const printed = (name: string): number => Number(stdout.match(new RegExp(`^${name}\\s*=\\s*(\\S+)`, "m"))?.[1]);
    return {
      voltage: printed("vout"),
      earlierVoltage: printed("vout_earlier"),
      power: printed("pout"),
      seconds: printed("Total analysis time \\(seconds\\)"),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
