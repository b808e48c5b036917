// A lecturer who writes no code makes a handout, saves it, prints it, and edits it again.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import axe from "axe-core";
import {
  eventually,
  figureOn,
  fileUrl,
  paramsOf,
  pictureOf,
  saved,
  share,
  shows,
  type,
  useBrowser,
} from "../support/browser.js";
import { readPdf } from "../support/files.js";
import { launchWebKit } from "../support/webkit.js";

const rig = useBrowser();
const sourceOn = (page) => page.locator("#source").inputValue();
const openFile = (page, name, text) =>
  page.locator("#file").setInputFiles({ name, mimeType: "text/html", buffer: Buffer.from(text) });

const PROSE = `# Impact, week 6

We write $\\eta = m_0/J$ for the pace. A patient fund's order hardly digs a hole, and a hurried one eats the whole triangle.

The price falls back when the order stops, and what is left at $2T$ is:

Selling it all back costs more than the purchase did.

$$y_t = A\\sqrt{Dt}$$
`;

/** Puts the caret after some words of the Markdown, or selects them. */
const caretAt = (page, words, select = false) =>
  page.locator("#source").evaluate(
    (box, [words, select]) => {
      const at = box.value.indexOf(words);
      box.focus();
      box.setSelectionRange(select ? at : at + words.length, at + words.length);
    },
    [words, select],
  );

async function choose(page, menu, label) {
  const option = page.getByLabel(menu).locator("option", { hasText: label }).first();
  await option.waitFor({ state: "attached" });
  await page.getByLabel(menu).selectOption(await option.getAttribute("value"));
}

test("a handout with its own notation, three figures, two phrases, a number and a slider", async (t) => {
  const page = await rig.open(fileUrl("dist/handout.html"));
  await shows(page.locator("#preview llob-value"), /^46%$/);
  await page.locator("#source").fill(PROSE);
  for (const [after, figure] of [
    ["triangle.", "Figure 2."],
    ["is:", "Figure 3."],
    ["did.", "Figure 6."],
  ]) {
    await caretAt(page, after);
    await choose(page, "Insert a figure", figure);
  }
  await caretAt(page, "is:");
  await page.keyboard.type(" ");
  await choose(page, "Insert a live number", "left at 2T (now");
  await caretAt(page, "pace.");
  await choose(page, "Insert a shared slider", "for 3 figures");
  await page.getByRole("button", { name: "Notation" }).click();
  await page.getByLabel("Words or symbol").fill("m0/J");
  await page.getByLabel("Yours", { exact: true }).first().fill("η");
  await page.getByRole("button", { name: "Done" }).click();
  await shows(page.locator("llob-slider label"), /Trading rate η/);

  const first = figureOn(page, "y-ratio");
  await type(first, "rate", "0.1");
  await page.locator("#preview p", { hasText: "patient" }).evaluate((paragraph) => {
    const words = paragraph.lastChild;
    const at = words.data.indexOf("A patient");
    getSelection().setBaseAndExtent(words, at, words, words.data.indexOf(" order"));
  });
  await page.getByRole("button", { name: "Make a phrase" }).click();
  await type(first, "rate", "300");
  await caretAt(page, "a hurried one", true);
  await page.getByRole("button", { name: "Make a phrase" }).click();
  const written = await sourceOn(page);
  assert.match(written, /set="rate=0\.1" reset>A patient fund's<\/llob-set>.*rate=300" reset>a hurried one</);
  assert.doesNotMatch(written, / id=/);
  await page.reload();
  assert.deepEqual([await sourceOn(page), await page.locator("#mistakes").textContent()], [written, ""]);
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa"] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}`),
    [],
  );
  const path = await saved(page, "Save");

  const requests = [];
  const reader = await rig.open(fileUrl(path), {
    prepare: (page) => page.on("request", (one) => requests.push(one.url())),
  });
  await reader.getByRole("button", { name: "a hurried one" }).press("Enter");
  await shows(reader.locator("llob-value"), /^57%$/);
  assert.equal((await paramsOf(figureOn(reader, "reversal"))).rate, 300);
  const { pages } = readPdf(await reader.pdf({ format: "A4" }));
  assert.equal(pages.length, 2);
  assert.match(pages.join(""), /η = 300.*57%|57%.*η = 300/s);
  assert.deepEqual(
    requests.filter((url) => !/^(blob|data):/.test(url)),
    [fileUrl(path)],
  );
  const still = await rig.open(fileUrl(path), { javaScriptEnabled: false });
  assert.deepEqual(
    [await still.locator("img:visible").count(), await still.locator("llob-value").textContent()],
    [3, "46%"],
  );

  const webkit = await launchWebKit();
  t.after(webkit.close);
  await webkit.goto(fileUrl(path));
  await webkit.evaluate(() => document.querySelector("llob-set").click());
  await eventually(async () =>
    assert.equal(await webkit.evaluate(() => document.querySelector("llob-value").textContent), "41%"),
  );

  const again = await rig.open(fileUrl("dist/handout.html"));
  await again.locator("#file").setInputFiles(path);
  await eventually(async () => assert.equal(await sourceOn(again), written));
  await shows(again.locator("llob-slider label"), /η/);
});

