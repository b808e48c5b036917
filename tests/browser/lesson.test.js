// The article as a lesson: its two parts, its phrases, its notes and its short path.

import assert from "node:assert/strict";
import test from "node:test";
import { eventually, figureOn, paramsOf, pick, reach, ready, shows, useBrowser } from "../support/browser.js";
import { phraseFaults } from "../support/phrases.js";

const rig = useBrowser();
const screen = (width, height) => ({ viewport: { width, height }, reducedMotion: "reduce" });
const [LAPTOP, PHONE] = [screen(1366, 660), screen(390, 700)];

test("every chapter of part two is in the contents", async () => {
  const page = await rig.article("#at=beyond", LAPTOP);
  const chapters = await page.$$eval(".part-two", (all) => all.map(({ id }) => `#${id}`));
  const listed = await page.$$eval(".contents > :nth-child(3) a", (all) => all.map(({ hash }) => hash));
  assert.deepEqual([listed, listed.at(-1)], [chapters, "#tools"]);
});

for (const [name, options] of Object.entries({
  laptop: LAPTOP,
  phone: PHONE,
  "zoomed laptop": screen(683, 340),
})) {
  test(`on a ${name}, no phrase moves the page, and its plot is in view wherever it is pressed`, async () => {
    const page = await rig.article("#at=opening", options);
    const { tried, faults } = await page.evaluate(phraseFaults);
    assert.deepEqual(faults, []);
    assert.ok(tried > 120, String(tried));
  });
}

test("a phrase stays still when words before it grow, and never undoes the reader's own scroll", async () => {
  const page = await rig.article("#at=figure-noisy-price", LAPTOP);
  await ready(figureOn(page, "noisy-price"));
  const moves = await page.getByRole("button", { name: "It takes thousands" }).evaluate(async (phrase) => {
    const figure = phrase.closest(".scene").querySelector("llob-figure");
    const frame = () => new Promise(requestAnimationFrame);
    const top = () => phrase.getBoundingClientRect().top;
    const move = async (meanwhile) => {
      await figure.update({ paths: 3 });
      await frame();
      const before = top();
      phrase.click();
      meanwhile();
      await figure.ready;
      await frame();
      return Math.round(top() - before);
    };
    await document.fonts.ready;
    const grow = (block) => () =>
      figure.addEventListener("draw", () => (block.style.paddingTop = "29px"), { once: true });
    return [
      // The browser would hold other words still for the first, and would make up for the second itself.
      await move(grow(phrase.closest("p, li"))),
      await move(grow(document.querySelector("#introduction"))),
      // This scroll is not yet reported when the figure is drawn.
      await move(() => figure.addEventListener("draw", () => scrollBy(0, 50), { once: true })),
    ];
  });
  assert.deepEqual(moves.map(Math.abs), [0, 0, 50]);
});

test("a reader buys from the staircase, adds sellers, and watches a dent heal", async () => {
  const page = await rig.article();
  const [stairs, dent] = ["staircase", "dent"].map((id) => figureOn(page, id));
  const price = (figure) => figure.evaluate(async (element) => (await element.ready, element.values.price));
  for (const expected of [101, 102, 102, 103]) {
    await stairs.getByRole("button", { name: "Buy", exact: true }).click();
    assert.equal(await price(stairs), expected);
  }
  await stairs.getByRole("button", { name: "Add sellers" }).click();
  assert.equal((await paramsOf(stairs)).sellers, 48);

  await dent.evaluate((element) => {
    globalThis.prices = [];
    element.addEventListener(
      "draw",
      () => element.params.trades && globalThis.prices.push(element.values.price),
    );
  });
  await reach(dent);
  await ready(dent);
  await dent.locator("canvas").click();
  await eventually(async () => assert.deepEqual(await paramsOf(dent), { trades: 1, age: 1, view: 0 }));
  await ready(dent);
  const prices = await page.evaluate(() => globalThis.prices);
  assert.ok(prices[0] > 101.4 && prices.at(-1) < 100.7, String(prices));
  await page.getByRole("button", { name: "Make ten" }).click();
  await eventually(async () => assert.equal((await paramsOf(dent)).trades, 10));
  assert.equal(await page.getByRole("button", { name: "Make ten" }).getAttribute("aria-current"), "true");
});

test("on a phone a figure shows one panel, and a tab or a phrase turns to another", async () => {
  const page = await rig.article("#at=figure-bells", PHONE);
  const tabs = figureOn(page, "bells").getByRole("toolbar", { name: "Panels" });
  const chosen = tabs.getByRole("button", { pressed: true });
  await shows(chosen, /^1 /);
  await page.getByRole("button", { name: "only the last moments count" }).click();
  await shows(chosen, /^2 /);
  await tabs.getByRole("button").first().click();
  await shows(chosen, /^1 /);
});

