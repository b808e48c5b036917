// The article for every reader and every browser.

import assert from "node:assert/strict";
import test from "node:test";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { FIGURES } from "../../www/params/catalogue.ts";
import { browserPath } from "../../tools/setup/browsers.ts";
import {
  eventually,
  figureOn,
  fileUrl,
  openMore,
  paramsOf,
  pick,
  pictureOf,
  ready,
  share,
  shows,
  useBrowser,
} from "../support/browser.js";
import { misplacedMaths } from "../support/maths.js";

const rig = useBrowser();
const PHONE = { viewport: { width: 360, height: 740 } };

async function unfolded(options) {
  const page = await rig.article("#at=top", options);
  await page.locator("main details").evaluateAll((folds) => folds.forEach((fold) => (fold.open = true)));
  await page.locator(".exercise").evaluateAll((all) => all.forEach((one) => one.classList.add("started")));
  await page
    .locator("llob-figure")
    .evaluateAll((figures) => Promise.all(figures.map((figure) => figure.ready)));
  return page;
}

async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() =>
    globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"] }),
  );
  return violations.flatMap(({ id, nodes }) =>
    nodes.slice(0, 4).map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`),
  );
}

for (const [colorScheme, screen] of [
  ["light", {}],
  ["dark", PHONE],
]) {
  test(`axe finds nothing in the ${colorScheme} theme, and nothing scrolls sideways`, async () => {
    const page = await unfolded({ colorScheme, ...screen });
    assert.equal(await figureOn(page, "decay").locator(".figure").getAttribute("data-theme"), colorScheme);
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
    // A section clips what sticks out of it, which the page's own width would not show.
    assert.deepEqual(
      await page
        .locator("section")
        .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth + 6).map(({ id }) => id)),
      [],
    );
    assert.deepEqual(await violations(page), []);
  });

  test(`axe finds nothing in the ${colorScheme} dialogs`, async () => {
    const { page, figure } = await rig.embed("figure=lab&rate=bad", { colorScheme, ...screen });
    assert.deepEqual(await violations(page), []);
    for (const open of [() => openMore(figure), () => pick(figure, "Data"), () => share(figure)]) {
      await open();
      assert.deepEqual(await violations(page), []);
      await page.keyboard.press("Escape");
    }
  });
}

test("no part of an equation is misplaced", async () => {
  const { formulas, radicals, faults } = await (await unfolded()).evaluate(misplacedMaths);
  assert.deepEqual(faults, []);
  assert.ok(formulas > 500 && radicals > 60, `${formulas}, ${radicals}`);
});

test("the keyboard alone reaches and works a figure", async () => {
  const page = await rig.article();
  const figure = figureOn(page, "staircase");
  const slider = figure.locator("input[type=range][name=bought]");
  for (let presses = 0; !(await slider.evaluate((input) => input.matches(":focus-visible"))); presses++) {
    assert.ok(presses < 25, "Tab does not reach the slider");
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("End");
  assert.equal((await paramsOf(figure)).bought, 1200);
  // A number can be typed on a slider, and Reset is in the menu that follows Share.
  await page.keyboard.type("250\n");
  assert.equal((await paramsOf(figure)).bought, 250);
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Enter", "Tab", "Tab", "Tab", "Enter"])
    await page.keyboard.press(key);
  assert.equal((await paramsOf(figure)).bought, 0);
});

test("for a reader who asks for less motion, nothing moves by itself", async () => {
  const page = await rig.article("#at=figure-order-book", { reducedMotion: "reduce" });
  const picture = await pictureOf(figureOn(page, "order-book"));
  await page.waitForTimeout(400);
  assert.equal(await pictureOf(figureOn(page, "order-book")), picture);
  assert.deepEqual(
    await page.evaluate(() => [
      document.getAnimations().length,
      getComputedStyle(document.documentElement).scrollBehavior,
    ]),
    [0, "auto"],
  );
});

for (const [name, screen] of [
  ["a desktop", {}],
  ["a phone", PHONE],
]) {
  test(`nothing jumps as the figures load, on ${name}`, async () => {
    const prepare = (page) =>
      page.addInitScript(() => {
        const instantiate = WebAssembly.instantiate;
        const held = new Promise((release) => (globalThis.release = release));
        WebAssembly.instantiate = (...given) => held.then(() => instantiate(...given));
      });
    const page = await rig.article("#at=top", { prepare, ...screen });
    const boxes = () =>
      page
        .locator(".scene > *")
        .evaluateAll((all) => all.map((one) => [one.offsetHeight, one.closest("section").offsetTop]));
    await page.evaluate(() => document.fonts.ready);
    const before = await boxes();
    assert.equal(await page.locator(".drawn").count(), 0);
    await page.evaluate(
      () => (
        globalThis.release(),
        Promise.all([...document.querySelectorAll("llob-figure")].map((figure) => figure.ready))
      ),
    );
    assert.deepEqual(await boxes(), before);
  });
}

test("it prints in light colours, unfolded, with no controls", async () => {
  const page = await rig.article("", { colorScheme: "dark" });
  const figure = figureOn(page, "decay");
  await ready(figure);
  await page.emulateMedia({ media: "print" });
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  assert.equal(await figure.locator(".figure").getAttribute("data-theme"), "light");
  assert.equal(
    await page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor),
    "rgb(255, 255, 255)",
  );
  const visible = await Promise.all(
    [
      page.locator("#eq-54"),
      figure.locator(".paper > svg:visible"),
      figure.locator(".track").first(),
      page.locator(".top-bar"),
    ].map((part) => part.isVisible()),
  );
  assert.deepEqual(visible, [true, true, false, false]);
});

async function assertStill(page) {
  assert.ok((await page.locator("#eq-9 svg").boundingBox()).height > 20);
  for (const image of await page.locator(".scene llob-figure > img").all()) {
    await image.evaluate((image) => image.parentElement.scrollIntoView());
    await eventually(async () =>
      assert.ok((await image.isVisible()) && (await image.evaluate((image) => image.naturalWidth)) > 0),
    );
  }
}

test("with scripts blocked, the text, the equations and still pictures show, and a line says why", async () => {
  const page = await rig.article("", { javaScriptEnabled: false });
  await shows(page.locator(".notice:visible"), /are blocked here/);
  await assertStill(page);
});

test("with wasm blocked, the same", async () => {
  const page = await rig.article(`?csp=${encodeURIComponent("script-src 'self'")}`, {
    expected: /Content Security Policy/,
  });
  await shows(figureOn(page, "staircase").locator(".message"), /WebAssembly is blocked/);
  await assert.rejects(ready(figureOn(page, "decay")), /WebAssembly/);
  await page.locator("[adjustable]").first().press("End");
  assert.equal(await page.locator("[adjustable]").first().textContent(), "300");
  await assertStill(page);
});

test("where inline scripts are blocked, the article runs from its files", async () => {
  const page = await rig.article(`?csp=${encodeURIComponent("script-src 'self' 'wasm-unsafe-eval' blob:")}`, {
    expected: /Content Security Policy/,
  });
  await ready(figureOn(page, "decay"));
  await page.locator("[adjustable]").first().press("End");
  await shows(page.locator("[adjustable]").first(), /^2000$/);
});

test("Firefox draws every figure and follows a slider", async () => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: browserPath("firefox") });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    await page.goto(fileUrl("dist/index.html"));
    const pictures = () =>
      page.$$eval("llob-figure", (figures) =>
        Promise.all(
          figures.map((figure) =>
            figure.ready.then(() => figure.shadowRoot.querySelector("canvas").toDataURL()),
          ),
        ),
      );
    const before = await pictures();
    assert.ok(new Set(before).size === FIGURES.length && before.every((picture) => picture.length > 5000));
    const slider = await page.evaluateHandle(() =>
      document
        .querySelector('llob-figure[figure="opening"]')
        .shadowRoot.querySelector("input[type=range][name=rate]"),
    );
    await slider.press("Home");
    assert.equal(await page.$eval('llob-figure[figure="opening"]', (figure) => figure.params.rate), 0.001);
    assert.equal((await pictures()).filter((picture, i) => picture !== before[i]).length, 1);
    assert.deepEqual(errors, []);
  } finally {
    await browser.close();
  }
});
