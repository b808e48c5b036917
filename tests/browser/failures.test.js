// When something breaks, the figure says so, and mends what it can.

import assert from "node:assert/strict";
import test from "node:test";
import { eventually, pictureOf, ready, shows, update, useBrowser } from "../support/browser.js";

const rig = useBrowser();

for (const kind of ["Error", "WebAssembly.RuntimeError"]) {
  test(`an ${kind} while drawing rejects, is explained, and leaves a new instance`, async () => {
    const { page, figure } = await rig.embed("figure=decay&rate=3");
    const picture = await pictureOf(figure);
    await page.evaluate(`{
      const [{ Instance }, { stroke }] = [WebAssembly, CanvasRenderingContext2D.prototype];
      globalThis.instances = 0;
      WebAssembly.Instance = function (...given) { return instances++, new Instance(...given) };
      CanvasRenderingContext2D.prototype.stroke = () => { throw new ${kind}("out of ink") };
      globalThis.mend = () => void (CanvasRenderingContext2D.prototype.stroke = stroke);
    }`);
    await assert.rejects(update(figure, { rate: 30 }), /out of ink/);
    await shows(figure.locator(".message"), /Not drawn: out of ink/);
    await assert.rejects(ready(figure), /out of ink/);
    assert.equal(await figure.locator("canvas").evaluate((canvas) => getComputedStyle(canvas).opacity), "0");
    assert.ok((await page.evaluate(() => (globalThis.mend(), globalThis.instances))) >= 2);
    await update(figure, { rate: 3 });
    assert.deepEqual(
      [await pictureOf(figure), await figure.locator(".message").textContent()],
      [picture, ""],
    );
  });
}

test("a canvas that gives no context is explained", async () => {
  const prepare = (page) => page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  const figure = (await rig.host('<llob-figure figure="decay"></llob-figure>', { prepare })).locator(
    "llob-figure",
  );
  await assert.rejects(ready(figure), /no 2D context/);
  await shows(figure.locator(".message"), /Not drawn: the browser gave the canvas no 2D context/);
});

test("a lost context is explained, and drawn again when it is back", async () => {
  const { figure } = await rig.embed("figure=decay");
  const picture = await pictureOf(figure);
  const send = (type) =>
    figure.locator("canvas").evaluate((canvas, type) => {
      canvas.getContext("2d").reset();
      canvas.getContext("2d").isContextLost = () => type === "contextlost";
      canvas.dispatchEvent(new Event(type));
    }, type);
  await send("contextlost");
  await shows(figure.locator(".message"), /took the canvas away/);
  await send("contextrestored");
  await eventually(async () => assert.equal(await figure.locator(".message").textContent(), ""));
  assert.equal(await pictureOf(figure), picture);
});
