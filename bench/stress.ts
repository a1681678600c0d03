import { program } from "commander";
import { wholeNumber } from "../lib/cli/options.js";
import { withProgress } from "../lib/cli/progress.js";
import { checkScenario } from "./stress/check.js";
import { stressScenario } from "./stress/scenarios.js";

const { count, first } = program
  .name("npm run stress --")
  .description("Solves seeded random scenarios and re-checks each answer with independent code.")
  .option("--count <n>", "how many", wholeNumber(1, 1e7), 2000)
  .option("--first <seed>", "the first seed", wholeNumber(0, 1e9), 0)
  .parse()
  .opts<{ count: number; first: number }>();

const tally = { certified: 0, infeasible: 0, failed: 0 };
await withProgress("Solving", (report) => {
  for (let seed = first; seed < first + count; seed++) {
    try {
      const { scenario, expectation } = stressScenario(seed);
      tally[checkScenario(scenario, expectation) instanceof Error ? "infeasible" : "certified"]++;
    } catch (error) {
      tally.failed++;
      console.log(`Seed ${seed}: ${(error as Error).message}`);
    }
    report(seed - first + 1, count);
  }
});
console.log(`${tally.certified} certified, ${tally.infeasible} correctly infeasible, ${tally.failed} failed`);
process.exitCode = tally.failed > 0 ? 1 : 0;
