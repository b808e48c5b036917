// What comes out of the printer.

import assert from "node:assert/strict";
import test from "node:test";
import { FIGURES, figureNamed } from "../../www/params/catalogue.ts";
import { fileUrl, pictureOf, useBrowser } from "../support/browser.js";
import { readPdf } from "../support/files.js";

const rig = useBrowser();
const squeezed = (text) => text.normalize("NFKC").replace(/[\s*]/g, "");

/** Neither the workers nor the page's own instance ever start, as if it were printed the moment it loaded. */
const prepare = (page) => page.addInitScript(() => (WebAssembly.instantiate = () => new Promise(() => {})));

/** Prints, and checks that each figure's heading is there as text, on the page of its question. */
async function assertPrinted(page, options) {
  const { pages, images } = readPdf(await page.pdf(options));
  const figures = await page
    .locator("llob-figure")
    .evaluateAll((all) => all.map((one) => [one.figure, one.data().length]));
  const texts = pages.map(squeezed);
  assert.equal(images, 0);
  for (const [id, series] of figures) {
    const svg = await (await fetch(rig.site.url(`dist/figures/${id}.svg`))).text();
    // Its first words with no live number are a panel's title, or the name of its upright axis.
    const words = [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs)].map((text) =>
      text[1].replace(/<.*?>/g, ""),
    );
    const heading = words.find((text) => /^[^=\d]{8,}$/.test(text));
    const { origin } = figureNamed(id);
    const wanted = [heading, origin.kind === "exercise" ? origin.detail : ""].map(squeezed);
    assert.ok(
      series && texts.some((text) => wanted.every((part) => text.includes(part))),
      `${id}: ${wanted}`,
    );
  }
  return { figures: figures.length, pages: pages.length };
}

test("the lecture prints whole before any figure has been solved", async () => {
  const page = await rig.open(fileUrl("examples/lecture/index.html"), { prepare });
  assert.equal((await assertPrinted(page)).figures, 12);
});

test("so does reveal.js's print view, a slide to a page", async () => {
  const page = await rig.open(`${fileUrl("examples/lecture/index.html")}?print-pdf`, { prepare });
  await page.locator(".pdf-page").first().waitFor();
  assert.deepEqual(await assertPrinted(page, { preferCSSPageSize: true }), { figures: 12, pages: 13 });
});

test("so does the article, with its exercises", async () => {
  const page = await rig.article("", { prepare });
  await page.waitForFunction(() => globalThis.llobAssets);
  assert.equal((await assertPrinted(page)).figures, FIGURES.length);
});

test("a question is never parted from its picture, and the screen is as it was afterwards", async () => {
  const page = await rig.host(
    `<div style="height:960px"></div><llob-figure figure="exercise-decay" theme="dark"></llob-figure>`,
  );
  const before = await pictureOf(page.locator("llob-figure"));
  assert.equal((await assertPrinted(page)).pages, 2);
  assert.equal(await pictureOf(page.locator("llob-figure")), before);
});

test("what prints is the newest change, even if it is still being solved", async () => {
  const page = await rig.host('<llob-figure figure="decay"></llob-figure>');
  await page.locator("llob-figure").evaluate(async (figure) => {
    await figure.ready;
    Worker.prototype.postMessage = () => undefined;
    globalThis.drawn = figure.update({ rate: 321 });
  });
  assert.match(squeezed(readPdf(await page.pdf()).pages[0]), /m0\/J=321/);
  await page.evaluate(() => globalThis.drawn);
});
