// A figure is as dark as the page around it. The system is dark in all of these tests, and Playwright's
// emulation is off, since it would hide what a frame inherits.

import assert from "node:assert/strict";
import test from "node:test";
import { eventually, ready, useBrowser } from "../support/browser.js";

const rig = useBrowser(["--blink-settings=preferredColorScheme=0"]);
const REAL = { colorScheme: null };
const themeIs = (scope, theme) =>
  eventually(async () => assert.equal(await scope.locator(".figure").getAttribute("data-theme"), theme));

const STYLES = `<style>
  html.dark, [data-scheme=slate] { color-scheme: dark }
  .night { background: oklch(0.2 0.03 260) }
  .slow { transition: background-color 0.2s 0.1s; background: white } .slow.on { background: #111 }
  .sky { background: linear-gradient(#001, #013); color: white }
  body:has(#box:checked) { background: #222 }
</style><link id=sheet rel=stylesheet><input type=checkbox id=box>`;

const TOGGLES = {
  "a style on the root": `document.documentElement.style.colorScheme = on ? "dark" : ""`,
  "a class on the root": `document.documentElement.classList.toggle("dark", on)`,
  "an attribute on the body": `document.body.dataset.scheme = on ? "slate" : ""`,
  "a background on a wrapper, with no color-scheme": `wrapper.className = on ? "night" : ""`,
  "a background that fades in": `wrapper.className = on ? "slow on" : "slow"`,
  "a gradient": `wrapper.className = on ? "sky" : ""`,
  "a ticked box": `box.checked === on || box.click()`,
  "another style sheet": `sheet.href = on ? "dark.css" : "light.css"`,
};

for (const [name, script] of Object.entries(TOGGLES)) {
  test(`the element and a frame follow ${name}`, async () => {
    rig.site.put("dark.css", "body { background: #191919 }");
    rig.site.put("light.css", "body { background: #fff }");
    const page = await rig.host(
      `${STYLES}<div id=wrapper><llob-figure figure="decay"></llob-figure><iframe src="dist/embed.html#figure=decay"></iframe></div>`,
      REAL,
    );
    assert.ok(await page.evaluate(() => matchMedia("(prefers-color-scheme: dark)").matches));
    await ready(page.locator("llob-figure"));
    for (const on of [false, true, false]) {
      await page.evaluate(`{ const on = ${on}; ${script} }`);
      for (const scope of [page, page.frameLocator("iframe")]) await themeIs(scope, on ? "dark" : "light");
    }
  });
}

test("a frame from another origin is light, unless it is told to follow the browser", async () => {
  const frame = (id, more) =>
    `<iframe id=${id} src="${rig.other.url(`dist/embed.html#figure=decay${more}`)}"></iframe>`;
  const page = await rig.open(rig.site.page(frame("a", "") + frame("b", "&theme=system")), REAL);
  await themeIs(page.frameLocator("#a"), "light");
  await themeIs(page.frameLocator("#b"), "dark");
  await page.evaluate(() => (document.documentElement.style.colorScheme = "light"));
  await themeIs(page.frameLocator("#b"), "light");
});

test("on its own, an embed page follows the system", async () => {
  await themeIs((await rig.embed("figure=decay", REAL)).page, "dark");
});
