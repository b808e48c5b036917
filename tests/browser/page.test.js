// The article.

import assert from "node:assert/strict";
import test from "node:test";
import { parseHTML } from "linkedom";
import { showClaim } from "../../www/page/claim-row.ts";
import {
  drag,
  eventually,
  figureOn,
  fileUrl,
  openMore,
  paramsOf,
  pick,
  pictureOf,
  shows,
  type,
  update,
  useBrowser,
} from "../support/browser.js";

const rig = useBrowser();
const allParams = (page) =>
  page.locator("llob-figure").evaluateAll((figures) => figures.map(({ params, pinned }) => [params, pinned]));
/** Ticks or clears a figure's box for the shared rate. */
async function link(page, id, on) {
  await openMore(figureOn(page, id));
  await figureOn(page, id).getByLabel("Use this rate in every figure").setChecked(on);
  await page.keyboard.press("Escape");
}
const rateOf = async (page, id) => (await paramsOf(figureOn(page, id))).rate;

test("by double-click it has the whole paper, draws every figure, and asks the network for nothing", async () => {
  const requests = [];
  const page = await rig.open(fileUrl("dist/index.html"), {
    prepare: (page) => page.on("request", (request) => requests.push(request.url())),
  });
  const all = (selector) => page.locator(selector).allTextContents();
  assert.deepEqual(await all("h2 .kicker"), [
    ..."I II III IV V VI VII VIII IX X XI".split(" ").map((n) => `Section ${n}`),
    ...[..."ABCD"].map((n) => `Appendix ${n}`),
  ]);
  assert.deepEqual(
    (await all("figcaption")).flatMap((caption) => /^Figure\s(\d)/.exec(caption)?.[1] ?? []),
    [..."12345678"],
  );
  assert.deepEqual(
    (await all(".equation .number")).sort(),
    ["(1-a)", "(1-b)", ...Array.from({ length: 59 }, (_, i) => `(${i + 1})`)].sort(),
  );
  // BibTeX has double braces of its own.
  const [citation] = await all("#references pre");
  const text = (await page.locator("main").textContent()).replace(citation, "");
  assert.doesNotMatch(text, /\$(?!\d)|\{\{|\[\[|\\[a-z]|NaN/);
  assert.ok((await page.locator(".key + .terms").count()) >= 4);
  assert.equal(await page.locator(".exercise").count(), 10);
  assert.ok((await figureOn(page, "staircase").boundingBox()).y < 400);
  for (const figure of await page.locator(".scene llob-figure").all()) await pictureOf(figure);
  assert.deepEqual(
    requests.filter((url) => !/^(file|blob|data):/.test(url)),
    [],
  );
});

test("a number in a sentence is dragged or stepped, and its results, words and figure follow", async () => {
  const page = await rig.article();
  const [number, result, words] = [
    '[adjustable][name="rate"]',
    '[name="atTwo"][format="%"]',
    "[format*='?']:not([format*='#'])",
  ].map((selector) => page.locator(`[figure="decay"]${selector}`));
  await shows(result, /^46%$/);
  await number.press("Home");
  await shows(result, /^41%$/);
  await shows(words, /much the same/);
  await drag(number, [
    [0.5, 0.5],
    [4, 0.5],
  ]);
  assert.ok((await rateOf(page, "decay")) > 0.01);
  await number.press("End");
  await shows(result, /^58%$/);
  assert.equal(await number.textContent(), "1000");
});

test("words have their curve's colour, and every phrase that sets a figure works", async () => {
  const page = await rig.article();
  const colour = (locator) => locator.first().evaluate((element) => getComputedStyle(element).color);
  const svg = await (await fetch(rig.site.url("dist/figures/bid-ask.svg"))).text();
  const hex = (await colour(page.locator("p .ink-bids")))
    .match(/\d+/g)
    .map((part) => Number(part).toString(16).padStart(2, "0"))
    .join("");
  assert.match(svg, new RegExp(`stroke="#${hex}"`, "i"));
  await page.getByRole("button", { name: "go as fast as you can" }).click();
  assert.deepEqual(await paramsOf(figureOn(page, "decay")), { rate: 1000, until: 20 });
  await page.getByRole("button", { name: "sell in sudden bursts" }).click();
  await shows(page.locator('[figure="round-trip"][format*="?"]:not([format*="#"])'), /pays you/);
});

test("each figure has its own rate, until the reader shares one", async () => {
  const page = await rig.article();
  const boxOf = (id) => page.locator(`[data-figure="${id}"][data-linked]`);
  await type(figureOn(page, "decay"), "rate", "1000");
  assert.equal(await rateOf(page, "order-book"), 1);
  assert.equal(await page.locator("[data-linked]:checked").count(), 0);
  await link(page, "decay", true);
  assert.equal(await rateOf(page, "order-book"), 1000);

  await pick(figureOn(page, "reversal"), "Reset");
  assert.deepEqual([await rateOf(page, "reversal"), await rateOf(page, "decay")], [10, 1000]);
  assert.equal(await boxOf("reversal").isChecked(), false);
  await page.getByRole("button", { name: "Unlink rates (1000)" }).click();
  assert.deepEqual([await rateOf(page, "order-book"), await rateOf(page, "decay")], [1000, 1000]);
  await eventually(() => assert.match(new URL(page.url()).hash, /^#order-book.rate=1000&/));
});

test("a link's rate is shared down the page, unless a figure is unlinked", async () => {
  const page = await rig.article("#rate=10");
  assert.equal(await rateOf(page, "decomposition"), 10);
  await link(page, "bid-ask", false);
  await type(figureOn(page, "decay"), "rate", "42");
  assert.deepEqual(
    [await rateOf(page, "reversal"), await rateOf(page, "decomposition"), await rateOf(page, "bid-ask")],
    [42, 42, 10],
  );
  // A far figure, and the sentences that quote it, catch up as the reader comes near.
  const quoted = page.locator('[figure="y-ratio"][adjustable]');
  await quoted.scrollIntoViewIfNeeded();
  await shows(quoted, /^42$/);
  await type(figureOn(page, "bid-ask"), "rate", "3");
  assert.equal(await rateOf(page, "decay"), 42);
  await link(page, "bid-ask", true);
  assert.equal(await rateOf(page, "bid-ask"), 42);
});

test("the link holds the whole state, through a jump and a reload", async () => {
  const page = await rig.article("#rate=3");
  await link(page, "reversal", false);
  await pick(figureOn(page, "decay"), "Pin");
  await update(figureOn(page, "decay"), { rate: 0.5, until: 9 });
  await update(figureOn(page, "lab"), { schedule: "1:2_3:-4:0", rate: 4 });
  await update(figureOn(page, "exercise-size"), { guess: 2, reveal: true });
  await page.locator(".more summary").click();
  await page.getByRole("button", { name: "Theme" }).click();
  await page.locator("#place summary").click();
  await page.getByRole("link", { name: "No free lunch" }).click();
  const before = await allParams(page);
  await page.reload();
  assert.deepEqual(await allParams(page), before);
  const shared = await rig.open(page.url());
  assert.deepEqual(await allParams(shared), before);
  assert.equal(await shared.locator('[data-figure="reversal"][data-linked]').isChecked(), false);
  assert.equal(await shared.locator("html").getAttribute("data-theme"), "dark");
  await eventually(async () =>
    assert.ok(Math.abs((await shared.locator("#manipulation").boundingBox()).y) < 60),
  );
});

test("a bad value in a link falls back with a notice, as text", async () => {
  const page = await rig.article("#rate=30&decay.until=<b>soon</b>&nonesuch.x=1");
  await shows(
    page.locator(".toast"),
    /“decay.until” was left at its default: until must be .*<b>soon<\/b>.*“nonesuch.x”/s,
  );
  assert.equal(await page.locator(".toast li *").count(), 0);
  assert.deepEqual(await paramsOf(figureOn(page, "decay")), { rate: 30, until: 5 });
});

test("references preview in place, symbols explain themselves, and a jump unfolds a derivation", async () => {
  const page = await rig.article();
  const [reference, card] = [page.locator('a[href="#eq-9"]:visible').first(), page.getByRole("tooltip")];
  await reference.hover();
  assert.equal(await card.textContent(), await page.locator("#eq-9").textContent());
  await page.keyboard.press("Escape");
  assert.equal(await card.isVisible(), false);
  await page.locator("#introduction span[data-preview]").first().hover();
  await shows(card, /whole volume/);
  assert.equal(await page.locator("#eq-40").isVisible(), false);
  await page.locator('#claim-kink-sign a[href="#eq-40"]').click();
  assert.equal(await page.locator("#eq-40").isVisible(), true);
});

test("the claims are computed again in the browser, and each correction has its note", async () => {
  const page = await rig.article();
  await page.locator("#claim-slow-return .computed").evaluate((cell) => (cell.textContent = "stale"));
  await page.locator("#claims-status").scrollIntoViewIfNeeded();
  await shows(page.locator("#claims-status"), /Your browser has just computed/);
  await shows(page.locator("#claim-slow-return"), /0\.250\.33333corrected/);
  assert.deepEqual(
    [
      await page.locator("tr.corrected").count(),
      await page.locator(".correction").count(),
      await page.locator("tr.holds").count(),
    ],
    [10, 10, 20],
  );
  const stray = { id: "slow-return", paper: 0.25, computed: 7, verdict: "unexplained" };
  const { document: copy } = parseHTML(await page.content());
  showClaim(copy, stray);
  assert.match(
    copy.querySelector("#claim-slow-return.unexplained .verdict").textContent,
    /suspect our solver/,
  );
  await page.locator("#claim-slow-return [data-visit]").click();
  assert.equal(await rateOf(page, "reversal"), 0.001);
});

test("the reader's PDF opens beside the page and goes nowhere", async () => {
  const page = await rig.article();
  const pdf = await page.pdf({ pageRanges: "1" });
  const sent = [];
  page.on(
    "request",
    (request) =>
      request.url().startsWith("http") && !request.url().endsWith(".svg") && sent.push(request.url()),
  );
  await page.locator("#pdf-file").setInputFiles({
    name: "paper.html",
    mimeType: "text/html",
    buffer: Buffer.from("<script>alert(1)</script>"),
  });
  await shows(page.locator(".pane"), /is not a PDF/);
  await page
    .locator("#pdf-file")
    .setInputFiles({ name: "paper.pdf", mimeType: "application/pdf", buffer: pdf });
  assert.match(await page.locator(".pane iframe").getAttribute("src"), /^blob:/);
  // A phone would show only its first page there.
  assert.equal(
    await page.getByRole("link", { name: "Open it in a tab" }).getAttribute("href"),
    await page.locator(".pane iframe").getAttribute("src"),
  );
  const [text, pane] = [await page.locator("main").boundingBox(), await page.locator(".pane").boundingBox()];
  assert.ok(text.x + text.width <= pane.x);
  assert.deepEqual(sent, []);
});
