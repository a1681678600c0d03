import { format } from "node:util";
import type * as Executors from "tslab/dist/executor.js";
import { requirePeer } from "../require.js";
import { createConverter } from "./converter.js";
import { describeThrown, failure, type Failure } from "./failure.js";
import { lendProjectModules } from "./resolution.js";

/** What happens to a cell, beyond the streams and displays that tslab itself sends. */
export interface CellEvents {
  started(code: string): void;
  returned(text: string): void;
  failed(failure: Failure): void;
}

/** tslab's executor for the current folder, reporting results and errors as events and not as printed text. */
export function createExecutor(events: CellEvents): Executors.Executor {
  lendProjectModules(process.cwd());
  const converter = createConverter();
  const converters = { node: converter, browser: converter, close: converter.close };
  let values: unknown[] = [];
  let errors: unknown[][] = [];
  let interruptWait = (): void => {};
  const executor = requirePeer<typeof Executors>("tslab/dist/executor.js").createExecutor(process.cwd(), converters, {
    log: (value) => values.push(value),
    error: (...parts) => errors.push(parts),
  });

  async function execute(code: string): Promise<boolean> {
    values = [];
    errors = [];
    events.started(code);
    try {
      await executor.execute(code);
      // tslab passes a thrown value alone, and a compiler message as a format with its arguments.
      if (errors[0]?.length === 1) throw errors[0][0];
      if (errors.length > 0) {
        events.failed(failure("TypeScript error", errors.map((parts) => format(...parts)).join("\n")));
        return false;
      }
      // A promise on the last line is waited for, so that a forgotten `await` does not lose a chart or an error.
      const value = await new Promise((resolve, reject) => {
        interruptWait = () => reject(new Error("Interrupted"));
        Promise.resolve(values[0]).then(resolve, reject);
      });
      if (value !== undefined) events.returned(format(value));
      return true;
    } catch (thrown) {
      events.failed(describeThrown(thrown));
      return false;
    }
  }

  function interrupt(): void {
    executor.interrupt();
    interruptWait();
  }

  return { ...executor, execute, interrupt };
}
