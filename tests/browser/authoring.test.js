// An author makes a figure their own: in the element, in Share, and on the page of eight figures.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import test from "node:test";
import axe from "axe-core";
import {
  dataOf,
  drag,
  eventually,
  figureOn,
  paramsOf,
  pick,
  pictureOf,
  saved,
  share,
  shows,
  update,
  useBrowser,
} from "../support/browser.js";
import { readGif } from "../support/files.js";

const rig = useBrowser();
const WIDE = { viewport: { width: 1366, height: 900 } };
const UNITS = "D=0.02&J=5000&T=30&price=$&time=min";
const namesOn = async (figure) => (await dataOf(figure)).map(({ name }) => name);

test("the element takes an author's curves, words, units and panel, and names any that it refuses", async () => {
  const page = await rig.host(`
    <llob-figure figure="reversal" curves="2:patient" labels="m0/J=η&Trading rate=Débit&Share=Partager" units="${UNITS}" panel="1"></llob-figure>
    <llob-figure figure="staircase" curves="2" labels="Share=Teilen" panel="9"></llob-figure>`);
  const [own, other] = [figureOn(page, "reversal"), figureOn(page, "staircase")];
  const data = await dataOf(own);
  assert.deepEqual(
    data.map(({ name }) => name).filter((name) => name.includes("m0/J")),
    ["price, m0/J = 2"],
  );
  assert.equal(data[0].x.at(-1), 60);
  assert.equal(await own.locator('label[for="box-rate"]').textContent(), "Débit η");
  await own.getByRole("button", { name: "Partager" }).waitFor();
  const handle = own.locator('[data-handle="time"]');
  await drag(handle, [
    [0.5, 0.5],
    [2.5, 0.5],
  ]);
  const { time } = await paramsOf(own);
  assert.ok(time > 1.05 && time < 1.5, String(time));
  await own.evaluate((element) => ((element.labels = { "m0/J": "ρ" }), element.ready));
  assert.equal(await own.locator('label[for="box-rate"]').textContent(), "Trading rate ρ");

  await other.scrollIntoViewIfNeeded();
  await pictureOf(other);
  await shows(
    other.locator(".message"),
    /panel of staircase.*“curves” was ignored.*staircase, which has no rate/s,
  );
  await other.getByRole("button", { name: "Teilen" }).waitFor();
});

test("Pin adds a curve at a time, up to six, and a link brings them all back", async () => {
  const { page, figure } = await rig.embed("figure=decay&panel=1&curves=none");
  for (const rate of [1, 3, 10, 30, 100, 300]) {
    await update(figure, { rate });
    await pick(figure, "Pin");
  }
  await update(figure, { rate: 1000 });
  assert.ok(await figure.getByRole("button", { name: "Pin", exact: true, includeHidden: true }).isDisabled());
  const data = await dataOf(figure);
  assert.deepEqual(
    (await namesOn(figure)).slice(2),
    ["", "2 ", "3 ", "4 ", "5 ", "6 "].map((n) => `pinned ${n}price`),
  );
  await eventually(() => assert.match(page.url(), /rate=1000/));
  assert.deepEqual(await dataOf((await rig.embed(page.url().split("#")[1])).figure), data);
  await pick(figure, "Remove the pins");
  assert.deepEqual(await namesOn(figure), ["price", "price, propagator"]);
});

