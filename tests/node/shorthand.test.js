// A mistake in the text's shorthand fails the build, with its file and its line.

import assert from "node:assert/strict";
import test from "node:test";
import { classPages } from "../../tools/build/class-kit.ts";
import { buildPage } from "../../tools/build/page.ts";
import { renderArticle } from "../../tools/build/text/article.ts";
import { parseTags } from "../../tools/build/text/parse-tags.ts";
import { readSource, TextError } from "../../tools/build/text/source.ts";
import { articleWith, engine } from "../support/text.js";

const html = (text) => renderArticle(engine, parseTags({ file: "a.html", text }));

const saying = (place, pattern) => (error) => {
  assert.ok(error instanceof TextError, error.stack);
  assert.equal(error.message.split(": ")[0], place, error.message);
  assert.match(error.message, pattern);
  return true;
};

/** Each case starts on line 3, and its mistake is on the line given, or else on that one. */
function refuses(cases) {
  for (const [text, pattern, line = 3] of cases) {
    const section = `<section>\n<p>Before.</p>\n${text}\n<p>After, at $x$.</p>\n</section>\n`;
    assert.throws(() => html(section), saying(`a.html:${line}`, pattern), text);
  }
}

test("a price with a bare dollar sign is never taken for maths", () => {
  const advice = /Write \\\$ for a dollar sign/;
  refuses([
    ["<p>It costs $100.</p>", advice],
    ["<p>From $100 to $104.</p>", advice],
    ["<p>About $5–$10.</p>", advice],
    ["<p>It costs $5, and $x$ is more.</p>", advice],
    ["<p>It costs $5 ($x$ is more).</p>", advice],
    ["<p>From 100$ to 104$.</p>", advice],
    ["<p>One $5\nand 6$ two.</p>", advice],
    ["<p>Fine: $x$.\nFine: \\$2.\nNot: $3.</p>", advice, 5],
    ["<p>One <!-- a\ncomment --> for $3.</p>", advice, 4],
    ['<fold summary="For $3"></fold>', advice],
  ]);
});

test("an escaped dollar sign is one, and code has no shorthand", () => {
  const words = (text) => html(text).replace(/<[^>]*>/g, "");
  assert.equal(words("<p>From \\$1 to \\$2, $y = \\$3$.</p>"), "From $1 to $2, y=$3.");
  assert.equal(words("<pre><code>$ run {a} [[1]] $HOME</code></pre>"), "$ run {a} [[1]] $HOME");
});

test("tags must be known, and closed in order", () => {
  refuses([
    ["<p>Open.", /<p> is never closed/],
    ["<p>One\n<b>bold</p>", /<b> is never closed/, 4],
    ["<p><b><i>Crossed</b></i></p>", /<i> is never closed/],
    ["<p>Shut</b></p>", /<\/b> closes nothing/],
    ["<p>Shut</p", /<\/p lacks its >/],
    ['<p class="hint>Words</p>\n<p class="a">More</p>', /class of <p> lacks its closing quote/],
    ["<!-- Open", /<!-- is never closed/],
    ["<p>If $a<b$.</p>", /a < needs a space after it/],
    ["<figur></figur>", /<figur> is not a tag/],
    ["<constructor></constructor>", /<constructor> is not a tag/],
    ["<plain>Outside a figure.</plain>", /<plain> is not a tag that can be used here/],
    ["<eq>x <b>y</b></eq>", /<b> cannot stand here/],
    ['<see id="decay">Words</see>', /<see> must be empty/],
  ]);
  assert.throws(() => html("\n<section>\n<p>A</p>"), saying("a.html:2", /<section> is never closed/));
  assert.throws(() => html('\n<p class="a'), saying("a.html:2", /<p> is never closed/));
});

test("attributes must be known, there, and given once", () => {
  refuses([
    ['<p clas="hint">A</p>', /<p> has no attribute clas/],
    ['<eq m="3">x</eq>', /<eq> has no attribute m/],
    ['<eq n="3" n="4">x</eq>', /<eq> has n twice/],
    ["<fold></fold>", /<fold> needs the attribute summary/],
  ]);
});

