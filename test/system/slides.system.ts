import assert from "node:assert/strict";
import { bookUrl } from "./book-site.js";
import { launchBrowser, openPage, phone } from "./browser.js";

async function openSlides(browser, options?) {
  const opened = await openPage(browser, bookUrl("slides.html"), options);
  await opened.page.waitForSelector(".reveal.ready");
  return opened;
}

describe("the slides in Chromium", () => {
  let browser;
  before(async () => (browser = await launchBrowser()));
  after(() => browser?.close());

  it("are a lecture of about 25 that the keyboard steps through, with no error and no outside request", async () => {
    const { page, problems } = await openSlides(browser);
    const count = await page.locator(".slides > section").count();
    const steps = count - 1 + (await page.locator(".fragment").count());
    for (let step = 0; step < steps; step++) await page.keyboard.press("ArrowRight");
    assert.equal(await page.evaluate("Reveal.getIndices().h"), count - 1);
    assert.deepEqual(problems, []);
    assert.ok(count >= 20 && count <= 32, `${count} slides`);
  });

  it("keep all their content on the sheet, at a readable size", async () => {
    const { page } = await openSlides(browser);
    for (const [position, sheet] of (await page.locator(".sheet").all()).entries()) {
      await page.evaluate(`Reveal.slide(${position})`);
      const name = `slide ${position + 1} (${await sheet.locator("h1, h2").first().innerText()})`;
      assert.ok(Number(await sheet.getAttribute("data-scale")) >= 0.6, `${name} has too much on it`);
      const frame = await sheet.boundingBox();
      for (const part of await sheet.locator("p, li, table, img, pre").all()) {
        const { x, y, width, height } = await part.boundingBox();
        assert.ok(x + width <= frame.x + frame.width && y + height <= frame.y + frame.height, `${name} overflows`);
      }
    }
  });

  it("fit a phone", async () => {
    const { page, problems } = await openSlides(browser, phone);
    const { x, width } = await page.locator(".present .sheet").boundingBox();
    assert.ok(x >= 0 && x + width <= phone.viewport.width);
    assert.deepEqual(problems, []);
  });
});
