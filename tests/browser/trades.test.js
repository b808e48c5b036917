// A reader's own file, in the `trades` figure and the lab.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { estimate, init } from "../../dist/llob.js";
import {
  countCompilations,
  eventually,
  figureOn,
  fileUrl,
  paramsOf,
  pick,
  reach,
  ready,
  share,
  shows,
  type,
  useBrowser,
} from "../support/browser.js";

const rig = useBrowser();
const open = (figure, name) => figure.locator("input[type=file]").setInputFiles(`tests/data/brokers/${name}`);
const TEXT = "1711359000:100:10.5_900:-40:10.75_87300:15:10.25";
const give = (figure, text) =>
  figure
    .locator("input[type=file]")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from(text) });
const roleOf = (figure, heading) => figure.getByLabel(`Role of “${heading}”`);
const rolesIn = (figure) => figure.locator(".role").evaluateAll((menus) => menus.map(({ value }) => value));
const holds = (figure, text) => eventually(async () => assert.equal((await paramsOf(figure)).fills, text));

test("the instrument, the dates and the columns can be chosen, and rows left out are counted", async () => {
  const { figure } = await rig.embed("figure=trades");
  await shows(figure.locator(".report"), /invented/);
  await open(figure, "ibkr-activity.csv");
  await shows(figure.locator(".report"), /2 instruments/);
  await figure.locator("[name=instrument]").selectOption("XYZ");
  await shows(figure.locator(".report"), /Read 3 fills.*other instruments \(1\)/);
  await holds(figure, TEXT);
  await roleOf(figure, "T. Price").selectOption("");
  await holds(figure, "1711359000:100_900:-40_87300:15");
  await figure.locator("[name=to]").fill("2024-03-25");
  await holds(figure, "1711359000:100_900:-40");
  await init();
  const fills = [
    { time: 1711359000, quantity: 100 },
    { time: 1711359900, quantity: -40 },
  ];
  const { peak } = await figure.evaluate(async (element) => (await element.ready, element.values));
  assert.equal(peak, estimate({ fills, volume: 5e6, volatility: 2 }).peak);
  await roleOf(figure, "Symbol").selectOption("quantity");
  await shows(figure.locator(".report"), /Not read: row \d+: the quantity/);
  await holds(figure, "1711359000:100_900:-40");
});

test("the crosshair reads trading time, and passes from Friday's close to Monday's opening", async () => {
  // Friday 22 March 2024 at 09:30, and Monday at 11:55. With half as long again, the axis is 13.5 hours long.
  const { figure } = await rig.embed("figure=trades&fills=1711099800:5000_267900:5000");
  const read = async (...keys) => {
    for (const key of keys) await figure.locator("canvas").press(key);
    return figure.locator(".readout b").first().textContent();
  };
  assert.equal(await read("Home"), "2024-03-22 09:30:00");
  assert.equal(await read(...Array(24).fill("ArrowRight")), "2024-03-22 15:58:48");
  assert.equal(await read("ArrowRight"), "2024-03-25 09:45:00");
  assert.equal(await read("End"), "2024-03-26 10:00:00");
  // Its spot is on the curve that was drawn.
  await read("Home", ...Array(30).fill("ArrowRight"));
  const [red, green] = await figure.locator(".spot.ink-price").evaluate((spot) => {
    const canvas = spot.getRootNode().querySelector("canvas");
    const [x, y] = [spot.style.left, spot.style.top].map(parseFloat);
    return [...canvas.getContext("2d").getImageData(x, y, 1, 1).data];
  });
  assert.ok(green > red + 40, `${red}, ${green}`);
});

