// Every live sentence, and every figure's own words, at both ends of each slider.
// LLOB_SENTENCES=1 prints them all, for reading.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { parseHTML } from "linkedom";
import { instantiate } from "../../www/engine/instance.ts";
import { meaningOf } from "../../www/params/results.ts";
import { tasks } from "../../www/engine/tasks.ts";
import { quote, proseNumber } from "../../www/params/quote.ts";
import { FIGURES } from "../../www/params/catalogue.ts";
import { readPairs } from "../../www/params/link.ts";
import { checkChanges, defaults } from "../../www/params/values.ts";

const { document: page } = parseHTML(readFileSync("dist/index.html", "utf8"));
await instantiate(readFileSync("build/wasm/llob_bg.wasm"));

const FAULTS = {
  "a power of ten": /\de[−+-]?\d/,
  "a run of zeros": /\b0\.0{7}/,
  "no number": /NaN|Infinity|undefined|\binf\b/,
  "a ratio of 0 or 1": /(?<![\d.\u202f])[01] times\b/,
  "a plural of one": /(?<![\d.\u202f])1 (orders|shares|days|seconds|legs|sellers|trades|noisy price paths)\b/,
  "a negative amount": /(−[\d.]+ times|−[\d.]+%|(by|loses) −)/,
  "two hedges": /(at most|some|about|only) under\b/,
};
const faultsIn = (text) => Object.keys(FAULTS).filter((fault) => FAULTS[fault].test(text));

/** The defaults, each control at each of its ends, and whatever a phrase sets. */
function settings(figure) {
  const ends = ({ type, min, max, options, points, y }) =>
    ({
      number: [min, max],
      choice: options?.map(([word]) => word),
      switch: [true],
      sketch: y?.map((height) => Array(points).fill(height)),
    })[type] ?? [];
  const phrases = [
    ...page.querySelectorAll(`llob-set[figure="${figure.id}"], [data-figure="${figure.id}"][data-visit]`),
  ];
  return [
    {},
    ...figure.params.flatMap(({ name, kind }) => ends(kind).map((value) => ({ [name]: value }))),
    ...phrases.map((phrase) =>
      checkChanges(
        figure,
        Object.fromEntries(readPairs(phrase.getAttribute("set") ?? phrase.dataset.visit ?? "")),
      ),
    ),
  ];
}

/** The paragraphs that follow a figure, as they read for these numbers. */
function paragraphs(id, numbers) {
  const live = [...page.querySelectorAll(`llob-value[figure="${id}"]`)];
  for (const part of live) {
    const [value, form] = [numbers[part.getAttribute("name")], part.getAttribute("format") ?? ""];
    part.textContent = part.hasAttribute("adjustable") ? proseNumber(value, 4) : quote(value, form);
  }
  return [...new Set(live.map((part) => part.closest("p, li, figcaption, .note")))].map(
    ({ textContent }) => textContent,
  );
}

for (const figure of FIGURES) {
  test(`the words of ${figure.id} read well at the ends of its controls`, () => {
    const reveal = figure.origin.kind === "exercise" ? { reveal: true } : {};
    const texts = new Set();
    for (const params of settings(figure)) {
      const { values, description, remark } = tasks.plot({
        figure: figure.id,
        params: { ...reveal, ...params },
      });
      const numbers = { ...defaults(figure), ...params, ...Object.fromEntries(values) };
      for (const text of [...paragraphs(figure.id, numbers), description, remark]) texts.add(text);
    }
    if (process.env.LLOB_SENTENCES) console.log([...texts].join("\n"));
    assert.ok(texts.size > 2);
    assert.deepEqual(
      [...texts].flatMap((text) => faultsIn(text).map((fault) => `${fault}: ${text}`)),
      [],
    );
  });
}

test("the faults are known when seen", () => {
  for (const text of ["7.53e−59 times as dense", "2.22e−13%", "1 times as much", "Over 1 orders", "by −3"])
    assert.ok(faultsIn(text).length, text);
  assert.deepEqual(faultsIn("0.1 times as much, over 11 orders"), []);
});

test("a form chooses its words, and a number is written out", () => {
  const form = "<0.001?next to none|<0.995?#% as much|<1.005?as much|# times as much";
  assert.deepEqual(
    [1e-59, 0.254, 1, 12345].map((value) => quote(value, form)),
    ["next to none", "25% as much", "as much", "12\u202f000 times as much"],
  );
  assert.deepEqual([quote(2e-15, "%"), quote(0, "%")], ["under 0.001%", "0%"]);
  assert.deepEqual(
    [1e-5, -0.000123456, 1e9, 1000].map((value) => proseNumber(value)),
    ["0.00001", "−0.000123", "1\u202f000\u202f000\u202f000", "1000"],
  );
});

test("every named result has its meaning in words", () => {
  const unexplained = FIGURES.flatMap(({ id, results }) =>
    results.filter((name) => !meaningOf(id, name)).map((name) => `${id}:${name}`),
  );
  assert.deepEqual(unexplained, []);
});