test("Share makes the same journal's figure as the command, and its link keeps the author's changes", async () => {
  const { page, figure } = await rig.embed("figure=decay", WIDE);
  const menu = await share(figure);
  await menu.text("SVG");
  await figure.getByRole("button", { name: "Set up for a journal" }).click();
  await figure.getByText("Your curves").click();
  for (const [i, [rate, label]] of [
    ["2", "very_patient"],
    ["200", "panic"],
  ].entries()) {
    await figure.getByLabel("Rate", { exact: true }).nth(i).fill(rate);
    await figure.getByLabel("Its label").nth(i).fill(label);
  }
  await figure.getByText("Your words").click();
  await figure.getByLabel("Words or symbol").fill("time");
  await figure.getByLabel("Yours", { exact: true }).first().fill("temps");
  await figure.getByText("Your units").click();
  await figure.getByLabel("Duration T").fill("lots");
  await shows(figure.locator(".output"), /T in units must be a number/);
  await figure.getByLabel("Duration T").fill("30");
  const flags =
    "--curves 2:very%5Fpatient_200:panic --labels time=temps --units T=30 --panel 1 --theme print --width 3.4in";
  const command = execFileSync(process.execPath, ["dist/cli.js", "figure", "decay", ...flags.split(" ")], {
    encoding: "utf8",
  });
  assert.equal(readFileSync(await saved(page, "Download"), "utf8"), command);
  assert.match(command, />very_patient</);

  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa"] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}`),
    [],
  );
  const link = await menu.text("Link");
  const again = (await rig.embed(link.split("#")[1])).figure;
  assert.deepEqual(await namesOn(again), [
    "price",
    "price, propagator",
    "price, m0/J = 2",
    "price, m0/J = 200",
  ]);
  assert.equal(await figure.evaluate(({ curves }) => curves), undefined);
});

test("Share's pictures follow a dark page, and its frame grows with large type", async () => {
  const { figure } = await rig.embed("figure=decay", { ...WIDE, colorScheme: "dark" });
  const menu = await share(figure);
  assert.match(await menu.text("SVG"), /<polygon fill="#16181D"/);
  const height = async () =>
    Number(/height="(\d+)"/.exec(await figure.locator("dialog textarea").inputValue())[1]);
  await menu.text("Iframe");
  const normal = await height();
  await figure.getByLabel("Large type").check();
  await eventually(async () => assert.ok((await height()) > 1.4 * normal));
});

test("Share plays the time into a GIF, which can be cancelled, and loads its encoder only then", async () => {
  const scripts = [];
  const page = await rig.open(rig.site.url("dist/figures.html#at=figure-reversal"), {
    prepare: (page) => page.on("request", (request) => scripts.push(request.url())),
  });
  const figure = figureOn(page, "reversal");
  await share(figure);
  await figure.getByRole("button", { name: "GIF", exact: true }).click();
  const make = figure.getByRole("button", { name: "Make the GIF" });
  await make.waitFor();
  assert.ok(!scripts.some((url) => url.includes("gif")));
  await make.evaluate((button) => {
    const row = button.parentElement;
    button.click();
    row.querySelector("button").click();
  });
  await shows(figure.locator(".output"), /Cancelled/);
  await make.click();
  await figure.getByRole("button", { name: "Download" }).waitFor();
  const { bytes, ...gif } = readGif(readFileSync(await saved(page, "Download")));
  assert.deepEqual(gif, { width: 1280, height: 720, frames: 49, loops: true });
  assert.ok(bytes > 1e5 && bytes < 3e6, String(bytes));
});

test("the page of eight figures takes a student's units, and keeps them in its address", async () => {
  const page = await rig.open(rig.site.url("dist/figures.html"));
  await page.getByText("Your units").click();
  for (const [label, text] of [
    ["Diffusivity D", "0.02"],
    ["Market’s rate J", "5,000"],
    ["Duration T", "30"],
    ["Unit of price", "$"],
  ])
    await page.locator("#units").getByLabel(label).fill(text);
  await eventually(() => assert.match(decodeURIComponent(page.url()), /units=D=0\.02&J=5000&T=30&price=%24/));
  await page.reload();
  assert.equal((await dataOf(figureOn(page, "bid-ask")))[0].x.at(-1), 60);
  assert.equal(await page.locator("#units").getByLabel("Duration T").inputValue(), "30");
  assert.equal(await figureOn(page, "order-book").locator(".message").textContent(), "");
});
