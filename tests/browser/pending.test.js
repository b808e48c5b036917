// A slow panel follows the quick ones, and is marked until it does.

import assert from "node:assert/strict";
import test from "node:test";
import { dataOf, eventually, update, useBrowser } from "../support/browser.js";

const rig = useBrowser();

/** Holds back whatever is sent to a worker while `globalThis.held` is a list. */
const prepare = (page) =>
  page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message) {
      const send = () => postMessage.call(this, message);
      if (globalThis.held) globalThis.held.push({ send, worker: this });
      else send();
    };
  });

const named = (series, name) => series.find((one) => one.name === name).y;

/** Changes the rate with the worker held back, and returns the data on show meanwhile. */
async function startChange(figure, rate) {
  await figure.evaluate((element, rate) => {
    globalThis.held = [];
    globalThis.outcome = element.update({ rate }).then(
      () => "drawn",
      (error) => error.message,
    );
  }, rate);
  await eventually(async () => assert.equal(await figure.evaluate(() => globalThis.held.length), 1));
  return figure.evaluate((element) => element.data());
}

test("the paths follow a new rate at once, and the variogram is marked until it has too", async () => {
  const viewport = { width: 1200, height: 600 };
  const { figure } = await rig.embed("figure=noisy-price", { prepare, viewport });
  const [before, meanwhile] = [await dataOf(figure), await startChange(figure, 30)];
  assert.deepEqual(await figure.locator(".pending").allTextContents(), ["Solving…"]);
  assert.equal(await figure.locator("canvas").getAttribute("aria-busy"), "true");
  const [mark, canvas] = await Promise.all(
    [".pending", "canvas"].map((part) => figure.locator(part).boundingBox()),
  );
  assert.ok(mark.x > canvas.x + canvas.width / 2, "the mark is over the second panel");

  const outcome = await figure.evaluate(() => {
    const [{ send }] = globalThis.held;
    globalThis.held = undefined;
    return (send(), globalThis.outcome);
  });
  const after = await dataOf(figure);
  assert.equal(outcome, "drawn");
  assert.notDeepEqual(named(meanwhile, "impact"), named(before, "impact"));
  assert.deepEqual(named(meanwhile, "impact"), named(after, "impact"));
  assert.deepEqual(named(meanwhile, "variogram"), named(before, "variogram"));
  assert.notDeepEqual(named(after, "variogram"), named(before, "variogram"));
  assert.equal(await figure.locator(".pending, [aria-busy]").count(), 0);
});

test("a number that leaves the slow panel's solution as it is marks nothing", async () => {
  const { figure } = await rig.embed("figure=noisy-price", { prepare });
  await figure.evaluate((element) => void ((globalThis.held = []), element.update({ Gamma: 1 })));
  await eventually(async () => assert.equal(await figure.evaluate(() => globalThis.held.length), 1));
  assert.equal(await figure.locator(".pending, [aria-busy]").count(), 0);
});

test("if the slow panel fails, the whole earlier picture comes back", async () => {
  const { figure } = await rig.embed("figure=noisy-price", { prepare });
  await update(figure, { rate: 3 });
  const before = await dataOf(figure);
  await startChange(figure, 30);
  const outcome = await figure.evaluate(() => {
    globalThis.held[0].worker.onmessage({ data: { error: "no luck", broken: false } });
    return globalThis.outcome;
  });
  assert.deepEqual([outcome, await dataOf(figure)], ["no luck", before]);
  assert.equal(await figure.locator(".pending, [aria-busy]").count(), 0);
  assert.match(await figure.locator(".message").textContent(), /Not solved: no luck/);
});
