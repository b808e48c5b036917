// The stage beside the article's text, and the compact plot that takes its place in one column.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { eventually, figureOn, paramsOf, pictureOf, ready, useBrowser } from "../support/browser.js";
import { addStageTools, passagesWithoutTheirFigure, phrasesWithoutTheirFigure } from "../support/stage.js";

const rig = useBrowser();
const screen = (width, height) => ({ viewport: { width, height }, reducedMotion: "reduce" });
const [LAPTOP, PHONE] = [screen(1366, 768), screen(390, 700)];

async function article(hash, options) {
  const page = await rig.article(hash, options);
  await page.evaluate(addStageTools);
  await page.evaluate(() => document.fonts.ready);
  return page;
}
const onStage = (page) =>
  page.evaluate(() => String(globalThis.stageTools.visible().map((one) => one.figure)));
const bring = (locator, height) =>
  locator.evaluate((element, height) => globalThis.stageTools.bring(element, height), height);

for (const [width, height, plot] of [
  [1366, 768, 720],
  [1920, 1080, 1000],
]) {
  test(`at ${width} × ${height}, every phrase and every passage has its figure whole and alone`, async () => {
    const page = await article("#at=top", screen(width, height));
    const phrases = await page.evaluate(phrasesWithoutTheirFigure, plot);
    const passages = await page.evaluate(passagesWithoutTheirFigure, plot);
    assert.deepEqual([...phrases.faults, ...passages.faults], []);
    assert.ok(phrases.tried > 100 && passages.tried > 45, `${phrases.tried}, ${passages.tried}`);
  });
}

test("the text has no holes, and is never covered by the stage", async () => {
  const page = await article("#at=top", LAPTOP);
  const [gap, right] = await page.evaluate(() => {
    const blocks = [
      ...document.querySelectorAll(
        ".staged :is(h1, h2, h3, p:not(.prompt p), li, dl, pre, summary, .equation, .prompt, .badge)",
      ),
    ];
    const boxes = blocks
      .filter((block) => block.checkVisibility())
      .map((block) => block.getBoundingClientRect());
    return [
      Math.max(...boxes.slice(1).map(({ top }, i) => top - boxes[i].bottom)),
      Math.max(...boxes.map((box) => box.right)),
    ];
  });
  assert.ok(gap < 160, String(gap));
  assert.ok(right + 20 < (await page.locator(".on-stage figure").boundingBox()).x);
});

for (const [name, options] of Object.entries({ laptop: LAPTOP, phone: PHONE })) {
  test(`on a ${name}, every released anchor opens at its place, and a figure's shows that figure`, async () => {
    const { anchors } = JSON.parse(readFileSync("tests/fixtures/format-1.json", "utf8"));
    const page = await article("#rate=3", options);
    const lost = await page.evaluate(async (anchors) => {
      const lost = [];
      for (const [i, id] of anchors.entries()) {
        const moved = new Promise((done) => addEventListener("hashchange", done, { once: true }));
        location.hash = id === "stop-sharing" ? `rate=3&at=${id}` : i % 2 ? id : `at=${id}`;
        await moved;
        await new Promise(requestAnimationFrame);
        const target = document.getElementById(id);
        const part = target.matches("figure")
          ? target.querySelector("llob-figure").shadowRoot.querySelector("canvas")
          : target;
        const { left, top, width, height } = part.getBoundingClientRect();
        const found = document.elementFromPoint(left + width / 2, top + Math.min(height / 2, 8));
        if (!target.contains(found)) lost.push(`${id} at ${Math.round(top)}`);
        for (const menu of document.querySelectorAll(".top-bar details")) menu.open = false;
      }
      return lost;
    }, anchors);
    assert.deepEqual(lost, []);
  });
}

test("a plain anchor opens at its figure when the page is first loaded", async () => {
  for (const id of ["reversal", "exercise-book", "book-scaling"]) {
    const page = await article(`#figure-${id}`, LAPTOP);
    assert.deepEqual(await page.evaluate((id) => globalThis.stageTools.faultsOf(id, 720), id), []);
  }
});

