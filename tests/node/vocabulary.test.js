// The build's check that nothing is used before it is explained, tried on the real text with a fault put in.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { parseHTML } from "linkedom";
import { buildPage } from "../../tools/build/page.ts";
import { inPlainWords } from "../../www/figure/picture/plain.ts";
import { articleWith, engine } from "../support/text.js";

const buildWith = (old, text) => buildPage(engine, articleWith(old, text));
const after = (heading, words) => buildWith(`${heading}</h2>`, `${heading}</h2><p>${words}</p>`);

test("a word or a symbol that comes too early fails the build, with its place", async () => {
  await assert.rejects(
    after("Introduction", "Its liquidity."),
    /“liquidity” is used before .* #introduction/,
  );
  await assert.rejects(after("The book at rest", "Take $y_s$."), /y_t is used before .* #stationary/);
  await assert.rejects(after("Introduction", "A <note>See $L$.</note>"), /L is used before/);
  await assert.rejects(after("No free lunch", "Take $\\omega$."), /ω is used before/);
});

test("so does one in a figure's labels, or one that only a fold or another chapter explains", async () => {
  await assert.rejects(buildWith("<dfn>$q$</dfn>", "here"), /q is used before .* #linear: “Figure.E4/);
  await assert.rejects(after("Very fast trading", "With $\\varepsilon$."), /ε is used before/);
  await assert.rejects(after("Cost against risk", "Buy a block."), /“block” is used before .* #risk/);
});

test("the ten-minute path must explain its own words", async () => {
  await assert.rejects(buildWith("Nobody planned that.", "The spread."), /“spread” .* ten-minute path/);
});

test("the glossary and the text must agree, and a phrase must stay with its figure", async () => {
  await assert.rejects(
    after("No free lunch", "A <dfn>$\\omega$</dfn>."),
    /ω is explained, but is not in the glossary/,
  );
  await assert.rejects(
    buildWith("<words>", "<words>\nalpha | Skill."),
    /“alpha” is in the glossary, but is never/,
  );
  await assert.rejects(
    after("No free lunch", '<try figure="decay" set="rate=1">Far</try>'),
    /“Far” should follow the figure decay/,
  );
});

test("a section that would leave the stage blank fails the build", async () => {
  await assert.rejects(
    buildWith('<section id="linear"', '<section id="bare"><h2>Bare</h2></section><section id="linear"'),
    /the stage would be blank beside #bare/,
  );
  await assert.rejects(buildWith('<scene again="decay">', "<scene>"), /should hold one figure/);
});

test("each plain form names series and controls that its figure has", () => {
  const figures = [...engine.figures.values()].filter(({ spec }) => spec.interaction.plain);
  for (const { spec, plot } of figures) {
    const { series, controls } = spec.interaction.plain;
    assert.equal(inPlainWords(plot, spec.interaction.plain).panels[0].series.length, series.length, spec.id);
    for (const [name] of controls)
      assert.ok(
        spec.params.some((param) => param.name === name),
        name,
      );
  }
  assert.equal(figures.length, 8);
});

test("“spread” and V each mean one thing", () => {
  const { document: page } = parseHTML(readFileSync("dist/index.html", "utf8"));
  assert.deepEqual(
    [...page.querySelectorAll("mi")].filter(({ textContent }) => textContent === "V"),
    [],
  );
  const labels = JSON.stringify(
    [...engine.figures.values()].map(({ spec, plot }) => [spec.params, plot.panels]),
  );
  assert.doesNotMatch(labels, /\*V\*/);
  for (const [phrase] of page.querySelector("main").textContent.matchAll(/\S+ spread\w*/g))
    assert.match(phrase, /^(the|The|a|bid–ask) spread$/);
});
