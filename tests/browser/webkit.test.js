// The article in WebKit.

import assert from "node:assert/strict";
import test, { after, before, describe } from "node:test";
import { FIGURES } from "../../www/params/catalogue.ts";
import { eventually, fileUrl } from "../support/browser.js";
import { misplacedMaths } from "../support/maths.js";
import { phraseFaults } from "../support/phrases.js";
import { addStageTools, phrasesWithoutTheirFigure } from "../support/stage.js";
import { launchWebKit } from "../support/webkit.js";

describe("WebKit", { skip: process.platform !== "linux" && "its driver is for Linux only" }, () => {
  let browser;
  before(async () => {
    browser = await launchWebKit();
    await browser.resize(1366, 900);
    await browser.goto(`${fileUrl("dist/index.html")}#at=top`);
    await browser.evaluate(() => {
      for (const fold of document.querySelectorAll("main details")) fold.open = true;
      globalThis.errors = [];
      addEventListener("error", ({ message }) => globalThis.errors.push(message));
      return document.fonts.ready.then(() => null);
    });
  });
  after(() => browser.close());

  test("every formula has its glyphs and fits its column, and each radical meets its bar", async () => {
    const { formulas, radicals, faults } = await browser.evaluate(misplacedMaths);
    assert.deepEqual(faults, []);
    assert.ok(formulas > 500 && radicals > 60);
  });

  test("every phrase has its figure whole and alone on the stage", async () => {
    await browser.evaluate(addStageTools);
    const { tried, faults } = await browser.evaluate(phrasesWithoutTheirFigure, 720);
    assert.deepEqual(faults, []);
    assert.ok(tried > 100);
  });

  test("every figure draws, and follows a drag", async () => {
    const look = async (id) => {
      const figure = document.querySelector(`llob-figure[figure="${id}"]`);
      const part = (selector) => figure.shadowRoot.querySelector(selector);
      const handle = part("input[type=range]") ?? part("canvas");
      part("canvas").focus();
      await new Promise(requestAnimationFrame);
      await figure.ready;
      const { x, y, width, height } = handle.getBoundingClientRect();
      const stroke = [0.2, 0.3, 0.41].map((share) => [x + share * width, y + height / 2]);
      return { stroke, picture: part("canvas").toDataURL(), message: part(".message").textContent };
    };
    for (const { id } of FIGURES) {
      const first = await browser.evaluate(look, id);
      assert.ok(first.picture.length > 5000, `${id} is blank`);
      await browser.drag(first.stroke);
      await eventually(async () => {
        const { picture, message } = await browser.evaluate(look, id);
        assert.ok(picture !== first.picture && !message, `${id} did not follow: ${message}`);
      });
    }
    assert.deepEqual(await browser.evaluate(() => globalThis.errors), []);
  });

  test("properties that it knows only with a prefix apply", async () => {
    const styles = await browser.evaluate(() =>
      [
        document.querySelector("[adjustable]"),
        document.querySelector('llob-figure[figure="lab"]').shadowRoot.querySelector(".pad"),
      ].map((element) => getComputedStyle(element).webkitUserSelect),
    );
    assert.deepEqual(styles, ["none", "none"]);
  });

  test("in a narrow window, no phrase moves the page, and its plot stays in view", async () => {
    await browser.resize(450, 800);
    await browser.goto("about:blank");
    await browser.goto(`${fileUrl("dist/index.html")}#at=opening`);
    const { tried, faults } = await browser.evaluate(phraseFaults, ".part-one");
    assert.deepEqual(faults, []);
    assert.ok(tried > 100);
  });
});
