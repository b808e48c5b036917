// What a reader types or draws is read as they meant it, and is not lost.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import {
  drag,
  eventually,
  figureOn,
  paramsOf,
  pick,
  shows,
  type,
  update,
  useBrowser,
} from "../support/browser.js";

const rig = useBrowser();

for (const [locale, cases] of Object.entries({
  "en-US": { "200,000": 2e5, "100.000": 100, "1.1k": 1100, "1,234,567.5": 1234567.5 },
  "de-DE": { "200,000": 200, "100.000": 1e5, "1,5M": 1.5e6, "1.234.567,5": 1234567.5 },
})) {
  test(`in ${locale}, a typed number goes by the locale, and the page says how it was read`, async () => {
    const { figure } = await rig.embed("figure=calculator", { locale });
    for (const [text, value] of Object.entries(cases)) {
      await type(figure, "shares", text);
      assert.equal((await paramsOf(figure)).shares, value);
      await shows(
        figure.locator(".reading:not(:empty)"),
        new RegExp(`“${text}” was read as ${Math.floor(value)}`),
      );
    }
    // What the box shows reads back as the same number.
    await update(figure, { days: 1.125 });
    await figure.locator("#box-days").press("Enter");
    assert.equal((await paramsOf(figure)).days, 1.125);
  });
}

test("where the locale cannot settle a number, both readings are named and nothing changes", async () => {
  const { figure } = await rig.embed("figure=calculator", { locale: "fr-FR" });
  await type(figure, "shares", "200.000");
  await shows(figure.locator("#problem-shares"), /could be 200 or 200000/);
  assert.equal((await paramsOf(figure)).shares, 1e5);
});

test("Reset brings back the author's pinned curve, and clears refused text", async () => {
  const { figure } = await rig.embed("figure=decay&rate=30&pinned=rate%3D2");
  await pick(figure, "Remove the pins");
  await type(figure, "rate", "fast");
  await pick(figure, "Reset");
  assert.equal(await figure.evaluate(({ pinned }) => pinned.rate), 2);
  assert.deepEqual(
    [await figure.locator("#box-rate").inputValue(), await figure.locator("#problem-rate").textContent()],
    ["30", ""],
  );
});

test("Undo brings back a drawing that a phrase has replaced", async () => {
  const page = await rig.article("#at=lab", { reducedMotion: "reduce" });
  const lab = figureOn(page, "lab");
  await drag(lab.locator(".pad"), [
    [0.1, 0.2],
    [0.6, 0.9],
  ]);
  const drawn = await paramsOf(lab);
  await page.getByRole("button", { name: "fade out gently" }).click();
  assert.notDeepEqual(await paramsOf(lab), drawn);
  await lab.getByRole("button", { name: "Undo" }).click();
  assert.deepEqual(await paramsOf(lab), drawn);
});

test("a schedule saved at the top rate reopens at it, and Save says what it leaves out", async () => {
  const { page, figure } = await rig.embed("figure=lab&schedule=1:15_1:-7&rate=1000&nu=1");
  const saving = page.waitForEvent("download");
  await figure.getByRole("button", { name: "Save", exact: true }).click();
  const saved = readFileSync(await (await saving).path(), "utf8");
  assert.match(saved, /^1,1000,1000$/m);
  await shows(figure.locator(".report"), /not the cancellations, νT = 1\./);
  for (const text of [saved, "duration,rate\n1,1000.0000000000001\n"]) {
    await update(figure, { rate: 10 });
    await figure
      .locator("input[type=file]")
      .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
    await eventually(async () => assert.equal((await paramsOf(figure)).rate, 1000));
  }
});

test("a sketch that stops short carries on level, and a second stroke takes it further", async () => {
  const { figure } = await rig.embed("figure=exercise-decay");
  for (const stroke of [
    [
      [0.3, 0.2],
      [0.6, 0.5],
    ],
    [
      [0.6, 0.5],
      [0.8, 0.7],
    ],
  ]) {
    await drag(figure.locator("canvas"), stroke);
    const { sketch } = await paramsOf(figure);
    assert.ok(
      sketch.every((y, i) => !i || y <= sketch[i - 1] + 0.03) && sketch[0] > sketch.at(-1) + 0.3,
      String(sketch),
    );
  }
});

test("a swipe over a finished sketch scrolls the page, and leaves the sketch", async () => {
  const page = await rig.host(
    '<llob-figure figure="exercise-decay"></llob-figure><div style="height:300vh"></div>',
    {
      viewport: { width: 390, height: 700 },
      hasTouch: true,
    },
  );
  const [figure, session] = [page.locator("llob-figure"), await page.context().newCDPSession(page)];
  await update(figure, {});
  const box = await figure.locator("canvas").boundingBox();
  async function swipe(from, to) {
    for (let i = 0; i <= 10; i++) {
      const [x, y] = [0, 1].map((k) => from[k] + ((to[k] - from[k]) * i) / 10);
      const touchPoints = [{ x: box.x + x * box.width, y: box.y + y * box.height }];
      await session.send("Input.dispatchTouchEvent", { type: i ? "touchMove" : "touchStart", touchPoints });
    }
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  await swipe([0.35, 0.2], [0.5, 0.7]);
  await update(figure, {});
  const { sketch } = await paramsOf(figure);
  assert.deepEqual([sketch.length, await page.evaluate(() => scrollY)], [17, 0]);
  await swipe([0.7, 0.8], [0.7, 0.2]);
  await eventually(async () => assert.ok((await page.evaluate(() => scrollY)) > 50));
  assert.deepEqual((await paramsOf(figure)).sketch, sketch);
});

test("a guess counts if it is the starting value, and ten times the hurry takes 10", async () => {
  const { figure } = await rig.embed("figure=exercise-hurry");
  await type(figure, "guess", "3");
  assert.equal((await paramsOf(figure)).guessed, true);
  await type(figure, "guess", "10");
  assert.equal((await paramsOf(figure)).guess, 10);
});