test("a workbook is unpacked in a worker, from a file on disk and from the article as one file", async () => {
  for (const address of [`${fileUrl("dist/embed.html")}#figure=trades`, fileUrl("dist/article.html")]) {
    const page = await rig.open(address);
    const figure = figureOn(page, "trades");
    await ready(figure);
    assert.equal(await page.evaluate(() => typeof llobUnpack), "undefined");
    const compiled = await countCompilations(page);
    await open(figure, "workbook.xlsx");
    await holds(figure, TEXT);
    const buffer = readFileSync("tests/data/brokers/workbook.xlsx").subarray(0, 900);
    await figure.locator("input[type=file]").setInputFiles({ name: "a.xlsx", mimeType: "text/csv", buffer });
    await shows(figure.locator(".report"), /Not read: .*cannot be opened/);
    assert.equal(await compiled(), 0);
  }
});

test("where workers are blocked, from the start or only later, the page unpacks a workbook itself", async () => {
  for (const fromTheStart of [true, false]) {
    const query = fromTheStart ? `?csp=${encodeURIComponent("worker-src 'none'")}` : "";
    const page = await rig.open(rig.site.url(`dist/embed.html${query}#figure=trades`), {
      expected: /worker/,
    });
    const figure = figureOn(page, "trades");
    await ready(figure);
    await page.evaluate(() => {
      const policy = { httpEquiv: "Content-Security-Policy", content: "worker-src 'none'" };
      document.head.append(Object.assign(document.createElement("meta"), policy));
    });
    const compiled = await countCompilations(page);
    await open(figure, "workbook.xlsx");
    await holds(figure, TEXT);
    assert.equal(await compiled(), 1);
  }
});

test("a file stays out of the address, and the lab hands fills over", async () => {
  const page = await rig.article();
  const [lab, trades] = ["lab", "trades"].map((id) => figureOn(page, id));
  await reach(lab);
  await open(lab, "webull.csv");
  await lab.getByRole("button", { name: "Open it there" }).click();
  await holds(trades, TEXT);
  await ready(trades);
  await pick(trades, "Pin");
  await type(trades, "volatility", "3");
  await eventually(() => assert.match(page.url(), /trades\.volatility=3/));
  assert.doesNotMatch(page.url(), /schedule|fills|pinned/);
  await page.evaluate(() => void (location.hash = "trades.volatility=4"));
  await eventually(async () => assert.equal((await paramsOf(trades)).volatility, 4));
  await holds(trades, TEXT);
});

test("only Share puts a file in a link, and it says so, and when the link is too long", async () => {
  const { page, figure } = await rig.embed("figure=trades");
  const rows = Array.from({ length: 400 }, (_, i) => `${1711359000 + 10 * i},${100 + i}`);
  const file = {
    name: "many.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`time,qty\n${rows.join("\n")}`),
  };
  await figure.locator("input[type=file]").setInputFiles(file);
  await shows(figure.locator(".remark"), /400 fills/);
  await eventually(() => assert.match(page.url(), /volume=/));
  assert.doesNotMatch(page.url(), /fills/);
  const link = await (await share(figure)).text("Link");
  await shows(figure.locator(".output"), /trades from your file.*too long to travel/);
  assert.deepEqual(
    await paramsOf((await rig.embed(new URL(link).hash.slice(1))).figure),
    await paramsOf(figure),
  );
});

test("the file's rows are shown with their fate, and a doubt goes once its words are explained", async () => {
  const { figure } = await rig.embed("figure=trades");
  const rows = Array.from(
    { length: 30 },
    (_, i) => `09:${10 + i},${i === 20 ? 0 : 5},${i % 3 ? "Osto" : "<b>Myynti"}`,
  );
  const buffer = Buffer.from(["Time,Qty,Suunta", ...rows].join("\n"));
  await figure.locator("input[type=file]").setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer });
  await shows(figure.locator(".doubts"), /“Suunta” holds “<b>Myynti” and “Osto”/);
  assert.deepEqual(await rolesIn(figure), ["time", "quantity", ""]);
  await shows(figure.locator(".preview tbody td").nth(2), /<b>Myynti/);
  await figure.getByRole("button", { name: "Next row left out" }).click();
  await shows(figure.locator(".preview .left-out th"), /^22left out: rows with no quantity/);
  await roleOf(figure, "Suunta").selectOption("side");
  await figure.getByLabel("Meaning of “Osto”").selectOption("buy");
  await shows(figure.locator(".report"), /95 bought and 0 sold/);
  await figure.getByLabel("Meaning of “<b>Myynti”").selectOption("sell");
  await shows(figure.locator(".report"), /95 bought and 50 sold/);
  assert.equal(await figure.locator(".doubts li").count(), 0);
});

