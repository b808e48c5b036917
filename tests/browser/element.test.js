// The element as frameworks and layouts treat it.

import assert from "node:assert/strict";
import test from "node:test";
import { FIGURES } from "../../www/params/catalogue.ts";
import { DEFAULT_OPTIONS } from "../../www/params/options.ts";
import { defaults } from "../../www/params/values.ts";
import {
  assertLive,
  dataOf,
  eventually,
  paramsOf,
  pictureOf,
  shows,
  useBrowser,
} from "../support/browser.js";

const rig = useBrowser();
const assign = (figure, values) =>
  figure.evaluate((element, values) => void Object.assign(element, values), values);

test("every attribute is a property too, and none hides one of any element's own", async () => {
  const page = await rig.host("<llob-figure></llob-figure>");
  const figure = page.locator("llob-figure");
  const names = [
    ...Object.keys(DEFAULT_OPTIONS),
    ...FIGURES.flatMap(({ params }) => params.map(({ name }) => name)),
  ];
  const clashes = (names) =>
    names.filter((name) => name in document.body || !(name in document.createElement("llob-figure")));
  assert.deepEqual(await page.evaluate(clashes, names), []);
  for (const spec of FIGURES) {
    const values = { figure: spec.id, ...defaults(spec) };
    const read = await page.evaluate((values) => {
      const element = Object.assign(document.createElement("llob-figure"), values);
      const read = Object.keys(values).map((name) => [name, element[name]]);
      return [Object.fromEntries(read), element.shadowRoot.querySelector(".message").textContent];
    }, values);
    assert.deepEqual(read, [values, ""]);
  }

  const schedule = [{ duration: 1, rate: 2, rateEnd: -1 }];
  await assign(figure, {
    figure: "lab",
    schedule,
    rate: "30",
    pinned: "rate=3",
    controls: ["rate"],
    theme: "dark",
    fit: true,
  });
  assert.deepEqual(await paramsOf(figure), { schedule, rate: 30, time: 0.5, nu: 0 });
  assert.ok((await dataOf(figure)).some(({ name }) => name === "pinned price"));
  assert.deepEqual(
    await figure.evaluate(({ pinned, controls, theme, fit }) => [pinned.rate, controls, theme, fit]),
    [3, "rate", "dark", true],
  );
  await assign(figure, { pinned: { rate: 5 }, rate: undefined, fit: false });
  assert.deepEqual(await figure.evaluate(({ pinned, rate, fit }) => [pinned.rate, rate, fit]), [
    5,
    10,
    false,
  ]);
});

test("a bad property is explained in place, and never thrown", async () => {
  const figure = (await rig.host('<llob-figure figure="lab"></llob-figure>')).locator("llob-figure");
  await assign(figure, { pinned: "rate=lots", rate: {}, schedule: [null], size: 3 });
  await shows(figure.locator(".message"), /“pinned”.*“rate”.*“schedule”.*“size” was set to its default/s);
  await pictureOf(figure);
});

test("properties that were set before the script arrived count", async () => {
  const page = await rig.open(
    rig.site
      .page(`<llob-figure id=a></llob-figure><script>Object.assign(a, { figure: "decay", rate: 7 })</script>
      <script src="dist/llob-figure.js"></script>`),
  );
  assert.equal((await paramsOf(page.locator("#a"))).rate, 7);
  await assign(page.locator("#a"), { rate: 8 });
  assert.equal((await paramsOf(page.locator("#a"))).rate, 8);
});

for (const width of [1366, 390]) {
  test(`it has a natural size wherever a box shrinks to fit, on a screen of ${width} px`, async () => {
    const one = '<llob-figure figure="decay"></llob-figure>';
    const page = await rig.host(
      `<figure style="display:flow-root;width:fit-content;max-width:100%;margin:auto">${one}<figcaption>1</figcaption></figure>
      <table><tr><td>${one}</td><td>${"Long notes. ".repeat(200)}</td></tr></table>
      <div style="display:inline-block">${one}</div>
      <div style="display:flex">${one}</div>
      <div style="position:absolute">${one}</div>
      <llob-figure figure="decay" fit></llob-figure>
      <llob-figure figure="bid-ask" fit size="large"></llob-figure>
      <llob-figure figure="decay" style="float:right"></llob-figure>`,
      { viewport: { width, height: 900 } },
    );
    for (const figure of await page.locator("llob-figure").all()) {
      await pictureOf(figure);
      const box = await figure.locator("canvas").boundingBox();
      assert.ok(box.width >= 280 && box.x + box.width <= width && box.height > 300, JSON.stringify(box));
    }
    const heights = () => page.locator("[fit]").evaluateAll((all) => all.map((one) => one.offsetHeight));
    const before = await heights();
    await page.waitForTimeout(200);
    assert.deepEqual(await heights(), before, "the size settles");
  });
}

test("moved into another document, it keeps its styles and goes on working", async () => {
  const page = await rig.host(
    '<llob-figure figure="decay" rate="3"></llob-figure><iframe width=500 height=700></iframe>',
  );
  await pictureOf(page.locator("llob-figure"));
  await page.evaluate(() => {
    const { body } = document.querySelector("iframe").contentDocument;
    body.style.cssText = "margin:0;background:black";
    body.append(document.querySelector("llob-figure"));
  });
  const figure = page.frameLocator("iframe").locator("llob-figure");
  const looks = () =>
    figure
      .locator(".figure")
      .evaluate((root) => [
        getComputedStyle(root).display,
        root.dataset.theme,
        root.querySelector("canvas").width,
      ]);
  await eventually(async () => assert.deepEqual(await looks(), ["flex", "dark", 500]));
  assert.equal((await paramsOf(figure)).rate, 3);
  await assertLive(figure);
});
