// figures.html: the paper's eight figures on one screen.

import assert from "node:assert/strict";
import test from "node:test";
import axe from "axe-core";
import { eventually, figureOn, paramsOf, pictureOf, type, useBrowser } from "../support/browser.js";

const rig = useBrowser();
const LAPTOP = { viewport: { width: 1366, height: 660 } };
const overview = (hash = "", options = LAPTOP) => rig.open(rig.site.url(`dist/figures.html${hash}`), options);
const rates = (page) => page.$$eval("llob-figure", (all) => all.map(({ params }) => params.rate));
const pictures = async (page) => Promise.all((await page.locator("llob-figure").all()).map(pictureOf));
const fits = (page) =>
  page.evaluate(
    () =>
      document.documentElement.scrollHeight <= innerHeight &&
      document.documentElement.scrollWidth <= innerWidth,
  );

test("all eight fit one screen of a laptop, and one slider moves them all", async () => {
  const page = await overview("#rate=30");
  const before = await pictures(page);
  assert.deepEqual(await rates(page), Array(8).fill(30));
  assert.ok(await fits(page));
  for (const canvas of await page.locator("canvas").all()) {
    const { width, height } = await canvas.boundingBox();
    assert.ok(width > 280 && height > 200, `${width} × ${height}`);
  }
  await page.getByRole("slider").press("Home");
  assert.deepEqual(await rates(page), Array(8).fill(0.001));
  assert.ok((await pictures(page)).every((picture, i) => picture !== before[i]));
  await eventually(() => assert.equal(new URL(page.url()).hash, "#rate=0.001"));
});

test("Figure 6 is two presses from the article, large and with its own controls, and leads to its passage", async () => {
  const page = await rig.article("", LAPTOP);
  await page.getByRole("link", { name: "The eight figures", exact: true }).click();
  await page.getByRole("link", { name: /^Figure 6 / }).click();
  const figure = figureOn(page, "reversal");
  await eventually(async () => assert.ok((await figure.locator("canvas").boundingBox()).width > 900));
  assert.ok(await fits(page));
  await type(figure, "rate", "200");
  await page.getByRole("link", { name: "Read Section VI" }).click();
  await page.locator(".on-stage #figure-reversal").waitFor();
  assert.deepEqual(
    [(await paramsOf(figureOn(page, "reversal"))).rate, (await paramsOf(figureOn(page, "decay"))).rate],
    [200, 10],
  );
});

test("Back and Escape close a large figure, and keep what was set there", async () => {
  const page = await overview();
  for (const [leave, rate] of [
    [() => page.goBack(), 2],
    [() => page.keyboard.press("Escape"), 50],
  ]) {
    await page.getByRole("link", { name: /^Figure 3 / }).click();
    await type(figureOn(page, "decay"), "rate", String(rate));
    await leave();
    await eventually(async () => assert.equal(await page.locator("canvas:visible").count(), 8));
    assert.deepEqual(await rates(page), Array(8).fill(rate));
  }
});

test("a bad link is explained, and axe finds nothing, on a dark phone", async () => {
  for (const hash of ["#rate=fast", "#figure=decay&until=9"]) {
    const page = await overview(hash, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    assert.equal(await page.locator(".toast").count(), Number(hash.includes("fast")));
    assert.equal((await paramsOf(figureOn(page, "decay"))).until, hash.includes("until") ? 9 : 5);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() =>
      globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21aa"] }),
    );
    assert.deepEqual(
      violations.map(({ id }) => id),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
  }
});
