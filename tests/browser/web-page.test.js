// What people do with any page: copy, find, translate, read in a reader mode, cite and report.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { parseHTML } from "linkedom";
import { parse } from "yaml";
import { addCitation } from "../../tools/build/citation.ts";
import { eventually, figureOn, pictureOf, ready, shows, update, useBrowser } from "../support/browser.js";
import { readPdf } from "../support/files.js";
import { launchWebKit } from "../support/webkit.js";

const rig = useBrowser();
const CLIPBOARD = { permissions: ["clipboard-read", "clipboard-write"] };
const pasted = (page) => page.evaluate(() => navigator.clipboard.readText());

test("a selection carries its formulas as TeX, and an equation's number copies it", async () => {
  const page = await rig.article("#at=eq-15", CLIPBOARD);
  await page.getByRole("button", { name: "(15): copy as TeX" }).click();
  assert.match(await pasted(page), /^\\\[ \\begin\{gathered\} I\(Q\) = \{Y\} \{\\sqrt\{Q\/L\}\}.* \\\]$/);
  await page.locator("#eq-15").evaluate((equation) => {
    getSelection().setBaseAndExtent(equation.previousElementSibling.firstChild, 4, equation, 2);
  });
  await page.keyboard.press("Control+c");
  const lines = (await pasted(page)).split("\n");
  assert.match(lines[0], /^impact is \$I = A\\sqrt\{DT\}\$\. With \$T = Q\/m_0\$ .* a name, \$Y\$:$/);
  assert.deepEqual([lines.length, lines[2]], [3, "(15)"]);
});

test("a link to the words of a closed note opens it, and a closed note takes no room", async () => {
  const page = await rig.article("#:~:text=calls%20the%20tail%20an%20inverse%20square");
  const note = page.locator('[data-claim="tail-power"]');
  await eventually(async () => assert.ok((await note.boundingBox()).height > 20));
  await eventually(async () => assert.ok(Math.abs((await note.boundingBox()).y - 450) < 450));
  assert.equal(await note.evaluate((own) => own.previousElementSibling.ariaExpanded), "true");
  const others = await page.$$eval(".note[hidden]", (all) => all.map((one) => one.hidden + one.offsetHeight));
  assert.ok(others.length >= 20);
  assert.deepEqual([...new Set(others)], ["until-found0"]);
});

test("formulas and code are not for translation, and live numbers outlast one", async () => {
  const page = await rig.article("#at=figure-decay");
  assert.equal(
    await page.$$eval(
      "math, code, pre",
      (all) => all.filter((one) => one.closest(".maths, code, pre").translate).length,
    ),
    0,
  );
  const [number, words] = [":not([format*='?']:not([format*='#']))", "[format*='?']:not([format*='#'])"].map(
    (kind) => page.locator(`[figure="decay"][name="atTwo"]${kind}`),
  );
  // As a browser does, this replaces what may be translated with a copy that has other words.
  await words.evaluate((own) => {
    const copy = own.cloneNode();
    copy.innerHTML = "<font>mehr als</font>";
    own.replaceWith(copy);
  });
  await update(figureOn(page, "decay"), { rate: 1000 });
  assert.deepEqual([await number.textContent(), await words.textContent()], ["58%", "mehr als"]);
  await update(figureOn(page, "decay"), { rate: 0.01 });
  assert.equal(await words.textContent(), "much the same as");
});

test("Firefox's reader mode gets each equation once, and nothing of the ten-minute path", async () => {
  const page = await rig.article();
  await page.addScriptTag({ path: "node_modules/@mozilla/readability/Readability.js" });
  const { text, pictures, equations } = await page.evaluate(() => {
    const copy = new DOMParser().parseFromString(document.documentElement.outerHTML, "text/html");
    const { body } = new DOMParser().parseFromString(
      new globalThis.Readability(copy).parse().content,
      "text/html",
    );
    const equations = [...body.querySelectorAll("math[display=block]")].map((one) =>
      one.getAttribute("alttext"),
    );
    return { text: body.textContent, pictures: body.querySelectorAll("svg").length, equations };
  });
  assert.match(text, /A pension fund that wants/);
  assert.doesNotMatch(text, /Real markets do the same|why not cash in/);
  assert.ok(equations.length > 40, String(equations.length));
  assert.deepEqual([pictures, new Set(equations).size], [0, equations.length]);
});