test("a phrase brings up its own figure and panel, until the reader moves on", async () => {
  const page = await article("#at=top", LAPTOP);
  const phrase = page.getByRole("button", { name: "The second panel shows both" });
  await bring(page.getByRole("button", { name: "A slow trader’s" }), 730);
  assert.match(await onStage(page), /^exercise/);
  await page.getByRole("button", { name: "A slow trader’s" }).click();
  assert.equal(await onStage(page), "reversal");
  await bring(phrase, 384);
  assert.equal(await onStage(page), "y-ratio");
  await page.getByRole("button", { name: "A slow buyer", exact: true }).click();
  const [figure, first] = [figureOn(page, "y-ratio"), await pictureOf(figureOn(page, "y-ratio"))];
  await phrase.click();
  assert.notEqual(await pictureOf(figure), first);
  assert.deepEqual(await page.locator('[figure="y-ratio"][aria-current]:visible').allTextContents(), [
    await phrase.textContent(),
  ]);
  await figure.getByRole("button", { name: /^1 / }).click();
  assert.equal(await pictureOf(figure), first);
});

test("no phrase leaves the picture as the phrase before it did", async () => {
  const page = await article("#at=top", LAPTOP);
  const idle = await page.evaluate(async () => {
    const [idle, last] = [[], new Map()];
    for (const phrase of document.querySelectorAll(".part-one p:not(.stop) llob-set:not([from])")) {
      phrase.click();
      const figure = document.querySelector(".on-stage llob-figure");
      await figure.ready;
      await new Promise((done) => setTimeout(done, 50));
      await figure.ready;
      const picture = figure.shadowRoot.querySelector("canvas").toDataURL();
      if (last.get(figure) === picture) idle.push(phrase.textContent);
      last.set(figure, picture);
    }
    return last.size > 10 && idle;
  });
  assert.deepEqual(idle, []);
});

test("Tab meets figures in the order of the text, and each comes on stage as it takes the focus", async () => {
  const page = await article("#at=square-root", LAPTOP);
  const met = [];
  while (met.at(-1) !== "reversal") {
    await page.keyboard.press("Tab");
    const id = await page.evaluate(() => document.activeElement.closest("llob-figure")?.figure);
    if (!id || id === met.at(-1)) continue;
    met.push(id);
    assert.equal(await onStage(page), id);
  }
  const ids = await page.$$eval(":is(#square-root, #decay) llob-figure", (all) =>
    all.map((one) => one.figure),
  );
  assert.deepEqual(met, ids.slice(0, -1));
});

test("at 200% zoom, nothing takes the focus while it is hidden under the plot", async () => {
  const page = await article("#at=decay", screen(683, 340));
  let tried = 0;
  for (let presses = 0; presses < 70; presses++) {
    await page.keyboard.press("Shift+Tab");
    const [name, covered] = await page.evaluate(async () => {
      for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
      const { shadowRoot } = document.activeElement;
      const root = shadowRoot?.activeElement ? shadowRoot : document;
      const focused = root.activeElement;
      const { left, top, width, height } = focused.getClientRects()[0];
      const found = root.elementFromPoint(left + width / 2, Math.max(1, top + Math.min(height / 2, 10)));
      return [focused.outerHTML.slice(0, 80), !focused.contains(found) && !focused.matches("canvas")];
    });
    assert.ok(!covered, name);
    tried += name.startsWith("<input");
  }
  assert.ok(tried >= 5, String(tried));
});

/** The times that a figure's own box shows over the next while. */
const timesShown = (figure) =>
  figure.evaluate(async (element) => {
    const times = new Set();
    const note = setInterval(
      () => times.add(Number(element.shadowRoot.querySelector("#box-time").value)),
      10,
    );
    await new Promise((done) => setTimeout(done, 300));
    await element.ready;
    await new Promise((done) => setTimeout(done, 50));
    clearInterval(note);
    return [...times];
  });

