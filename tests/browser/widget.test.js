// The Python widget's front end, with a stand-in for the notebook. tests/hosts has the real ones.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { bundle } from "../../tools/build/scripts.ts";
import {
  assertLive,
  countCompilations,
  eventually,
  figureOn,
  paramsOf,
  pick,
  ready,
  share,
  shows,
  type,
  useBrowser,
} from "../support/browser.js";

const rig = useBrowser();
const WIDGET = (await bundle("www/widget/main.ts", { format: "esm" })).text;
const OPTIONS = { controls: "all", theme: "auto", size: "normal", pinned: null };
const TRADES = { fills: "", volatility: 2 };
const FILLS = "1711359000:100:10.5_900:-40:10.75_87300:15:10.25";

/** Runs in the page. The model keeps what its kernel `heard`, and answers as that would while it is `running`. */
async function openModel([address, state]) {
  const events = new EventTarget();
  const listeners = new Map();
  const emit = (type, ...detail) => events.dispatchEvent(new CustomEvent(type, { detail }));
  const model = (globalThis[state._key] = {
    heard: [],
    running: true,
    get: (name) => state[name],
    set: (name, value) => (model.heard.push({ [name]: value }), model.tell(name, value)),
    tell: (name, value) => ((state[name] = value), emit(`change:${name}`)),
    save_changes() {},
    on(type, listener) {
      listeners.set(listener, ({ detail }) => listener(...detail));
      events.addEventListener(type, listeners.get(listener));
    },
    off: (type, listener) => events.removeEventListener(type, listeners.get(listener)),
    async send({ id, ...question }) {
      if (!model.running) return;
      model.heard.push(question);
      const script = question.script && (await (await fetch(`dist/${question.script}`)).arrayBuffer());
      emit("msg:custom", { id, error: model.error }, script ? [new DataView(script)] : []);
    },
  });
  document.body.insertAdjacentHTML("beforeend", `<llob-output data-key="${state._key}">Still</llob-output>`);
  (await import(address)).default.initialize({ model });
}

async function show(page, id, params) {
  const state = { _figure: id, _key: id, _names: Object.keys(params), ...params, ...OPTIONS };
  await page.evaluate(openModel, [rig.site.put(`widget-${id}.js`, WIDGET), state]);
  await ready(figureOn(page, id));
  return figureOn(page, id);
}

async function notebookWith(id, params) {
  const page = await rig.open(rig.site.page(""));
  const figure = await show(page, id, params);
  await page.evaluate((id) => (globalThis[id].heard = []), id);
  return { page, figure, heard: () => page.evaluate((id) => globalThis[id].heard, id) };
}

const open = (figure, file) => figure.locator("input[type=file]").setInputFiles(file);
const sendButton = (page) => page.getByRole("button", { name: "Send it to Python" });
const csv = (text) => ({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from(text) });

test("a file and its pin reach the kernel only on request, and Python's spelling of it changes nothing", async () => {
  const { page, figure, heard } = await notebookWith("trades", TRADES);
  await open(figure, "tests/data/brokers/ibkr-activity.csv");
  await figure.locator("[name=instrument]").selectOption("XYZ");
  await shows(figure.locator(".remark"), /3 fills/);
  await pick(figure, "Pin");
  await type(figure, "volatility", "3");
  assert.deepEqual(await heard(), [{ volatility: 3 }]);

  await sendButton(page).click();
  await page.getByText("Sent to Python.").waitFor();
  const { fills, pinned } = Object.assign(...(await heard()));
  assert.deepEqual([fills, pinned.fills, await sendButton(page).count()], [FILLS, FILLS, 0]);
  const tell = (fills) => page.evaluate((fills) => globalThis.trades.tell("fills", fills), fills);
  await tell("1711359000.0:100.0:10.5_900.0:-40.0:10.75_87300.0:15.0:10.25");
  await shows(figure.locator(".report"), /Read 3 fills/);
  assert.equal(await figure.locator("[name=instrument]").inputValue(), "XYZ");
  await tell("1711359000.0:100.0:10.5_900.0:-41.0:10.75_87300.0:15.0:10.25");
  await shows(figure.locator(".report"), /came with/);
});

test("the lab's file stays in the browser too, even when its output is moved", async () => {
  const { page, figure, heard } = await notebookWith("lab", { schedule: [{ duration: 1, rate: 1 }] });
  await open(figure, csv("duration,rate\n0.25,7\n0.5,-3"));
  await sendButton(page).waitFor();
  await page.evaluate(() => document.body.prepend(document.querySelector("llob-output")));
  await page.evaluate(() => globalThis.lab.tell("size", "large"));
  await eventually(async () => assert.equal(await figure.evaluate(({ size }) => size), "large"));
  assert.deepEqual([await heard(), (await paramsOf(figure)).schedule.length], [[], 2]);
});

test("a long file goes in pieces, and a refusal is shown", async () => {
  const { page, figure, heard } = await notebookWith("trades", TRADES);
  const rows = Array.from({ length: 100_000 }, (_, i) => `${1711359000 + i},${100 + (i % 900)},100.25`);
  await open(figure, csv(`time,quantity,price\n${rows.join("\n")}`));
  await page.evaluate(() => (globalThis.trades.error = "there is no room"));
  await sendButton(page).click();
  await page.getByText("Not sent to Python: there is no room.").waitFor();
  await page.evaluate(() => Object.assign(globalThis.trades, { error: undefined, heard: [] }));
  await sendButton(page).click();
  await page.getByText("Sent to Python.").waitFor();
  const pieces = (await heard()).flatMap(({ piece }) => piece ?? []);
  assert.equal(pieces.length, 2);
  assert.ok(JSON.parse(pieces.join("")).fills === (await paramsOf(figure)).fills);
});

test("the other scripts come from any kernel that is running", async () => {
  const { page, figure } = await notebookWith("trades", TRADES);
  await show(page, "decay", { rate: 30 });
  await page.evaluate(() => (globalThis.decay.running = false));
  const compiled = await countCompilations(page);
  await open(figure, "tests/data/brokers/workbook.xlsx");
  await shows(figure.locator(".report"), /Read 3 fills/);
  assert.equal(await compiled(), 0, "the workbook was unpacked on the page's thread");
  assert.ok((await share(figureOn(page, "decay"))).offers.includes("PDF"));
});

test("the published script revives outputs before it, after it, and added later", async () => {
  const scripts = [readFileSync("dist/llob-figure.js"), (await bundle("www/widget/published.ts")).text]
    .map((text, i) => `<script src="${rig.site.put(`published-${i}.js`, text)}"></script>`)
    .join("");
  const output = (rate) =>
    `<llob-output data-figure="decay" data-settings='{"rate":${rate}}'><p>Still</p></llob-output>`;
  const page = await rig.open(rig.site.page(output(10) + scripts + output(20)));
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), output(30));
  const figures = await page.locator("llob-figure").all();
  assert.deepEqual(
    (await Promise.all(figures.map(paramsOf))).map(({ rate }) => rate),
    [10, 20, 30],
  );
  assert.equal(await page.getByText("Still", { exact: true }).count(), 0);
  await assertLive(figures[2]);
});