test("the menus of roles are one tab stop, and a role that the keys pass through goes back", async () => {
  const { page, figure } = await rig.embed("figure=trades", { viewport: { width: 320, height: 700 } });
  await give(figure, "Time,Qty,Price,Remark,Erä\n09:30,5,20,first,50\n09:45,7,21,second,70");
  const are = (...roles) => eventually(async () => assert.deepEqual(await rolesIn(figure), roles));
  const press = async (key) => {
    await page.keyboard.press(key);
    await shows(figure.locator(".report"), /^(Read|Not read|The file)\b/);
  };
  await are("time", "quantity", "price", "", "");
  await figure.locator(".preview").focus();
  for (const key of ["Tab", "ArrowLeft", "ArrowDown", "ArrowDown", "ArrowDown"]) await press(key);
  await are("time", "", "price", "", "quantity");
  await holds(figure, "34200:50:20_900:70:21");
  const { x, width } = await roleOf(figure, "Erä").boundingBox();
  assert.ok(x > 0 && x + width <= 320, "the menu in use has left the screen");
  for (const key of ["ArrowUp", "ArrowUp", "ArrowUp"]) await press(key);
  await are("time", "quantity", "price", "", "");
  await holds(figure, "34200:5:20_900:7:21");
  // With no quantity the file is refused, and the other columns keep their roles.
  for (const key of ["ArrowRight", "ArrowRight", "Home"]) await press(key);
  await shows(figure.locator(".report"), /Not read/);
  await are("time", "", "price", "", "");
  await press("Tab");
  assert.equal(await figure.locator(":focus").textContent(), "Earlier rows");
});

test("a doubt is marked on the plot for as long as its fills are drawn, under forced colours too", async () => {
  for (const forcedColors of ["none", "active"]) {
    const { figure } = await rig.embed("figure=trades", { forcedColors });
    const mark = figure.getByRole("button", { name: "Check the reading" });
    assert.equal(await mark.count(), 0);
    await give(figure, "Time,Qty,Suunta\n09:30,5,Osto\n09:45,7,Myynti");
    await shows(figure.locator(".remark"), /of 2 fills/);
    const [box, plot] = [await mark.boundingBox(), await figure.locator("canvas").boundingBox()];
    assert.ok(box.x > plot.x && box.x + box.width < plot.x + plot.width);
    assert.ok(box.y > plot.y && box.y + box.height < plot.y + plot.height / 3);
    const [sign, words, ground] = await mark.evaluate((mark) => {
      const { color, backgroundColor } = getComputedStyle(mark);
      return [getComputedStyle(mark.querySelector("path")).stroke, color, backgroundColor];
    });
    assert.ok(sign === words && sign !== ground, `${sign} and ${words} on ${ground}`);
    await mark.click();
    await shows(figure.locator(":focus"), /^Check: .*“Suunta” holds “Myynti” and “Osto”/);
    await give(figure, "Nothing to read");
    await figure.getByRole("button", { name: "Back to a.csv" }).click();
    assert.ok(await mark.isVisible());
    await figure.getByRole("button", { name: "Invented example" }).click();
    assert.equal(await mark.count(), 0);
  }
});