test("bad TeX, inks and braces", () => {
  refuses([
    ["<p>Take $\\frc{1}{2}$.</p>", /\\frc/],
    ["<eq>\\frac{1}{</eq>", /missing close brace/i],
    ["<eq>\\ink{prise}{x}</eq>", /no ink prise/],
    ["<p>{prise|words}</p>", /no ink prise/],
    ["<p>{price|words</p>", /\{price\| is never closed/],
    ["<p>words}</p>", /\} closes nothing/],
    ["<p>{{decay:half}</p>", /cannot read “\{\{decay:half\}”/],
    ["<p>[[9]</p>", /cannot read “\[\[9\]”/],
  ]);
});

test("figures, results, claims and settings must exist", () => {
  refuses([
    ['<fig id="decai">A</fig>', /no figure decai/],
    ['<p><see id="decai"></see></p>', /no figure decai/],
    ["<p>{{decai:half}}</p>", /no figure decai/],
    ["<p>{{decay:halve}}</p>", /decay:halve, which the solver does not give/],
    ["<p>{{decay.speed}}</p>", /speed/],
    ["<p>{{staircase.names}}</p>", /not a number/],
    ["<p>{{decay:half<1e9?some}}</p>", /no last case/],
    ["<p>{{claim:nothing}}</p>", /claim:nothing/],
    ['<p><note claim="nothing">A</note></p>', /no claim nothing/],
    ['<p><try figure="decay" set="rate=-1">A</try></p>', /rate/],
    ['<p><try figure="decay" set="rate=1" glide="until">A</try></p>', /glides until/],
    ['<p><try figure="decay" set="rate=1" glide="rate" from="slow">A</try></p>', /slow/],
    ['<p><try figure="decay" set="rate=1" panel="9">A</try></p>', /no panel 9/],
    ['<p><try figure="lab" preset="Nothing">A</try></p>', /no preset Nothing/],
    ["<p>[=L]</p>", /only in the problem set/],
  ]);
});

test("a mistake in a list is given its own row's line", () => {
  const terms = (row) => `<terms>\nprice | x | <b>Fine.</b>\n${row}\n</terms>`;
  refuses([
    [terms("price | y"), /3 to 4 cells, and this one has 2/, 5],
    [terms("prise | y | Words."), /no ink prise/, 5],
    [terms("price | \\frc | Words."), /\\frc/, 5],
    [terms("price | y | For $5."), /dollar sign/, 5],
    ["<references>\nkey | A | 2000 | Title |  |  |\n</references>", /neither a journal/, 4],
  ]);
});

/** The place of `words` in one of some files. */
function placeOf(sources, words) {
  const { file, text } = sources.find(({ text }) => text.includes(words));
  return `${file}:${text.slice(0, text.indexOf(words)).split("\n").length}`;
}

test("so is one that shows only in the whole article", async () => {
  for (const [mistake, pattern, old = "No free lunch</h2>"] of [
    ["<p>See [[99]].</p>", /no #eq-99/],
    ['<p><a href="#nowhere">There</a></p>', /no #nowhere/],
    ["<p>As said [@nobody].</p>", /nobody is not among the references/],
    ['<eq n="9">1</eq>', /already has #eq-9/],
    ["<p>Take $\\omega$ here.</p>", /ω is used before/],
    ["idle | A | 2000 | Title | Journal |  |", /idle is never cited/, "<references>"],
  ]) {
    const sources = articleWith(old, `${old}\n${mistake}\n`);
    const place = placeOf(sources, `${old}\n`).replace(/\d+$/, (line) => Number(line) + 1);
    await assert.rejects(buildPage(engine, sources), saying(place, pattern));
  }
});

test("and one in the class kit", () => {
  for (const [name, old, mistake, pattern] of [
    ["problems", "\\$101 to", "$101 to", /dollar sign/],
    ["problems", "[=Q]", "[=Z]", /bill quotes Z/],
    ["problems", 'controls="bought"', 'controls="sold"', /sold/],
    ["problems", 'trades="1"', 'trade="1"', /trade/],
    ["solutions", "[=rest]", "[=others]", /bill quotes others/],
    ["naming", "Name", "{Name", /cannot read/],
    ["guide", "</h1>", "</h1>[[99]]", /no #eq-99/],
  ]) {
    const read = (name) => readSource(`www/class/text/${name}.html`);
    const changed = read(name);
    changed.text = changed.text.replace(old, () => mistake);
    assert.throws(
      () => classPages(engine, (wanted) => (wanted === name ? changed : read(wanted))),
      saying(placeOf([changed], mistake), pattern),
    );
  }
});
