// The wheel's widget in JupyterLab and marimo, with no way out to the network.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import test from "node:test";
import {
  eventually,
  figureOn,
  fileUrl,
  paramsOf,
  pick,
  pictureOf,
  ready,
  share,
  shows,
  type,
  useBrowser,
} from "../support/browser.js";
import { scratchFolder } from "../support/files.js";
import { notebook, openLab, openServer, shoot } from "./notebook-tools.js";

const rig = useBrowser();

const themeOf = (figure) => figure.locator(".figure").getAttribute("data-theme");

test("in JupyterLab a figure is live both ways, follows the theme, and is saved small", async () => {
  const folder = scratchFolder({
    "a.ipynb": notebook([
      'import llob\ndecay = llob.figure("decay", rate=30)\ndecay',
      'lab = llob.figure("lab", schedule=[(1, 1), (1, -1, 0)])\nfor name in ["reversal", "order-book"]: display(llob.figure(name))\ndisplay(lab, llob.figure("exercise-decay", reveal=True))',
      'print("rate is", decay.rate, "pinned at", decay.pinned["rate"])\ndecay.update(rate=100, until=3)',
    ]),
  });
  const { page, command, run } = await openLab(rig, folder, "a.ipynb");
  await run(0);
  const decay = figureOn(page, "decay");
  await ready(decay);
  assert.deepEqual([(await paramsOf(decay)).rate, await themeOf(decay)], [30, "light"]);
  await pick(decay, "Pin");
  await type(decay, "rate", "7");
  const before = await pictureOf(decay);

  await run(1);
  await ready(figureOn(page, "exercise-decay"));
  assert.deepEqual((await paramsOf(figureOn(page, "lab"))).schedule[1], {
    duration: 1,
    rate: -1,
    rateEnd: 0,
  });
  await run(2);
  await page.getByText("rate is 7.0 pinned at 30.0").waitFor();
  await eventually(async () => assert.deepEqual(await paramsOf(decay), { rate: 100, until: 3 }));
  assert.notEqual(await pictureOf(decay), before);

  await command("apputils:change-theme", { theme: "JupyterLab Dark" });
  await decay.scrollIntoViewIfNeeded();
  await eventually(async () => assert.equal(await themeOf(decay), "dark"));
  await shoot(page, "jupyter");
  assert.match(readFileSync(await (await share(decay)).file("PDF"), "latin1"), /^%PDF/);

  await command("docmanager:save");
  await eventually(() =>
    assert.equal(readFileSync(join(folder, "a.ipynb"), "utf8").split('"image/svg+xml"').length, 6),
  );
  assert.ok(statSync(join(folder, "a.ipynb")).size < 500e3);
});

test("in JupyterLab a figure is live in a box of widgets, and is still bound after a reload", async () => {
  const folder = scratchFolder({
    "a.ipynb": notebook([
      'import ipywidgets, llob\ndecay, boxed = llob.figure("decay", rate=30), llob.figure("reversal")\ndecay',
      "ipywidgets.VBox([boxed])",
      'print("rates are", decay.rate, boxed.rate)',
    ]),
  });
  const { page, command, run } = await openLab(rig, folder, "a.ipynb");
  await run(0);
  await run(1);
  await type(figureOn(page, "decay"), "rate", "5");
  await ready(figureOn(page, "reversal"));
  await command("docmanager:save");
  await page.reload();
  assert.equal((await paramsOf(figureOn(page, "decay"))).rate, 5);
  await type(figureOn(page, "decay"), "rate", "7");
  await type(figureOn(page, "reversal"), "rate", "9");
  await run(2);
  await page.getByText("rates are 7.0 9.0").waitFor();
});

const BROKER = "tests/data/brokers";
const FILLS = "1711359000:100:10.5_900:-40:10.75_87300:15:10.25";
const sendButton = (page) => page.getByRole("button", { name: "Send it to Python" });

