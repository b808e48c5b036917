// Every figure, and what every figure has.

import assert from "node:assert/strict";
import test from "node:test";
import { seeded } from "../../tools/seeded.ts";
import { FIGURES } from "../../www/params/catalogue.ts";
import {
  dataOf,
  drag,
  eventually,
  paramsOf,
  pick,
  pictureOf,
  shows,
  type,
  unfold,
  update,
  useBrowser,
} from "../support/browser.js";

const rig = useBrowser();

/** Things that a reader can do to a control: go to its ends, and to places at random. */
function moves(figure, { name, label, kind }, random) {
  const slide = (at) => () => figure.locator(`input[type=range][name="${name}"]`).fill(String(at));
  const stroke = (target) => () =>
    drag(
      figure.locator(target),
      [0.6, 0.75, 0.9].map((x) => [x, 0.2 + 0.5 * random()]),
    );
  switch (kind.type) {
    case "number":
      if (kind.scale !== "seed") return [0, 300, Math.floor(16 + 283 * random())].map(slide);
      return [
        () => type(figure, name, String(kind.max)),
        () => figure.getByRole("button", { name: "New seed" }).click(),
      ];
    case "choice":
      return kind.options
        .map(
          ([value]) =>
            () =>
              figure.getByLabel(label).selectOption(value),
        )
        .reverse();
    case "switch":
      return [() => figure.getByLabel(label).check()];
    case "schedule":
      return [
        ...kind.presets.slice(1).map(
          ({ label }) =>
            () =>
              figure.getByLabel("Start from").selectOption({ label }),
        ),
        stroke(".pad"),
      ];
    case "fills":
      return [
        async () => {
          await figure.locator("input[type=file]").setInputFiles("tests/data/fills/even.csv");
          await figure.getByText("Read 12 fills").waitFor();
        },
      ];
    case "sketch":
      return [stroke("canvas"), stroke("canvas")];
  }
}

for (const [index, { id, params, interaction }] of FIGURES.entries()) {
  test(`${id} draws, changes with each control, and stays finite at their ends and at random`, async () => {
    const { figure } = await rig.embed(`figure=${id}`);
    await unfold(figure);
    const random = seeded(1000 + index);
    for (const param of params.filter(({ name }) => name !== interaction.touched?.[1])) {
      const pictures = new Set([await pictureOf(figure)]);
      for (const move of moves(figure, param, random)) {
        await move();
        const data = await dataOf(figure);
        assert.ok(
          data.length &&
            data.every(({ x, y }) => x.length === y.length && [...x, ...y].every(Number.isFinite)),
          JSON.stringify(await paramsOf(figure)),
        );
        assert.equal(await figure.locator(".message").textContent(), "");
        pictures.add(await pictureOf(figure));
      }
      assert.ok(pictures.size > 1, `${param.name} changes nothing`);
    }
  });
}

test("the series of the public interface are there, and right", async () => {
  const names = {
    "y-ratio": ["Y"],
    "bid-ask": ["bid", "price", "ask"],
    reversal: ["price"],
    decomposition: ["mechanical", "informational", "total"],
  };
  const { figure } = await rig.embed("figure=decay&rate=100");
  const { x, y } = (await dataOf(figure)).find(({ name }) => name === "price");
  assert.ok(Math.abs(y.at(-1) - 6.04105818 / 13.9325348) < 1e-4 && x.at(-1) === 5);
  for (const [id, wanted] of Object.entries(names)) {
    await figure.evaluate((element, id) => element.setAttribute("figure", id), id);
    const found = (await dataOf(figure)).map(({ name }) => name);
    assert.deepEqual(
      wanted.filter((name) => found.includes(name)),
      wanted,
    );
  }
});

test("the newest request wins, off the main thread, and bad input keeps the picture", async () => {
  const { page, figure } = await rig.embed("figure=decay");
  assert.equal(page.workers().length, 1);
  await update(figure, { rate: 50 });
  const picture = await pictureOf(figure);
  const draws = await figure.evaluate(async (element) => {
    let draws = 0;
    element.addEventListener("draw", () => draws++);
    await Promise.all(Array.from({ length: 50 }, (_, i) => element.update({ rate: i + 1 })));
    return draws;
  });
  assert.ok(draws <= 2);
  for (const bad of [{ rate: -1 }, { rate: 3, until: NaN }, { speed: 1 }, { rate: null }, null])
    await assert.rejects(update(figure, bad), / must be /);
  assert.deepEqual([await pictureOf(figure), await paramsOf(figure)], [picture, { rate: 50, until: 5 }]);
});

test("the canvas is sharp on a dense screen", async () => {
  const { figure } = await rig.embed("figure=decay", { deviceScaleFactor: 2 });
  assert.equal(await figure.locator("canvas").evaluate((canvas) => canvas.width / canvas.clientWidth), 2);
});

test("the number box, the ticks, the pin and the reset", async () => {
  const { figure } = await rig.embed("figure=decay");
  const picture = await pictureOf(figure);
  for (const [text, rate] of [
    ["1e3", 1000],
    ["0,5", 0.5],
    ["lots", 0.5],
  ]) {
    await type(figure, "rate", text);
    assert.equal((await paramsOf(figure)).rate, rate);
  }
  await shows(figure.locator("#problem-rate"), /rate must be a number from 0.001 to 1000/);
  await figure.getByRole("button", { name: /Set Trading rate .* to 100$/ }).click();
  const [{ y: before }] = await dataOf(figure);
  await pick(figure, "Pin");
  await type(figure, "rate", "1");
  assert.deepEqual((await dataOf(figure)).find(({ name }) => name === "pinned price").y, before);
  await pick(figure, "Reset");
  assert.equal(await pictureOf(figure), picture);
});

