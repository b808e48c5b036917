// Numbers as people type them.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import test from "node:test";
import { marksOf, typedValues } from "../../www/params/typed.ts";

const read = (text, locale, label = "Size") => typedValues({ label }, text, locale && marksOf(locale));

test("a number may have groups, a multiple, a percent sign or a divisor", () => {
  const cases = {
    "2%": 0.02,
    "200k": 2e5,
    "2/3": 2 / 3,
    "0,5": 0.5,
    0.125: 0.125,
    "1e3": 1000,
    "−2": -2,
    "1 000": 1000,
    "1’000.5": 1000.5,
    "12,34,567": 1234567,
    "1.1 bn": 1.1e9,
    1234.567: 1234.567,
  };
  for (const [text, value] of Object.entries(cases)) assert.deepEqual(read(text), [value], text);
  assert.deepEqual(read("2%", "en", "Daily volatility, %"), [2]);
  for (const text of ["", "k", "1/0", "1/2/3", "1,2,3", "1.000.0", "0x10", "2 apples"])
    assert.deepEqual(read(text), [], text);
});

test("a locale settles a lone separator only if it uses that mark", () => {
  const byLocale = ["en", "de", "fr", undefined].map((locale) => read("100.000", locale));
  assert.deepEqual(byLocale, [[100], [1e5], [100, 1e5], [100, 1e5]]);
});

test("the command names both readings, and a full stop stays a decimal mark", () => {
  const run = (shares) =>
    spawnSync(
      process.execPath,
      ["dist/cli.js", "figure", "calculator", "--format", "csv", "--shares", shares],
      { encoding: "utf8" },
    );
  const [comma, stop, short] = ["200,000", "100.000", "200k"].map(run);
  assert.match(comma.stderr, /could be 200 or 200000/);
  assert.notEqual(comma.status, 0);
  assert.match(stop.stderr + stop.stdout, /could be 100 or 100000, and is read as 100\..*# shares,100,/s);
  assert.match(short.stderr + short.stdout, /^# figure.*# shares,200000,/s);
});