test("the tags and the BibTeX agree with CITATION.cff, and only a setting gives an address", () => {
  const { title, version } = parse(readFileSync("CITATION.cff", "utf8"));
  const built = (address) => {
    const { document: page } = parseHTML(
      `${readFileSync("www/shell.html", "utf8").replace("<main>", '<main><pre id="bibtex"></pre>')}`,
    );
    process.env.LLOB_PROJECT_URL = address;
    addCitation(page);
    return [page.head.innerHTML, page.getElementById("bibtex").textContent];
  };
  const [head, bibtex] = built("");
  assert.ok(
    head.includes(`name="citation_title" content="${title}"`) && head.includes('property="og:title"'),
  );
  assert.ok(bibtex.includes(`title = {${title}}`) && bibtex.includes(`{Version ${version}}`));
  assert.doesNotMatch(head + bibtex, /https?:/);
  for (const text of built("https://example.org/a/llob/"))
    assert.match(text, /https:\/\/example.org\/a\/llob["}]/);
  assert.throws(() => built("example.org"), /LLOB_PROJECT_URL must be/);
});

test("a report carries the version, the place and the figure's state", async () => {
  const page = await rig.article("#decay.rate=42&at=figure-decay", CLIPBOARD);
  const open = async () => {
    await page.getByLabel("More", { exact: true }).first().click();
    await page.getByRole("button", { name: "Report a mistake" }).click();
    await page.getByLabel("Your report").waitFor();
  };
  await page.evaluate(() => document.querySelector("meta[name=llob-project]")?.remove());
  await open();
  assert.equal(await page.locator(".report a").count(), 0);
  await page.locator(".report").getByRole("button", { name: "Copy" }).click();
  const report = await pasted(page);
  assert.match(report, /Version: llob \d.*Place: decay, near “\w.*Figure: decay.*#decay.rate=42&at=decay\n/s);
  await page.keyboard.press("Escape");
  await page.evaluate(() =>
    document.head.insertAdjacentHTML(
      "beforeend",
      '<meta name="llob-project" content="https://example.org/llob">',
    ),
  );
  await open();
  const address = new URL(await page.locator(".report a").getAttribute("href"));
  assert.deepEqual([address.pathname, address.searchParams.get("body")], ["/llob/issues/new", report]);
});

test("if the solver's script is lost, the figures say so, and come alive when it arrives", async () => {
  let lost = true;
  const prepare = (page) =>
    page.route("**/llob-solver.js", (route) => (lost ? route.abort() : route.continue()));
  const page = await rig.article("", { prepare, expected: /Failed to load/ });
  const figure = figureOn(page, "staircase");
  await shows(figure.locator(".message"), /the solver has not arrived\. Trying again/);
  lost = false;
  await shows(figure.locator(".message"), /^$/);
  await update(figure, { bought: 300 });
  await pictureOf(figure);
  assert.ok(await figure.locator("canvas").isVisible());
  assert.ok(page.workers().length > 0);
});

test("under Trusted Types a figure prints, with a policy or with none allowed", async () => {
  for (const policies of ["", "; trusted-types 'none'"]) {
    const csp = encodeURIComponent(`require-trusted-types-for 'script'${policies}`);
    const page = await rig.open(rig.site.url(`dist/embed.html?csp=${csp}#figure=decay`), {
      expected: /Trusted/,
    });
    await ready(page.locator("llob-figure"));
    assert.equal(page.workers().length > 0, !policies);
    const text = readPdf(await page.pdf()).pages.join();
    assert.match(text, /Every rate drops|propagator/);
    assert.doesNotMatch(text, /Not drawn/);
  }
});

test("on a phone, only the canvases near the window hold pixels, and the others come back", async () => {
  const page = await rig.article("", { viewport: { width: 390, height: 800 }, deviceScaleFactor: 3 });
  const first = await pictureOf(figureOn(page, "staircase"));
  const megabytes = await page.evaluate(async () => {
    const figures = [...document.querySelectorAll(".part-one .scene:not(.exercise) llob-figure")];
    for (const figure of figures) {
      figure.closest(".scene").scrollIntoView();
      await figure.ready;
      for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame);
    }
    const sizes = figures.map(({ shadowRoot }) => shadowRoot.querySelector("canvas"));
    return sizes.map(({ width, height }) => (4 * width * height) / 1e6);
  });
  assert.ok(megabytes.length > 12 && megabytes.filter(Boolean).length <= 3, String(megabytes));
  await page.evaluate(() => scrollTo(0, 0));
  const canvas = figureOn(page, "staircase").locator("canvas");
  await eventually(async () => assert.ok(await canvas.evaluate(({ width }) => width > 1000)));
  assert.equal(await pictureOf(figureOn(page, "staircase")), first);
});

test(
  "WebKit copies TeX, opens a note, and reads a typed number",
  { skip: process.platform !== "linux" },
  async () => {
    const browser = await launchWebKit();
    try {
      await browser.goto(rig.site.url("dist/index.html#at=eq-17"));
      const found = await browser.evaluate(() => {
        getSelection().selectAllChildren(document.querySelector("#eq-17 .formula"));
        const copy = new ClipboardEvent("copy", { clipboardData: new DataTransfer(), bubbles: true });
        document.body.dispatchEvent(copy);
        const note = document.querySelector('[data-claim="tail-power"]');
        const closed = note.offsetHeight;
        note.previousElementSibling.click();
        const figure = document.querySelector('llob-figure[figure="calculator"]');
        const box = figure.shadowRoot.querySelector("#box-shares");
        box.value = "200k";
        box.dispatchEvent(new Event("change"));
        return [
          copy.clipboardData.getData("text/plain").slice(0, 20),
          closed,
          note.offsetHeight > 20,
          figure.params.shares,
        ];
      });
      assert.deepEqual(found, ["\\[ \\frac{I(t)}{I(T)}", 0, true, 2e5]);
    } finally {
      await browser.close();
    }
  },
);
