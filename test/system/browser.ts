import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium, type Browser, type BrowserContextOptions } from "playwright-core";

export const desktop = { viewport: { width: 1280, height: 800 } };
export const phone = { viewport: { width: 375, height: 740 }, isMobile: true, hasTouch: true };

/** Starts the Chromium that $CHROMIUM names, or else the one on the PATH. */
export function launchBrowser() {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  assert.ok(executablePath, "Chromium is not on the PATH: install it, or set CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Opens `url` in a fresh context. `problems` collects console errors, uncaught exceptions, failed requests and
 * requests for anything but files and the page's own origin, which are also blocked. A test ends by asserting that it
 * is empty.
 */
export async function openPage(browser: Browser, url: string, options: BrowserContextOptions = desktop) {
  const page = await browser.newPage(options);
  const problems: string[] = [];
  const { origin } = new URL(url);
  await page.context().route(
    (target) => /^https?:$/.test(target.protocol) && target.origin !== origin,
    (route) => {
      problems.push(`outside request: ${route.request().url()}`);
      return route.abort();
    },
  );
  page.on("console", (message) => message.type() === "error" && problems.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => problems.push(`uncaught: ${error.message}`));
  page.on("requestfailed", (request) => problems.push(`failed request: ${request.url()}`));
  await page.goto(url);
  return { page, problems };
}
