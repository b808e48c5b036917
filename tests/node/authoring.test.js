// The command's own curves, words, journal figures and GIFs, `llob solve`, and what it must never destroy.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, openSync, readFileSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import test from "node:test";
import { init, solve } from "../../dist/llob.js";
import { readGif, readPdf, scratchFolder } from "../support/files.js";

const run = (cwd, words, more) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), ...words.split(" ")], {
    cwd,
    encoding: "utf8",
    timeout: 120_000,
    ...more,
  });
const SCHEDULE = "duration,rate\n1,30\n0.5,0\n";
const WORK = '{"kind": "llob work", "version": 1, "student": "Ada", "answers": {}}';

test("a journal's figure is 3.4 inches wide, with the author's curves and words and no others", () => {
  const folder = scratchFolder();
  const words =
    "figure decay --curves 2:patient_200:Łódź --labels time=temps --panel 1 --theme print --width 3.4in";
  assert.equal(run(folder, `${words} --out a.pdf`).stderr, "");
  assert.match(readFileSync(join(folder, "a.pdf"), "latin1"), /MediaBox \[0 0 244\.8/);
  const [page] = readPdf(readFileSync(join(folder, "a.pdf"))).pages;
  for (const label of [/patient/, /Łódź/, /temps, t/]) assert.match(page, label);
  assert.doesNotMatch(page, /yours|rate 100|tail/);
  assert.match(run(folder, `${words} --rate 10`).stdout, />yours/);
  assert.match(run(folder, "figure decay --curves 2:快 --out b.pdf").stderr, /font of a PDF has no “快”/);
  assert.match(
    run(folder, "figure decay --width 3.4furlongs").stderr,
    /width must be .* 3\.4in.*“3\.4furlongs”/,
  );
  assert.match(run(folder, `${words} --labels time=${"long".repeat(30)}`).stderr, /less than 7 points/);
});

test("an author's words stay text in an SVG and in a CSV", () => {
  const words = "figure decay --curves 2:<b>5*x^2&_3 --labels time==1+1 --units time=@min --panel 1";
  assert.ok(
    run(".", words)
      .stdout.replace(/<\/?tspan[^>]*>/g, "")
      .includes(">&lt;b&gt;5*x^2&amp;<"),
  );
  const csv = run(".", `${words} --format csv`).stdout;
  assert.match(csv, /^price,0,0,'=1\+1 t \(@min\),/m);
  assert.match(csv, /^"price, m0\/J = 3",/m);
  assert.doesNotMatch(csv, /^tail/m);
});

test("a sweep is a looping GIF of under 3 MB", () => {
  const folder = scratchFolder();
  assert.equal(run(folder, "figure decay --sweep rate=0.1:1000 --out a.gif").status, 0);
  const { bytes, ...gif } = readGif(readFileSync(join(folder, "a.gif")));
  assert.deepEqual(gif, { width: 1280, height: 720, frames: 49, loops: true });
  assert.ok(bytes > 1e5 && bytes < 3e6, String(bytes));
  assert.match(run(folder, "figure decay --sweep rate=1:5000 --out b.gif").stderr, /rate in sweep must be/);
  assert.match(
    run(folder, "figure decay --sweep speed=1:2 --out b.gif").stderr,
    /rate, until, but is “speed”/,
  );
});

test("solve gives the library's price, and the lab says that it rescales", async () => {
  await init();
  const schedule = [
    { duration: 1, rate: 30 },
    { duration: 0.5, rate: 0 },
  ];
  const { price } = solve({ market: { D: 0.5, J: 20, nu: 0.1 }, schedule, times: [1, 2, 5] });
  const expected = `time,price\n1,${price[0]}\n2,${price[1]}\n5,${price[2]}\n`;
  const [folder, flags] = [scratchFolder({ "s.csv": SCHEDULE }), "--D 0.5 --J 20 --nu 0.1 --times 1,2,5"];
  assert.equal(run(folder, `solve s.csv ${flags}`).stdout, expected);
  assert.equal(run(folder, `solve - ${flags} --out -`, { input: SCHEDULE }).stdout, expected);
  assert.match(run(folder, "solve s.csv --D lots").stderr, /--D must be a number/);
  const lab = run(folder, "figure lab --schedule 1:30 --format csv");
  for (const text of [lab.stdout, lab.stderr])
    assert.match(text, /rescaled from a fastest rate of 30 to one of 10/);
});

test("it never writes over an input or a student's work", () => {
  const trades = "time,quantity\n10:00,100\n10:05,200\n";
  const files = { "t.csv": trades, "s.csv": SCHEDULE, "a.json": WORK, "b.json": WORK, "cut.json": "{" };
  const folder = scratchFolder(files);
  symlinkSync("t.csv", join(folder, "link.csv"));
  for (const words of [
    "estimate t.csv --volume 1e6 --volatility 2 --out t.csv",
    "estimate t.csv --volume 1e6 --volatility 2 --out link.csv",
    "solve s.csv --out ./s.csv",
    "mark --out a.json b.json",
    "mark --out cut.json b.json",
    "mark . --out s.csv",
    "figure decay --format csv --out a.json",
  ]) {
    const { status, stderr } = run(folder, words);
    assert.deepEqual([status, /would replace/.test(stderr)], [1, true], words);
  }
  assert.equal(
    run(folder, "solve - --out s.csv", { stdio: [openSync(join(folder, "s.csv")), "pipe", "pipe"] }).status,
    1,
  );
  for (const [name, text] of Object.entries(files))
    assert.equal(readFileSync(join(folder, name), "utf8"), text);
});

test("it owns up to a failed write, a repeated flag, its version and a picture that is too large", () => {
  for (const words of existsSync("/dev/full") ? ["list", "figure decay"] : []) {
    const { status, stderr } = run(".", words, { stdio: ["ignore", openSync("/dev/full", "w"), "pipe"] });
    assert.deepEqual([status, /cannot write/.test(stderr)], [1, true], words);
  }
  assert.match(run(".", "figure decay --rate 1 --rate=2").stderr, /--rate is given more than once.*“2”/);
  assert.equal(
    run(".", "--version").stdout,
    `llob ${JSON.parse(readFileSync("package.json", "utf8")).version}\n`,
  );
  const huge = run(scratchFolder(), "figure decay --width 10000 --height 10000 --out a.png");
  assert.match(huge.stderr, /at most 40 million pixels.*20000 by 20000/);
  assert.match(run(".", "list decay").stdout, /panel 2 +The tail, on log scales\nresults +half, atTwo/);
});