test("the plot names its file, and gives way to a question about a newer one", async () => {
  const page = await rig.article("#at=figure-trades", { viewport: { width: 1366, height: 768 } });
  const figure = figureOn(page, "trades");
  await open(figure, "webull.csv");
  await shows(figure.locator(".file-name"), /^webull\.csv$/);
  await open(figure, "ibkr-activity.csv");
  const question = figure.getByRole("group", { name: "Your file" });
  await shows(question, /^ibkr-activity\.csv.*2 instruments/);
  const [cover, plot] = [await question.boundingBox(), await figure.locator("canvas").boundingBox()];
  assert.ok(cover.y <= plot.y && cover.y + cover.height >= plot.y + plot.height - 1, "the old plot shows");
  for (const old of [".remark", ".file-name"]) assert.equal(await figure.locator(old).isVisible(), false);
  const peak = page.locator('llob-value[figure="trades"][name="peak"]').first();
  await shows(peak, /^\?$/);
  const menu = question.getByLabel("Instrument");
  const { y, height } = await menu.boundingBox();
  assert.ok(y > 0 && y + height < 768, `the menu is at ${y}`);
  await menu.selectOption("XYZ");
  await shows(figure.locator(".file-name:visible"), /^ibkr-activity\.csv$/);
  await shows(figure.locator(".remark:visible"), /3 fills/);
  await shows(peak, /\d/);
});

test("a picture that is given to the lab is called one", async () => {
  const { page, figure } = await rig.embed("figure=lab");
  for (const type of ["png", "jpeg"]) {
    const file = { name: `a.${type}`, mimeType: `image/${type}`, buffer: await page.screenshot({ type }) };
    await figure.locator("input[type=file]").setInputFiles(file);
    await shows(figure.locator(".report"), /^Not read: the file must be text, but is a picture/);
    await give(figure, "duration,rate\n1,2");
    await shows(figure.locator(".report"), /^Read 1 row/);
  }
});

test("the browser's own tables decode Shift-JIS, and join a symbol's two forms", async () => {
  const { figure } = await rig.embed("figure=trades");
  const toyota = Buffer.from("83678388835e", "hex");
  const rows = ["Time,Symbol,Qty\n09:30,", toyota, ",5\n09:45,", toyota, ",-7"];
  await give(figure, Buffer.concat(rows.map((part) => Buffer.from(part))));
  await shows(figure.locator(".report"), /Read 2 fills of “トヨタ”.*read as Shift-JIS/);
  await give(figure, "Time,Symbol,Qty\n09:30,\u00c9A,5\n09:45,E\u0301A,-7\n09:50,\u00c9A,1");
  await shows(figure.locator(".report"), /Read 3 fills/);
});

test("a refusal and a doubt name their controls, and leave the file's own words alone", async () => {
  const { figure } = await rig.embed("figure=trades");
  await give(figure, "Date,Qty\n01/02/2024,5\n02/03/2024,7");
  await shows(figure.locator(".report"), /Not read: .* the Date order menu/);
  await figure.getByLabel("Date order").selectOption("day-first");
  await shows(figure.locator(".report"), /Read 2 fills/);
  await give(figure, "Time,`sides`\n09:30,x\n09:45,y");
  await shows(figure.locator(".report"), /Not read: .* the Role row.*“`sides`”/);
  await give(figure, "Time,Qty,Side\n09:30,5,Buy\n09:40,6,Sell\n09:45,7,Myynti");
  await shows(figure.locator(".report"), /Not read: .*“Myynti”.* the Meaning menu/);
  await give(figure, "Time,Qty,Price\n09:30,5,20\n09:31,7,300\n09:32,5,20\n09:33,7,301");
  await shows(figure.locator(".doubts"), /several instruments.* the Role row/);
});

test("on a phone the mark brings its doubts out from under the plot", async () => {
  const page = await rig.article("#at=figure-trades", { viewport: { width: 390, height: 700 } });
  const figure = figureOn(page, "trades");
  await give(figure, "Time,Qty,Suunta\n09:30,5,Osto\n09:45,7,Myynti");
  await shows(figure.locator(".remark"), /of 2 fills/);
  await figure.locator(".doubts").evaluate((list) => scrollBy(0, list.getBoundingClientRect().top - 100));
  await figure.locator(".warning").click();
  const [plot, doubts] = await Promise.all(
    ["canvas", ".doubts"].map((part) => figure.locator(part).boundingBox()),
  );
  assert.ok(doubts.y >= plot.y + plot.height && doubts.y + doubts.height < 700, String(doubts.y));
});
