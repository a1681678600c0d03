import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { addLesson, readLesson } from "../../lib/book/lesson.js";
import { Links } from "../../lib/book/links.js";
import { Site } from "../../lib/book/site.js";
import { addSlides } from "../../lib/book/slides.js";
import { lineChart } from "../../lib/charts/index.js";
import { vegaLiteType } from "../../lib/notebook/ipynb.js";
import { code, markdown, scratchFolder, writeNotebook } from "../notebook/helpers.js";

const ran = (source, outputs, metadata = {}) => ({ ...code(source, metadata, outputs), execution_count: 1 });
const stream = (text) => ({ output_type: "stream", name: "stdout", text });
const marked = (slide_type) => ({ slideshow: { slide_type } });

/** Builds one lesson in a project that also has docs/guide.md and two source files. */
async function build(cells) {
  const root = join(scratchFolder(), "project");
  for (const folder of ["notebooks", "docs"]) mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, "..", "private.md"), "# Private");
  writeFileSync(join(root, "docs", "guide.md"), "# Guide\n\n## Two words\n\n[back](../notebooks/one.ipynb)");
  writeFileSync(join(root, "a.ts"), 'import "./b.js"; // <b>');
  writeFileSync(join(root, "b.ts"), 'import "./a.js";');
  const lesson = readLesson(writeNotebook(cells, join(root, "notebooks", "one.ipynb")));
  const site = new Site({ lessons: [lesson], extras: [] });
  const rendered = await addLesson(site, new Links(site, root, [[lesson.file, lesson.path]]), lesson);
  addSlides(site, [[lesson, rendered]]);
  return { page: (path = "one.html") => String(site.files.get(path)), warnings: [...site.warnings].join("\n") };
}

describe("a lesson's page", () => {
  it("leads links to pages made of docs and source, and those back to the lesson", async () => {
    const { page, warnings } = await build([markdown("[g](../docs/guide.md#Two-words) [a](../a.ts)")]);
    assert.match(page(), /href="docs-guide.html#two-words".*href="a-ts.html"/);
    assert.match(page("docs-guide.html"), /id="two-words"[^]*href="one.html">back/);
    assert.match(page("a-ts.html"), /href="b-ts.html".*&lt;b&gt;/);
    assert.equal(warnings, "");
  });

  it("warns of a missing file, one outside the project, a remote image and a bad formula", async () => {
    const text = String.raw`[a](gone.md) [b](../../private.md) ![c](https://example.org/c.png) $\nonsense$`;
    const { page, warnings } = await build([markdown(text)]);
    assert.match(warnings, /one\.ipynb: the link gone\.md.*\n.*private\.md.*\n.*c\.png.*\n.*\\nonsense/);
    assert.doesNotMatch(page(), /gone|private|example\.org/);
  });

  it("keeps markup in code, printed text and chart data as text", async () => {
    const markup = "</script><u>";
    const chart = lineChart(
      [1, 2].map((x) => ({ x, y: x, name: markup })),
      { x: "x", y: "y", series: "name" },
    );
    const picture = { output_type: "display_data", data: { [vegaLiteType]: chart, "text/plain": markup } };
    const { page } = await build([ran(`"${markup}"`, [stream(markup), picture])]);
    assert.match(page(), /<img src="images\/\w+\.svg"/);
    assert.doesNotMatch(page(), /<u>/);
  });

  it("refuses a notebook that has not been run", async () => {
    await assert.rejects(build([markdown("# One"), code("1")]), /one\.ipynb, cell 2: it has not been run/);
  });
});

describe("the slides", () => {
  it("hold the marked cells only, and code only when it is asked for", async () => {
    const { page } = await build([
      markdown("## First\n\nshown", marked("slide")),
      markdown("## Second\n\nunmarked"),
      markdown("spoken", marked("notes")),
      ran("hiddenCode", [stream("result")], marked("slide")),
      ran("shownCode", [], { ...marked("fragment"), tags: ["show-code"] }),
    ]);
    const [, first, second, ...others] = page("slides.html").split("<section>");
    assert.match(first, /<h2>First<\/h2>[^]*shown[^]*class="notes">.*spoken/);
    assert.match(second, /<h2>Second<\/h2>[^]*result[^]*class="fragment">.*shownCode/);
    assert.doesNotMatch(first + second, /unmarked|hiddenCode/);
    assert.deepEqual(others, []);
  });
});
