import { hasTag, joinLines, type Cell } from "./ipynb.js";

/** A folded solution and the self-check that it must pass. Positions count cells from 0. */
export interface Exercise {
  solution: number;
  /** The TypeScript of the solution's fenced blocks. */
  code: string;
  /** The last code cell tagged `check` since the previous solution. */
  check: number | undefined;
}

/** The exercises of a notebook: each Markdown cell tagged `solution`, with its self-check. */
export function findExercises(cells: Cell[]): Exercise[] {
  const exercises: Exercise[] = [];
  let check: number | undefined;
  cells.forEach((cell, position) => {
    if (cell.cell_type === "code" && hasTag(cell, "check")) check = position;
    if (cell.cell_type !== "markdown" || !hasTag(cell, "solution")) return;
    const blocks = joinLines(cell.source).matchAll(/^```(?:ts|typescript)[ \t]*\r?\n(.*?)^```/gms);
    exercises.push({ solution: position, code: Array.from(blocks, (block) => block[1]).join("\n"), check });
    check = undefined;
  });
  return exercises;
}