test("a figure runs up to its default time once, and writes nothing in the address", async () => {
  const page = await article("", { viewport: LAPTOP.viewport });
  const [figure, phrase] = [
    figureOn(page, "book-shape"),
    page.getByRole("button", { name: "Watch a fast order" }),
  ];
  const still = await pictureOf(figure);
  await page.evaluate(() => addEventListener("change", () => (globalThis.changed = true)));
  await eventually(async () => assert.equal(await page.locator("section:not(.settled)").count(), 0));
  await bring(phrase, 384);
  const times = await timesShown(figure);
  assert.ok(times.length > 3 && Math.min(...times) < 0.5, String(times));
  assert.deepEqual([await pictureOf(figure), await paramsOf(figure)], [still, { rate: 10, time: 1 }]);
  assert.deepEqual(
    [new URL(page.url()).hash, await page.evaluate(() => globalThis.changed)],
    ["", undefined],
  );
  await bring(page.locator("#eq-20"), 384);
  await bring(phrase, 384);
  assert.deepEqual(await timesShown(figure), [1]);
});

test("it does not if the reader has set the time, or has asked for less motion", async () => {
  const set = await article("#book-shape.time=2&at=figure-book-shape", { viewport: LAPTOP.viewport });
  assert.deepEqual(await timesShown(figureOn(set, "book-shape")), [2]);
  const calm = await article("#at=figure-book-shape", LAPTOP);
  assert.deepEqual(await timesShown(figureOn(calm, "book-shape")), [1]);
});

test("an exercise takes the stage, and blurs the text that answers it until it is revealed", async () => {
  const page = await article("#at=figure-exercise-decay", LAPTOP);
  const blur = () => page.locator("#eq-17").evaluate((equation) => getComputedStyle(equation).filter);
  assert.deepEqual([await onStage(page), await blur()], ["exercise-decay", "none"]);
  await page
    .locator(".exercise:has(#figure-exercise-decay)")
    .getByRole("button", { name: "Sketch it" })
    .click();
  await page.keyboard.press("ArrowUp");
  assert.ok((await paramsOf(figureOn(page, "exercise-decay"))).sketch.length);
  assert.match(await blur(), /blur/);
  await figureOn(page, "exercise-decay").getByLabel("Show the answer").check();
  await eventually(async () => assert.equal(await blur(), "none"));
});

test("on a phone an exercise shows its figure when it is started, and its question stays where it is", async () => {
  const page = await article("#at=top", PHONE);
  const [prompt, figure] = [
    page.locator(".exercise:has(#figure-exercise-return) .prompt"),
    figureOn(page, "exercise-return"),
  ];
  await bring(prompt, 100);
  assert.equal(await figure.locator("canvas").isVisible(), false);
  const { y } = await prompt.boundingBox();
  await prompt.getByRole("button").click();
  await ready(figure);
  assert.ok((await figure.locator("canvas").isVisible()) && Math.abs((await prompt.boundingBox()).y - y) < 2);
});

test("one bar names the section, shows the progress, and lists the paper's figures", async () => {
  const page = await article("", LAPTOP);
  const progress = async () => (await page.locator(".progress").boundingBox())?.width ?? 0;
  assert.deepEqual([await page.locator("nav").count(), await progress()], [1, 0]);
  await page.locator("#place summary").click();
  assert.equal(await page.locator('#contents a[href^="#figure-"]').count(), 8);
  await page.locator('#contents a[href="#figure-reversal"]').click();
  assert.deepEqual([await onStage(page), await page.locator("#contents").isVisible()], ["reversal", false]);
  assert.match(await page.locator("#place summary").textContent(), /VI After the order/);
  await eventually(async () => assert.ok((await progress()) > 300 && (await progress()) < 700));
});
