import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { joinLines, listNotebooks, readNotebook, vegaLiteType } from "../../lib/notebook/ipynb.js";
import { environmentWithKernel } from "../../lib/notebook/kernel/spec.js";
import { projectPath } from "../../lib/notebook/project.js";
import { code, runScript, scratchFolder, writeNotebook } from "../notebook/helpers.js";
import { launchBrowser, openPage } from "./browser.js";
import { labServer, python, runAllCells, startJupyter, startLab } from "./jupyter-server.js";

const notebooks = listNotebooks(projectPath("notebooks"));

/** The first lesson with no outputs, outside the project, so that whatever shows has come from the kernel. */
function blankFirstLesson() {
  return writeNotebook(
    readNotebook(notebooks[0]).cells.map(({ cell_type, source }) =>
      cell_type === "code" ? code(joinLines(source)) : { cell_type, source, metadata: {} },
    ),
  );
}

function nbconvert(path, env) {
  const args = ["-m", "nbconvert", "--to=notebook", "--execute", "--inplace", path];
  return spawnSync(python, args, { env, encoding: "utf8" });
}

describe("Jupyter's own tools", () => {
  it("nbformat validates every lesson without a warning", () => {
    const script = `import json, sys, warnings, nbformat
warnings.simplefilter("error")
for path in sys.argv[1:]:
    with open(path, encoding="utf8") as file: nbformat.validate(json.load(file))`;
    const { status, stderr } = spawnSync(python, ["-c", script, ...notebooks], { encoding: "utf8" });
    assert.equal(status, 0, stderr);
  });

  it("nbconvert executes a copy of the first lesson in another folder", () => {
    const path = blankFirstLesson();
    const { status, stderr } = nbconvert(path, environmentWithKernel());
    assert.equal(status, 0, stderr);
    const outputs = readNotebook(path).cells.flatMap((cell) => cell.outputs ?? []);
    assert.ok(outputs.some(({ data }) => data?.[vegaLiteType] && data["image/png"]));
  });

  it("nbconvert finds the kernel of npm run kernel, and reports a cell's error by name", async () => {
    const env = { ...process.env, JUPYTER_DATA_DIR: scratchFolder() };
    await runScript("notebook/bin/kernel", [], env);
    const { status, stderr } = nbconvert(writeNotebook([code(`throw new RangeError("too" + " far");`)]), env);
    assert.equal(status, 1);
    assert.match(stderr, /RangeError: too far/);
  });
});

describe("Jupyter in Chromium", () => {
  let browser, server;
  before(async () => (browser = await launchBrowser()));
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    await server?.stop();
  });
  after(() => browser?.close());

  async function openInLab(path) {
    assert.ok(existsSync(projectPath("test/jupyterlab/build")), "Run npm ci && npm run build in test/jupyterlab");
    server = await startLab(join(path, ".."));
    return (await openPage(browser, server.url(`lab/tree/${basename(path)}`))).page;
  }

  it("JupyterLab runs the first lesson, and renders maths, a table and an interactive chart", async () => {
    const page = await openInLab(blankFirstLesson());
    await runAllCells(page);
    await page.locator(".jp-MarkdownOutput mjx-container").first().waitFor();
    await page.locator(".jp-OutputArea table td").first().waitFor();
    const chart = page.locator(".jp-OutputArea .vega-embed :is(canvas, svg.marks)").first();
    await chart.scrollIntoViewIfNeeded();
    // The pointer sweeps the chart until it meets a mark.
    const { x, y, width, height } = await chart.boundingBox();
    await page.evaluate(`new MutationObserver(() => {
      window.tooltipText ||= document.querySelector("#vg-tooltip-element.visible")?.textContent;
    }).observe(document.body, { attributes: true, subtree: true })`);
    for (let down = 0; down < height && !(await page.evaluate("window.tooltipText")); down += 7) {
      await page.mouse.move(x + (down % 2 ? width : 0), y + down, { steps: 60 });
    }
    assert.match(String(await page.evaluate("window.tooltipText")), /\d/);
    assert.equal(await page.locator(`[data-mime-type="application/vnd.jupyter.stderr"], mjx-merror`).count(), 0);
    assert.equal(await page.locator(".jp-CodeCell .jp-InputPrompt").first().innerText(), "[1]:");
    assert.equal(await page.locator(".jp-MarkdownOutput details pre").first().isVisible(), false);
  });

  it("JupyterLab shows progress from a busy cell, interrupts it, and goes on", async () => {
    const busy = `import { progress } from "swipt-workbook/notebook"; progress("Waiting")(1, 2); while (true);`;
    const page = await openInLab(writeNotebook([code(busy), code("6 * 7")]));
    const finished = runAllCells(page);
    await page.locator(".jp-OutputArea progress").waitFor({ timeout: 90_000 });
    await page.evaluate(`jupyterapp.commands.execute("notebook:interrupt-kernel")`);
    await finished;
    await page.locator(".jp-OutputArea", { hasText: "interrupted" }).waitFor();
    // For 200 ms after an error the kernel drops requests, as the rest of a "Run All".
    await page.waitForTimeout(1000);
    await page.evaluate(`jupyterapp.shell.currentWidget.content.activeCellIndex = 1`);
    await page.evaluate(`jupyterapp.commands.execute("notebook:run-cell")`);
    await page.locator(".jp-OutputArea-executeResult", { hasText: "42" }).waitFor();
  });

  it("npm run lab prefers JupyterLab, and opens the first lesson on the kernel", async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, "jupyter-lab"), `#!/bin/sh\nexec "${python}" "${labServer}" "$@"\n`, { mode: 0o755 });
    const env = { ...process.env, PATH: `${folder}:${process.env.PATH}` };
    server = await startJupyter([process.execPath, projectPath("dist/notebook/bin/lab.js")], env);
    const { page } = await openPage(browser, server.url(""));
    await page.locator(".lm-TabBar-tab", { hasText: basename(notebooks[0]) }).waitFor();
    await page.getByText("TypeScript (SWIPT workbook) | Idle").waitFor();
  });

  it("npm run lab serves the classic Notebook with the kernel, and registers nothing for the user", async () => {
    server = await startJupyter([process.execPath, projectPath("dist/notebook/bin/lab.js")]);
    const { page } = await openPage(browser, server.url(""));
    await page.getByText(basename(notebooks[0])).first().waitFor();
    await page.goto(server.url(`notebooks/notebooks/${basename(notebooks[0])}`));
    await page.waitForFunction("window.Jupyter?.notebook?.kernel?.info_reply.implementation === 'tslab'");
    const output = await page.evaluate(`new Promise((resolve) => Jupyter.notebook.kernel.execute(
      'import { dbmToWatts } from "swipt-workbook"; dbmToWatts(30)',
      { iopub: { output: (message) => resolve(message.content) } }))`);
    assert.deepEqual(output.data, { "text/plain": "1" });
    assert.equal(existsSync(join(server.home, "kernels")), false);
  });
});
