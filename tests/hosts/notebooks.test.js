// The wheel's widget in JupyterLab and marimo, with no way out to the network.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { cpSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import test, { after } from "node:test";
import {
  eventually,
  figureOn,
  fileUrl,
  paramsOf,
  pictureOf,
  ready,
  share,
  shows,
  type,
  useBrowser,
} from "../support/browser.js";
import { scratchFolder } from "../support/files.js";
import { freePort } from "../support/webkit.js";

const rig = useBrowser();
const servers = [];
after(() => servers.forEach(({ pid }) => process.kill(-pid, "SIGKILL")));

/** Starts a notebook's server in `folder`, and opens a path of it. */
async function open(folder, command, words, path) {
  const port = await freePort();
  const env = { ...process.env, HOME: folder, MARIMO_SKIP_UPDATE_CHECK: "1" };
  servers.push(
    spawn(command, [...words, `--port=${port}`], { cwd: folder, env, stdio: "ignore", detached: true }),
  );
  const origin = `http://127.0.0.1:${port}`;
  await eventually(() => fetch(origin));
  const offline = (page) =>
    page.route(
      (url) => url.protocol.startsWith("http") && url.origin !== origin,
      (route) => route.abort(),
    );
  return rig.open(origin + path, {
    prepare: offline,
    expected: /Failed to (load resource|fetch)/,
    colorScheme: null,
  });
}

const themeOf = (figure) => figure.locator(".figure").getAttribute("data-theme");

const notebook = (cells) =>
  JSON.stringify({
    cells: cells.map((source, i) => ({
      cell_type: "code",
      id: `c${i}`,
      source,
      metadata: {},
      outputs: [],
      execution_count: null,
    })),
    metadata: { kernelspec: { name: "python3", display_name: "Python 3" } },
    nbformat: 4,
    nbformat_minor: 5,
  });

test("in JupyterLab a figure is live both ways, follows the theme, and is saved small", async () => {
  const folder = scratchFolder({
    "a.ipynb": notebook([
      'import llob\ndecay = llob.figure("decay", rate=30)\ndecay',
      'lab = llob.figure("lab", schedule=[(1, 1), (1, -1, 0)])\nfor name in ["reversal", "order-book"]: display(llob.figure(name))\ndisplay(lab, llob.figure("exercise-decay", reveal=True))',
      'print("rate is", decay.rate, "pinned at", decay.pinned["rate"])\ndecay.update(rate=100, until=3)',
    ]),
  });
  const words = [
    "lab",
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--IdentityProvider.token=",
    "--expose-app-in-browser",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  ];
  const page = await open(folder, "jupyter", words, "/lab/tree/a.ipynb");
  const command = (name, given) =>
    page.evaluate(
      async ([name, given]) => void (await globalThis.jupyterapp.commands.execute(name, given)),
      [name, given],
    );
  const run = async (cell) => {
    await page.locator(".jp-Notebook .jp-InputPrompt").nth(cell).click();
    await command("notebook:run-cell");
  };
  await page.getByText(/ \| Idle/).waitFor();
  await run(0);
  const decay = figureOn(page, "decay");
  await ready(decay);
  assert.deepEqual([(await paramsOf(decay)).rate, await themeOf(decay)], [30, "light"]);
  await decay.getByRole("button", { name: "Pin" }).click();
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
  if (process.env.LLOB_SHOTS) await page.screenshot({ path: join(process.env.LLOB_SHOTS, "jupyter.png") });
  assert.match(readFileSync(await (await share(decay)).file("PDF"), "latin1"), /^%PDF/);

  await command("docmanager:save");
  await eventually(() =>
    assert.equal(readFileSync(join(folder, "a.ipynb"), "utf8").split("image/svg+xml").length, 6),
  );
  assert.ok(statSync(join(folder, "a.ipynb")).size < 500e3);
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
  const page = await open(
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
  if (process.env.LLOB_SHOTS) await page.screenshot({ path: join(process.env.LLOB_SHOTS, "marimo.png") });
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