test("in JupyterLab a file stays in the browser until it is sent, however long it is", async () => {
  const rows = Array.from(
    { length: 800_000 },
    (_, i) => `${1711359000 + i},${1 + (i % 900)},100.12${i % 97}`,
  );
  const folder = scratchFolder({
    "a.ipynb": notebook([
      'import llob\ntrades = llob.figure("trades")\ntrades',
      'print("Python has", len(trades.fills), "fills,", len(trades.pinned["fills"]), "pinned, at", trades.volatility)',
    ]),
    "long.csv": `time,quantity,price\n${rows.join("\n")}`,
  });
  const { page, run, sent } = await openLab(rig, folder, "a.ipynb");
  const pythonHas = (pattern) =>
    eventually(async () => {
      await run(1);
      assert.match(await page.locator(".jp-OutputArea").nth(1).textContent(), pattern);
    });
  await run(0);
  const trades = figureOn(page, "trades");
  await trades.locator("input[type=file]").setInputFiles(`${BROKER}/ibkr-activity.csv`);
  await trades.locator("[name=instrument]").selectOption("XYZ");
  await shows(trades.locator(".remark"), /3 fills/);
  await pick(trades, "Pin");
  await type(trades, "volatility", "3");
  await eventually(() => assert.match(sent.join(), /"volatility":3/));
  assert.doesNotMatch(sent.join(), /1711359000/);
  await shoot(page, "jupyter-file");

  await sendButton(page).click();
  await pythonHas(/has 3 fills, 3 pinned, at 3.0/);
  assert.match(sent.join(), /1711359000/);
  assert.equal((await paramsOf(trades)).fills, FILLS);
  await shows(trades.locator(".report"), /Read 3 fills/);
  assert.equal(await trades.locator("[name=instrument]").inputValue(), "XYZ");

  await trades.locator("input[type=file]").setInputFiles(join(folder, "long.csv"));
  await sendButton(page).click();
  await page.getByText("Sent to Python.").waitFor();
  assert.ok(sent.join().length > 10 << 20, "the server takes this much in one message");
  await pythonHas(/has 800000 fills, 3 pinned/);
  await shows(trades.locator(".report"), /Read 800,?000 fills/);
  await shows(trades.locator(".remark"), /800,?000 fills/);
});

test("in JupyterLab a figure gets its other scripts when a later figure's kernel has ended", async () => {
  const folder = scratchFolder({
    "a.ipynb": notebook(['import llob\nllob.figure("trades")']),
    "b.ipynb": notebook(['import llob\nllob.figure("decay")']),
  });
  const { page, command, run } = await openLab(rig, folder, "a.ipynb");
  await run(0);
  await ready(figureOn(page, "trades"));
  await command("docmanager:open", { path: "b.ipynb" });
  await run(0);
  await ready(figureOn(page, "decay"));
  await page.evaluate(() => globalThis.jupyterapp.shell.currentWidget.sessionContext.shutdown());
  await command("docmanager:open", { path: "a.ipynb" });
  const trades = figureOn(page, "trades");
  await trades.locator("input[type=file]").setInputFiles(`${BROKER}/workbook.xlsx`);
  await shows(trades.locator(".report"), /Read 3 fills/);
  assert.ok((await share(trades)).offers.includes("PDF"));
});

test("the lesson runs in a real kernel, and stays small with its widgets' state", () => {
  const folder = scratchFolder();
  cpSync("examples/notebook", folder, { recursive: true });
  execFileSync("jupyter", ["execute", "--inplace", "impact.ipynb"], { cwd: folder, stdio: "pipe" });
  const saved = readFileSync(join(folder, "impact.ipynb"), "utf8");
  assert.match(saved, /widget-state/);
  assert.ok(saved.length < 500e3, `${saved.length} bytes`);
});

test("in marimo a slider runs the cells that use it, and Python redraws the figure", async () => {
  const folder = scratchFolder({ "app.py": readFileSync("tests/hosts/marimo_app.py") });
  const page = await openServer(
    rig,
    folder,
    "marimo",
    ["run", "app.py", "--headless", "--no-token", "--host=127.0.0.1"],
    "/",
  );
  const decay = figureOn(page, "decay");
  await ready(decay);
  await type(decay, "rate", "7");
  await shows(page.getByText("The rate is"), /is 7\b/);
  const before = await pictureOf(decay);
  await page.getByRole("button", { name: "Hurry" }).click();
  await eventually(async () => assert.equal((await paramsOf(decay)).rate, 100));
  assert.notEqual(await pictureOf(decay), before);
  await shoot(page, "marimo");

  const trades = figureOn(page, "trades");
  await trades.locator("input[type=file]").setInputFiles(`${BROKER}/workbook.xlsx`);
  await shows(trades.locator(".report"), /Read 3 fills/);
  await type(trades, "volatility", "3");
  await shows(page.getByText("Python has"), /has 0 fills at 3/);
  await sendButton(page).click();
  await page.getByText("Sent to Python.").waitFor();
  await shows(page.getByText("Python has"), /has 3 fills at 3/);
  await shows(trades.locator(".report"), /Read 3 fills/);

  const rows = Array.from({ length: 100_000 }, (_, i) => `${1711359000 + i},${100 + (i % 900)},100.25`);
  const buffer = Buffer.from(`time,quantity,price\n${rows.join("\n")}`);
  await trades.locator("input[type=file]").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await sendButton(page).click();
  await shows(page.getByText("Python has"), /has 100000 fills/);
});

test("a figure saved as a page is live by double-click", async () => {
  const path = resolve(scratchFolder(), "lab.html");
  execFileSync("python", [
    "-c",
    "import llob, sys; llob.figure('lab', schedule=[(1, 2, 0)], rate=3).save(sys.argv[1])",
    path,
  ]);
  const lab = figureOn(await rig.open(fileUrl(path)), "lab");
  await pictureOf(lab);
  const { rate, schedule } = await paramsOf(lab);
  assert.deepEqual([rate, schedule], [3, [{ duration: 1, rate: 2, rateEnd: 0 }]]);
});