test("a mistake is shown at its line, the rest still draws, and nobody's script runs", async () => {
  const page = await rig.open(fileUrl("dist/handout.html"));
  const run = "globalThis.ran=1";
  const markdown = [
    "# Theirs\n",
    "It costs $5 or $10, and\nso $\\frac{1}{$ is cut.\n",
    `<llob-figure figure="decay" rate="fast" onclick="${run}"></llob-figure>\n`,
    '<llob-value figure="decay" name="atThree"></llob-value> <llob-set figure="nope" set="rate=1">Go</llob-set>\n',
    `<img src=x onerror="${run}"> [a](javascript:${run}) $\\href{javascript:${run}}{b}$ ![c](https://example.org/c.png)\n`,
    '<llob-set figure="decay" set="rate=1>Cut',
  ].join("\n");
  const json = JSON.stringify({ kind: "llob handout", version: 1, markdown }).replaceAll("<", "\\u003c");
  await openFile(
    page,
    "a.html",
    `<script>${run}</script><script type="application/json" id="llob-handout">${json}</script>`,
  );
  await pictureOf(figureOn(page, "decay"));
  const expected = [
    /^Line 4 /,
    /^Line 6 .*no attribute “onclick”/,
    /^Line 6 .*“rate” was set to its default/,
    /^Line 8 .*atTwo.*“atThree”/,
    /^Line 8 .*no figure “nope”/,
    /^Line 10 .*no tag <img>/,
    /^Line 10 .*offline/,
    /^Line 12 .*quotation mark/,
  ];
  await eventually(async () => {
    const listed = await page.locator("#mistakes li").allTextContents();
    assert.equal(listed.length, expected.length, listed.join("\n"));
    for (const [i, pattern] of expected.entries()) assert.match(listed[i], pattern);
  });
  await figureOn(page, "decay").locator("canvas").click();
  assert.deepEqual(
    await page.evaluate(() => [
      globalThis.ran,
      document.querySelectorAll("#preview :is(a, img, script)").length,
    ]),
    [undefined, 0],
  );
  await shows(page.locator("#preview"), /It costs \$5 or \$10/);
});

test("no draft is replaced: not by a file, by another tab, or by a figure from Share", async () => {
  const page = await rig.open(rig.site.url("dist/handout.html"));
  await page.locator("#source").fill("# Mine\n");
  await openFile(page, "old.html", readFileSync("tests/fixtures/handout-1.html"));
  await shows(page.locator("#preview llob-value").first(), /^54%$/);
  assert.deepEqual(
    [await page.locator("#mistakes").textContent(), await page.locator("#preview .katex").count()],
    ["", 2],
  );
  await openFile(page, "essay.html", "<p>Words");
  await shows(page.locator("#notice"), /was not opened: it is neither/);
  await choose(page, "Drafts", "Mine");
  assert.equal(await sourceOn(page), "# Mine\n");

  const [article] = await Promise.all([page.waitForEvent("popup"), page.evaluate(() => void window.open())]);
  await article.goto(rig.site.url("dist/figures.html#rate=30&at=figure-decay"));
  await share(figureOn(article, "decay"));
  const [other] = await Promise.all([
    article.waitForEvent("popup"),
    article.getByRole("link", { name: "Write a handout" }).click(),
  ]);
  await eventually(async () =>
    assert.match(await sourceOn(other), /^# Mine\n\n<llob-figure figure="decay" rate="30"/),
  );
  await page.locator("#source").fill("# Mine, in the first tab\n");
  for (const [tab, pattern] of [
    [page, /first tab/],
    [other, /llob-figure/],
  ]) {
    await tab.reload();
    assert.match(await sourceOn(tab), pattern);
  }
});
