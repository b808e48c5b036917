// Drawing, loading and saving a schedule.

import assert from "node:assert/strict";
import test from "node:test";
import { init, solve } from "../../dist/llob.js";
import { dataOf, drag, eventually, paramsOf, shows, useBrowser } from "../support/browser.js";

const rig = useBrowser();
const scheduleOf = async (figure) => (await paramsOf(figure)).schedule;
const holds = (figure, legs) => eventually(async () => assert.deepEqual(await scheduleOf(figure), legs));

test("a stroke is one step to undo, and leaves the rest of the schedule as fast as it was", async () => {
  const { figure } = await rig.embed("figure=lab&schedule=1:10");
  await drag(figure.locator(".pad"), [
    [0.52, 0.7],
    [0.98, 0.7],
  ]);
  const drawn = [
    { duration: 0.5, rate: 10 },
    { duration: 0.5, rate: -5 },
  ];
  await holds(figure, drawn);
  await init();
  const { x, y } = (await dataOf(figure)).find(({ name }) => name === "price");
  solve({ schedule: drawn, times: x }).price.forEach((price, i) => assert.ok(Math.abs(price - y[i]) < 3e-3));
  await figure.getByRole("button", { name: "Undo" }).click();
  await holds(figure, [{ duration: 1, rate: 10 }]);
  await figure.getByRole("button", { name: "Redo" }).click();
  await holds(figure, drawn);
});

test("the keyboard and a finger draw too", async () => {
  const { figure } = await rig.embed("figure=lab&schedule=1:10", { hasTouch: true });
  const pad = figure.locator(".pad");
  for (const key of ["ArrowUp", "Shift+ArrowRight", "ArrowRight", "0", "Control+z"]) await pad.press(key);
  await holds(figure, [
    { duration: 0.1, rate: 11 },
    { duration: 0.9, rate: 10 },
  ]);
  assert.equal((await paramsOf(figure)).rate, 11);
  const { width, height } = await pad.boundingBox();
  await pad.tap({ position: { x: width - 5, y: height / 2 } });
  assert.deepEqual((await scheduleOf(figure)).at(-1), { duration: 0.05, rate: 0 });
});

test("a schedule comes back from its link and from its file", async () => {
  const { page, figure } = await rig.embed("figure=lab");
  await figure.getByLabel("Start from").selectOption({ label: "Zigzag" });
  await drag(figure.locator(".pad"), [
    [0.3, 0.03],
    [0.4, 0.4],
  ]);
  const params = await paramsOf(figure);
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    figure.getByRole("button", { name: "Save" }).click(),
  ]);
  await eventually(async () =>
    assert.deepEqual(await paramsOf((await rig.embed(new URL(page.url()).hash.slice(1))).figure), params),
  );
  const fresh = (await rig.embed("figure=lab")).figure;
  await fresh.locator("input[type=file]").setInputFiles(await saved.path());
  await eventually(async () => assert.deepEqual(await paramsOf(fresh), params));
});

test("a dropped file and pasted cells are read, and a bad one changes nothing", async () => {
  const { figure } = await rig.embed("figure=lab");
  const drop = (text) =>
    figure.locator("canvas").evaluate((canvas, text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "fills.csv"));
      canvas.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, text);
  await drop("Fills\nTime;Quantity;Side\n09:30;600000;buy\n09:31;1200,5;sell\n");
  await holds(figure, [
    { duration: 60, rate: 1e4 },
    { duration: 60, rate: -1200.5 / 60 },
  ]);
  await shows(
    figure.locator(".report"),
    /2 rows of time and quantity, lasting 120 seconds.*J is taken as 1000/,
  );

  await figure.locator(".pad").evaluate((pad) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "Duration\tRate\n0,5\t3\n");
    pad.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await holds(figure, [{ duration: 0.5, rate: 3 }]);

  await drop("duration,rate\n1,2\n1,<img src=x onerror=alert(1)>\n");
  await shows(figure.locator(".report"), /row 3: the rate “<img src=x.* is not a number/);
  assert.equal(await figure.locator(".report img").count(), 0);
  await holds(figure, [{ duration: 0.5, rate: 3 }]);
});