test("a correction is a small mark until it is opened", async () => {
  const page = await rig.article();
  const note = page.locator('[data-claim="liquidity"]');
  assert.equal(await page.locator(".note:visible").count(), 0);
  await page.locator("#linear .mark.corrects").click();
  assert.ok(await note.isVisible());
  await page.locator("#linear .mark.corrects").press("Enter");
  assert.equal(await note.isVisible(), false);
});

test("the ten-minute path draws one panel with no symbol, and the whole figure comes back", async () => {
  const prepare = (page) =>
    page.addInitScript(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      CanvasRenderingContext2D.prototype.fillText = function (...given) {
        (this.canvas.texts ??= []).push(`${this.font}: ${given[0]}`);
        fillText.apply(this, given);
      };
    });
  const page = await rig.article("#short=true", { prepare });
  const figures = await page.locator("llob-figure:visible").all();
  assert.equal(figures.length, 8);
  for (const figure of figures) {
    await ready(figure);
    const texts = await figure.locator("canvas").evaluate((canvas) => canvas.texts);
    assert.ok(texts.length > 5);
    assert.deepEqual(
      texts.filter((text) => /italic|√|₀|tail/.test(text)),
      [],
    );
    assert.equal(await figure.locator(".symbol i").count(), 0);
  }
  assert.equal(await page.locator(".maths:visible, .full:visible").count(), 0);
  await page.getByRole("button", { name: "Read the whole article" }).click();
  await reach(figureOn(page, "decay"));
  await shows(figureOn(page, "decay").locator(".tabs:visible"), /The tail/);
});

test("a guess is dragged, and only one that was made is answered", async () => {
  const { page, figure } = await rig.embed("figure=exercise-cost");
  await figure.getByLabel("Show the answer").check();
  await shows(figure.locator(".remark"), /^The solver gives/);
  await figure.locator(".drag-handle").click();
  await shows(figure.locator(".remark"), /^You said 0\.5\. /);
  await eventually(() => assert.match(page.url(), /guessed=true/));
});

test("a slow leg beside a fast one shows on the pad, with its rate", async () => {
  const { figure } = await rig.embed("figure=lab&schedule=0.5:300_0.5:0.3&rate=300");
  assert.deepEqual(await figure.locator(".pad .labels span").allTextContents(), ["buying at 0.3"]);
  const isFilled = (path, height) => path.isPointInFill(new DOMPoint(0.75, -height));
  const path = figure.locator("path.buy");
  assert.deepEqual([await path.evaluate(isFilled, 0.2), await path.evaluate(isFilled, 0.3)], [true, false]);
});

test("no figure has more than 12 tab stops, with all of its controls unfolded", async () => {
  const page = await rig.article("#at=opening", PHONE);
  const counts = await page.$$eval("llob-figure", async (figures) => {
    for (const exercise of document.querySelectorAll(".exercise")) exercise.classList.add("started");
    const count = async (figure) => {
      await figure.ready;
      figure.shadowRoot.querySelector(".menu-items [aria-expanded=false]")?.click();
      const parts = [...figure.querySelectorAll("*"), ...figure.shadowRoot.querySelectorAll("*")];
      return [figure.figure, parts.filter((part) => part.tabIndex >= 0 && part.checkVisibility()).length];
    };
    return Promise.all(figures.map(count));
  });
  assert.deepEqual(
    counts.filter(([, count]) => count < 3 || count > 12),
    [],
  );
});

test("a far figure has its description, and a readout by arrow key is short", async () => {
  const page = await rig.article();
  const figure = figureOn(page, "decay");
  assert.equal(await figure.locator(".drawn").count(), 0);
  assert.match(await figure.locator("canvas").getAttribute("aria-label"), /grows as a square root/);
  await ready(figure);
  await figure.locator("canvas").press("ArrowRight");
  await shows(figure.locator("[aria-live]"), /^time 2\.5: price 0\.\d{1,3}$/);
});

test("under forced colours, words keep their curve's colour and a handle can be seen", async () => {
  const styles = async (forcedColors) => {
    const page = await rig.article("#at=figure-wedge", { forcedColors });
    await ready(figureOn(page, "wedge"));
    const style = (locator, name) =>
      locator.first().evaluate((part, name) => getComputedStyle(part)[name], name);
    return [
      await style(page.locator("p .ink-asks"), "color"),
      await style(figureOn(page, "wedge").locator(".drag-handle"), "backgroundImage"),
    ];
  };
  assert.deepEqual(await styles("active"), await styles("none"));
});

test("the lab's full screen shows its way out, and leads back to the same place", async () => {
  for (const options of [LAPTOP, PHONE]) {
    const page = await rig.article("#at=figure-lab", options);
    const figure = figureOn(page, "lab");
    const enter = figure.getByRole("button", { name: "More", exact: true });
    await pick(figure, "Full screen");
    const exit = figure.getByRole("button", { name: "Exit" });
    assert.ok((await exit.boundingBox()).y < 50);
    await exit.click();
    await eventually(async () => {
      const { y } = await enter.boundingBox();
      assert.ok(!(await exit.isVisible()) && y > 0 && y < options.viewport.height);
    });
  }
});
