// Parts of dist/, copied and carried about as teachers do. Share offers only what will work from there.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { build } from "esbuild";
import { FIGURES } from "../../www/params/catalogue.ts";
import { escapeHtml } from "../../www/params/text.ts";
import {
  assertLive,
  dataOf,
  figureOn,
  fileUrl,
  paramsOf,
  share,
  shows,
  useBrowser,
} from "../support/browser.js";
import { readPdf, scratchFolder } from "../support/files.js";

const rig = useBrowser();
const built = (name) => readFileSync(`dist/${name}`, "utf8");
const copies = (...names) => Object.fromEntries(names.map((name) => [name, built(name)]));
const MISSING = { expected: /Failed to load resource|Not allowed to load local resource/ };
const ALWAYS = ["HTML file", "SVG", "PNG", "CSV"];
const ALL = ["Link", "Iframe", "Element", "HTML file", "PDF", "SVG", "PNG", "GIF", "CSV"];
const FIGURE = '<llob-figure figure="reversal" rate="3"></llob-figure>';

async function assertSavesItself(figure, menu) {
  const saved = (await rig.open(fileUrl(await menu.file("HTML file")))).locator("llob-figure");
  assert.deepEqual(await dataOf(saved), await dataOf(figure));
  await assertLive(saved);
  return saved;
}

test("the checkout's own index.html leads to the built page, or says how to build it", async () => {
  const page = await rig.open(`${fileUrl("index.html")}#rate=30`);
  await page.waitForURL(/dist\/index.html#rate=30$/);
  const unbuilt = scratchFolder({ "index.html": readFileSync("index.html") });
  await shows(
    (await rig.open(fileUrl(join(unbuilt, "index.html")), MISSING)).locator("main"),
    /built first.*npm start/s,
  );
});

test("the article as one file needs no other", async () => {
  const url = fileUrl(join(scratchFolder(copies("article.html")), "article.html"));
  const requests = [];
  const prepare = (page) => page.on("request", (request) => requests.push(request.url()));
  const page = await rig.open(`${url}#rate=30`, { prepare });
  assert.equal(await page.locator("llob-figure").count(), FIGURES.length);
  const figure = figureOn(page, "decay");
  assert.equal((await paramsOf(figure)).rate, 30);
  await assertLive(figure);
  const menu = await share(figure);
  assert.deepEqual(menu.offers, ALL.slice(3));
  assert.equal(readPdf(await menu.file("PDF")).pages.length, 1);
  await assertSavesItself(figure, menu);
  assert.deepEqual(
    requests.filter((other) => !/^(blob|data):/.test(other) && !other.startsWith(url)),
    [],
  );
  const still = (await rig.open(url, { javaScriptEnabled: false })).locator("llob-figure > img").first();
  assert.equal(await still.evaluate((image) => image.naturalWidth), 680);
});

test("with all of dist/ at hand, on any origin or in a folder, everything is offered", async () => {
  const page = '<script src="dist/llob-figure.js"></script>';
  const folder = scratchFolder({ "a.html": page.replace("dist/", fileUrl("dist/") + "/") + FIGURE });
  for (const opened of [
    rig.open(rig.site.page(page + FIGURE)),
    rig.host(FIGURE),
    rig.open(fileUrl(join(folder, "a.html"))),
  ])
    assert.deepEqual((await share((await opened).locator("llob-figure"))).offers, ALL);
  assert.deepEqual((await share((await rig.embed("figure=decay")).figure)).offers, ALL);
});

test("with one file copied, only what that file can do is offered", async () => {
  const script = rig.other.put("alone/llob-figure.js", built("llob-figure.js"));
  // Some servers answer every address with their own page.
  rig.other.put("alone/embed.html", "<p>Welcome");
  for (const site of [rig.site, rig.other]) {
    const figure = (await rig.open(site.page(`<script src="${script}"></script>${FIGURE}`), MISSING)).locator(
      "llob-figure",
    );
    assert.deepEqual((await share(figure)).offers, ["Element", ...ALWAYS]);
  }
  const embed = fileUrl(join(scratchFolder(copies("embed.html")), "embed.html"));
  const figure = (await rig.open(`${embed}#figure=decay`, MISSING)).locator("llob-figure");
  assert.deepEqual((await share(figure)).offers, ["Link", "Iframe", ...ALWAYS]);
});

test("after a bundler has rewritten the script, the saved file still runs, and can save another", async () => {
  const { outputFiles } = await build({
    entryPoints: ["dist/llob-figure.js"],
    bundle: true,
    minify: true,
    format: "esm",
    target: "es2020",
    write: false,
  });
  const app = rig.site.put("assets/app.js", outputFiles[0].text);
  const figure = (
    await rig.open(rig.site.page(`<script type=module src="${app}"></script>${FIGURE}`))
  ).locator("llob-figure");
  const menu = await share(figure);
  assert.deepEqual(menu.offers, ALWAYS);
  const saved = await assertSavesItself(figure, menu);
  await assertSavesItself(saved, await share(saved));
});

test("in a notebook's frame, which has no address, no link is offered", async () => {
  const source = built("embed.html").replace(
    'data-llob-embed="figure=decay"',
    'data-llob-embed="figure=decay&amp;theme=light"',
  );
  const page = await rig.open(
    rig.site.page(`<iframe width=700 height=700 srcdoc="${escapeHtml(source)}"></iframe>`),
  );
  const figure = page.frameLocator("iframe").locator("llob-figure");
  assert.deepEqual((await share(figure)).offers, ALWAYS);
  assert.equal(await figure.locator(".message").textContent(), "");
});

test("a frame whose address has lost its figure says so", async () => {
  const source = `data:text/html;base64,${btoa(unescape(encodeURIComponent(built("embed.html"))))}`;
  const page = await rig.open(rig.site.page(`<iframe width=700 height=300 src="${source}"></iframe>`));
  const message = page.frameLocator("iframe").locator(".message");
  await shows(message, /No figure is named/);
  assert.ok((await message.boundingBox()).y < 260, "it is in view");
  assert.equal(await (await rig.embed("figure=decay")).figure.locator(".message").textContent(), "");
});
