// <llob-set>, <llob-value> and <llob-slider>, on other people's pages.

import assert from "node:assert/strict";
import test from "node:test";
import { eventually, figureOn, paramsOf, shows, type, useBrowser } from "../support/browser.js";
import { readPdf } from "../support/files.js";

const rig = useBrowser();
const WORDS = `<p><llob-set figure="decay" set="rate=100">Go fast</llob-set>, and
  <llob-value figure="decay" name="atTwo"></llob-value> of the peak is left.</p>
  <llob-slider name="rate" figure="decay reversal"></llob-slider>`;
const FIGURES =
  '<h2 id="decay">A heading</h2><llob-figure figure="decay" until="20"></llob-figure><llob-figure figure="reversal"></llob-figure>';

test("they work by keyboard and in print, whether the words, the figures or the script come first", async () => {
  const script = `<script src="${rig.other.url("dist/llob-figure.js")}"></script>`;
  for (const [body, later] of [
    [script + WORDS + FIGURES],
    [FIGURES + WORDS + script],
    [script + WORDS, FIGURES],
  ]) {
    const page = await rig.open(rig.site.page(body));
    if (later) {
      await shows(page.locator("llob-set .mistake"), /no figure “decay”/);
      await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), later);
    }
    await shows(page.locator("llob-value"), /^0\.46$/);
    assert.equal(await page.locator(".mistake:visible").count(), 0);
    await page.locator("llob-set").press("Space");
    await shows(page.locator("llob-value"), /^0\.54$/);
    assert.equal(await page.locator("llob-set").getAttribute("aria-current"), "true");
    assert.deepEqual(await paramsOf(figureOn(page, "decay")), { rate: 100, until: 20 });
    await page.keyboard.press("Tab");
    await page.keyboard.press("End");
    await eventually(async () => assert.equal((await paramsOf(figureOn(page, "reversal"))).rate, 1000));
    await type(figureOn(page, "reversal"), "rate", "100");
    assert.equal(await page.locator("llob-slider input[type=text]").inputValue(), "100");
    if (later)
      assert.match(
        readPdf(await page.pdf()).pages[0],
        /Go fast, and 0\.54 of the peak is left\..*Trading rate m₀\/J 100\n/s,
      );
  }
});

test("each finds the figure of its own slide, or the one with that id, under a strict policy", async () => {
  const slide = (rate) =>
    `<section><llob-value figure="decay" name="rate"></llob-value><llob-figure id="at-${rate}" figure="decay" rate="${rate}"></llob-figure></section>`;
  const url = rig.site.page(
    `<script src="dist/llob-figure.js"></script>${slide(2)}${slide(125)}<llob-set figure="at-2" set="rate=3">Set</llob-set>`,
  );
  const policy =
    "default-src 'self' data: blob:; script-src 'self' 'wasm-unsafe-eval' blob:; require-trusted-types-for 'script'";
  const page = await rig.open(`${url}?csp=${encodeURIComponent(policy)}`);
  await page.getByRole("button", { name: "Set", exact: true }).click();
  await eventually(async () =>
    assert.deepEqual(await page.locator("llob-value").allTextContents(), ["3", "125"]),
  );
  assert.equal(
    await page.locator("llob-set").evaluate((phrase) => getComputedStyle(phrase).cursor),
    "pointer",
  );
});

test("a wrong name shows a message in place, and leaves the words", async () => {
  const page = await rig.host(`${FIGURES}<llob-set figure="decay" set="speed=1">Words</llob-set>
    <llob-value figure="decay" name="atThree"></llob-value><llob-slider name="until" figure="decay reversal"></llob-slider>`);
  await shows(page.locator("llob-set .mistake"), /one of rate, until, but is “speed”/);
  await shows(page.locator("llob-value .mistake"), /half, atTwo.*“atThree”/);
  await shows(page.locator("llob-slider .mistake"), /parameter of reversal.*“until”/);
  assert.equal(await page.locator("llob-set").innerText(), "Words");
});
