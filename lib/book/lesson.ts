import { basename } from "node:path";
import { InputError } from "../errors.js";
import { hasTag, joinLines, noteOf, readNotebook, type Cell } from "../notebook/ipynb.js";
import { codeBlock } from "./html.js";
import type { PageLink } from "./layout.js";
import type { Links } from "./links.js";
import { opening, renderMarkdown } from "./markdown.js";
import { renderOutput, type Block } from "./outputs.js";
import type { Site } from "./site.js";

export interface Lesson extends PageLink {
  file: string;
  /** Its first paragraph, as Markdown. */
  summary: string;
  cells: Cell[];
}

/** A cell as HTML. The lesson's page and the slides are both made of these. */
export interface RenderedCell {
  cell: Cell;
  /** The Markdown or the highlighted code. */
  source: string;
  outputs: Block[];
  /** The latest heading up to and including this cell. */
  heading: string;
}

/** @throws InputError if the file is not a notebook, or has a cell that was never run */
export function readLesson(file: string): Lesson {
  const { cells } = readNotebook(file);
  const unrun = cells.findIndex(
    (cell) => cell.cell_type === "code" && joinLines(cell.source).trim() && !cell.execution_count,
  );
  if (unrun >= 0) throw new InputError(`${file}, cell ${unrun + 1}: it has not been run. Run "npm run notebooks".`);
  const name = basename(file, ".ipynb");
  const { title = name, summary = "" } = opening(
    joinLines(cells.find((cell) => cell.cell_type === "markdown")?.source),
  );
  return { file, path: `${name.replace(/[^\p{L}\p{N}_-]+/gu, "-")}.html`, title, summary, cells };
}

function cellHtml({ cell, source, outputs }: RenderedCell): string {
  if (hasTag(cell, "check")) return `<details class="self-check"><summary>Self-check</summary>${source}</details>`;
  const role = ["exercise", "solution", "parameters"].find((tag) => hasTag(cell, tag));
  const shown = outputs.length > 0 ? `<div class="outputs">${outputs.map(({ html }) => html).join("\n")}</div>` : "";
  return `<div class="cell${role ? ` ${role}` : ""}">${source}${shown}</div>`;
}

/** Adds the lesson's page, and returns its cells for the slides. */
export async function addLesson(site: Site, links: Links, lesson: Lesson): Promise<RenderedCell[]> {
  const context = links.context(lesson.file);
  const rendered: RenderedCell[] = [];
  for (const cell of lesson.cells) {
    const text = joinLines(cell.source);
    if (cell.cell_type === "raw" || !text.trim()) continue;
    const source = cell.cell_type === "code" ? codeBlock(text, "ts") : renderMarkdown(text, context);
    const outputs: Block[] = [];
    for (const output of cell.outputs ?? []) {
      if (!noteOf(output).progress) outputs.push(await renderOutput(output, site, context));
    }
    rendered.push({ cell, source, outputs, heading: context.headings.at(-1)?.title ?? lesson.title });
  }
  const download = `<p class="download"><a href="${links.copy(lesson.file)}" download>Download this lesson as a notebook</a>
to change it and run it.</p>`;
  site.addPage({
    path: lesson.path,
    title: lesson.title,
    body: `${rendered.map(cellHtml).join("\n")}\n${download}`,
    sections: context.headings.filter(({ level }) => level === 2),
    charts: rendered.some(({ outputs }) => outputs.some(({ kind }) => kind === "picture")),
  });
  return rendered;
}
