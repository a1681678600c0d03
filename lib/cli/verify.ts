import type { Command } from "commander";
import { examples } from "./options.js";
import { note, print, printJson } from "./output.js";
import { withProgress } from "./progress.js";

async function action({ json }: { json?: boolean }): Promise<void> {
  const { verifyClaims } = await import("../paper/claims/index.js");
  const claims = await withProgress("Checking the paper's claims", (onProgress) => verifyClaims({ onProgress }));
  const departures = claims.filter(({ verdict, documented }) => verdict !== documented);
  if (json) printJson({ asDocumented: departures.length === 0, claims });
  else {
    const { claimsReport } = await import("./verify-table.js");
    print(claimsReport(claims, process.stdout.columns || Number(process.env.COLUMNS) || 80));
  }
  for (const { id, verdict, documented, paper, ours } of departures) {
    note(`error: ${id} is "${verdict}" but is documented as "${documented}" (paper: ${paper}; ours: ${ours}).`);
  }
  if (departures.length > 0) process.exitCode = 1;
}

/** Adds `swipt verify`. */
export function register(program: Command): void {
  program
    .command("verify")
    .summary("check the paper's claims against computation")
    .description(
      "Compute the paper's checkable numbers and statements, and give each a verdict: reproduced, differs, " +
        "calibrated or not checkable. The exit status is 1 only if a verdict departs from the documented one, " +
        "so a known difference is no failure.",
    )
    .option("--json", "print { asDocumented, claims } as JSON")
    .addHelpText(
      "after",
      examples(
        ["swipt verify", "Every claim, as a table"],
        ["swipt verify --json > claims.json", "The same, for a program to read"],
      ),
    )
    .action(action);
}
