import type * as Jupyter from "tslab/dist/jupyter.js";
import type { OutputNote } from "../ipynb.js";
import { projectRequire } from "../require.js";

/** One output in several forms, by MIME type. A front end shows the richest that it knows. */
export type Bundle = { "text/plain": string } & Record<string, unknown>;

export interface SendOptions {
  metadata?: { swipt?: OutputNote } & Record<string, unknown>;
  /** Names the output, so that a later call with `update` can replace it. */
  id?: string;
  update?: boolean;
}

/** tslab's public `display` sends one type at a time, so this reaches for the function behind it. */
function kernelWriter(): ((content: object, update: boolean) => void) | undefined {
  const path = Object.keys(projectRequire.cache).find((name) => /[\\/]tslab[\\/]dist[\\/]jupyter\.js$/.test(name));
  const jupyter = path && (projectRequire.cache[path]?.exports as typeof Jupyter);
  return (jupyter && (jupyter.lastWriteDisplayData as ReturnType<typeof kernelWriter>)) || undefined;
}

/** Adds an output to the running cell. Outside a kernel it prints the plain text, so that a cell also runs as a script. */
export function send(data: Bundle, { metadata = {}, id, update = false }: SendOptions = {}): void {
  const write = kernelWriter();
  if (write) write({ data, metadata, transient: id ? { display_id: id } : {} }, update);
  else if (!metadata.swipt?.progress) console.log(data["text/plain"]);
}
