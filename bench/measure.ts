import { execFileSync } from "node:child_process";
import Table from "cli-table3";
import { median, range } from "d3-array";

export function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time of some runs, in ms. */
export function typical(work: () => unknown, runs: number): number {
  return median(range(runs), () => milliseconds(work)) ?? NaN;
}

/** Runs Node in a new process and returns what it prints. */
export function node(...args: string[]): string {
  return execFileSync(process.execPath, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["ignore", "pipe", "pipe"],
  });
}

export function printTable(head: string[], rows: string[][]): void {
  const table = new Table({ head, style: { head: [], border: [], compact: true } });
  table.push(...rows);
  console.log(table.toString());
}
