import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import type { Page } from "playwright-core";
import { environmentWithKernel } from "../../lib/notebook/kernel/spec.js";
import { projectRoot } from "../../lib/notebook/project.js";

/** Debian's Jupyter packages belong to Debian's Python, which need not be the first on the PATH. */
export const python = process.env.JUPYTER_PYTHON ?? "/usr/bin/python3";
export const labServer = join(projectRoot, "test", "jupyterlab", "serve.py");

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Starts a command that serves Jupyter, on a free local port and with none of the user's Jupyter settings. */
export async function startJupyter([program, ...first]: string[], env = process.env) {
  const home = mkdtempSync(join(tmpdir(), "swipt-jupyter-"));
  const [port, token] = [await freePort(), randomUUID()];
  const options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${port}`];
  const folders = { JUPYTER_CONFIG_DIR: home, JUPYTER_DATA_DIR: home, JUPYTER_RUNTIME_DIR: home };
  const child = spawn(program, [...first, ...options], { env: { ...env, ...folders, JUPYTER_TOKEN: token } });
  const exited = once(child, "exit");
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const url = (path: string) => `http://127.0.0.1:${port}/${path}${path.includes("?") ? "&" : "?"}token=${token}`;
  const stop = async () => {
    child.kill();
    await exited;
    rmSync(home, { recursive: true, force: true });
  };
  for (let tries = 0; !(await fetch(url("api/status")).catch(() => undefined))?.ok; tries++) {
    if (child.exitCode !== null || tries > 400) {
      await stop();
      throw new Error(`Jupyter did not start:\n${log}`);
    }
    await delay(200);
  }
  return { url, stop, home };
}

/** Serves `folder` with the JupyterLab built in test/jupyterlab. */
export function startLab(folder: string) {
  return startJupyter([python, labServer, `--ServerApp.root_dir=${folder}`], environmentWithKernel());
}

/** Runs every cell of the notebook that is open in JupyterLab, and waits for the last. */
export async function runAllCells(page: Page) {
  await page.waitForFunction(
    `window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle"`,
    undefined,
    { timeout: 90_000 },
  );
  await page.evaluate(`jupyterapp.commands.execute("notebook:run-all-cells").then(() => {}, () => {})`);
}