test("the crosshair follows a pointer, a finger and the arrow keys", async () => {
  const { figure } = await rig.embed("figure=reversal&rate=1", { hasTouch: true });
  const [canvas, readout] = [figure.locator("canvas"), figure.locator(".readout b")];
  const onTheRoot = async () => {
    const [time, price] = (await readout.allTextContents()).map(Number);
    assert.ok(time > 0 && time < 1 && Math.abs(price - Math.sqrt(time)) < 2e-3, `${time}, ${price}`);
    return time;
  };
  await canvas.hover({ position: { x: 100, y: 120 } });
  const hovered = await onTheRoot();
  await canvas.tap({ position: { x: 200, y: 120 } });
  const tapped = await onTheRoot();
  await canvas.press("ArrowLeft");
  assert.ok(hovered < (await onTheRoot()) && (await onTheRoot()) < tapped);
  await shows(figure.locator("[aria-live]"), /price 0\.\d+/);
});

test("the description follows the parameters, and the data is a table", async () => {
  const { figure } = await rig.embed("figure=decay");
  await type(figure, "rate", "77");
  await shows(figure.locator("[aria-live]"), /m₀\/J = 77/);
  assert.match(await figure.locator("canvas").getAttribute("aria-label"), /m₀\/J = 77/);
  await pick(figure, "Data");
  const [{ x, y }] = await dataOf(figure);
  assert.equal(await figure.locator("tbody tr").count(), x.length);
  assert.equal(Number(await figure.locator("td").last().textContent()), Number(y.at(-1).toPrecision(6)));
});

test("the particles play and pause", async () => {
  const { page, figure } = await rig.embed("figure=order-book&time=0");
  const time = async () => (await paramsOf(figure)).time;
  await figure.getByRole("button", { name: "Play" }).click();
  await eventually(async () => assert.ok((await time()) > 0.1));
  await figure.getByRole("button", { name: "Pause" }).click();
  const paused = await time();
  await page.waitForTimeout(200);
  assert.equal(await time(), paused);
});

test("an exercise is sketched with the keyboard, and then revealed", async () => {
  const { figure } = await rig.embed("figure=exercise-decay");
  for (const key of ["ArrowUp", "ArrowRight", "ArrowDown", "ArrowDown"])
    await figure.locator("canvas").press(key);
  assert.deepEqual((await paramsOf(figure)).sketch.slice(0, 3), [0.63, 0.57, 0.57]);
  assert.ok(!(await dataOf(figure)).some(({ name }) => name === "answer"));
  await figure.getByLabel("Show the answer").check();
  await shows(figure.locator(".remark"), /off by .*empty stretch/);
});

test("an average builds up in a worker, and ends as the one that is solved at once", async () => {
  const counts = (figure, changes) =>
    figure.evaluate(async (element, changes) => {
      const [counts, done] = [[], new AbortController()];
      element.addEventListener("draw", () => counts.push(element.values.averaged), { signal: done.signal });
      await element.update(changes);
      done.abort();
      return counts;
    }, changes);
  const { page, figure } = await rig.embed("figure=grain&runs=20");
  assert.ok(page.workers().length > 0);
  assert.deepEqual(await counts(figure, { runs: 55 }), [30, 40, 50, 55]);
  assert.deepEqual(await counts(figure, { runs: 15 }), [15]);
  assert.deepEqual(await counts(figure, { runs: 30, seed: 2 }), [10, 20, 30]);
  const still = await rig.embed("figure=grain&runs=10", { reducedMotion: "reduce" });
  assert.deepEqual(await counts(still.figure, { runs: 30, seed: 2 }), [30]);
  assert.deepEqual(await dataOf(still.figure), await dataOf(figure));
});

test("long work shows progress and can be cancelled", async () => {
  const { figure } = await rig.embed("figure=lab");
  const [data, params] = [await dataOf(figure), await paramsOf(figure)];
  const schedule = Array.from({ length: 5000 }, (_, i) => ({ duration: 1, rate: i % 2 ? 1 : -1 }));
  const refused = assert.rejects(update(figure, { schedule, rate: 1000 }), /cancelled/);
  await eventually(async () =>
    assert.ok((await figure.locator("progress").evaluate((bar) => bar.value)) > 0),
  );
  await figure.getByRole("button", { name: "Cancel", exact: true }).click();
  await refused;
  assert.deepEqual([await dataOf(figure), await paramsOf(figure)], [data, params]);
  await update(figure, { rate: 3 });
  assert.notDeepEqual(await dataOf(figure), data);
});

for (const [death, script] of [
  ["throws", "self.onmessage = () => { throw new Error('boom') }"],
  ["falls silent", "self.onmessage = null"],
]) {
  test(`if the worker ${death}, the figure says so and recovers`, async () => {
    const { page, figure } = await rig.embed("figure=decay", { expected: /boom/ });
    await page.workers()[0].evaluate(script);
    await update(figure, { rate: 300 });
    await shows(figure.locator(".message"), /stopped, and has been restarted/);
    assert.match(await figure.locator("canvas").getAttribute("aria-label"), /= 300/);
  });
}
