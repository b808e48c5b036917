// dist/cli.js.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import test from "node:test";
import { LETTERS } from "../../tools/build/printers.ts";
import { readPdf, scratchFolder } from "../support/files.js";

const cwd = scratchFolder();
const llob = (...words) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), ...words], { cwd, encoding: "utf8" });

test("flags are read in each way that they may be written", () => {
  const csv = (...words) => llob("figure", ...words, "--format", "csv").stdout;
  assert.match(csv("book-scaling", "--collapse", "--rate=3"), /# rate,3,.*\n# collapse,true/);
  assert.match(csv("book-scaling", "--collapse", "false"), /# collapse,false/);
  assert.match(csv("exercise-reversal", "--sketch", Array(17).fill(-1).join("_")), /# sketch,'-1_-1/);
  assert.match(csv("decomposition", "--gamma", "0.5"), /# Gamma,0.5/);
  assert.equal(llob("figure", "decay", "-o", "short.csv").status, 0);
  assert.match(readFileSync(join(cwd, "short.csv"), "utf8"), /^# figure,decay/);
  assert.match(llob("-h").stdout, /^Usage/);
});

test("no mistake in the flags passes in silence", () => {
  for (const [words, message] of [
    ["figure decay --out", /--out needs a value/],
    ["figure decay -o --rate 3", /--out needs a value/],
    ["figure decay --height=", /--height needs a value/],
    ["figure decay --out decay.bmp", /format must be one of svg, pdf, png, gif, csv/],
    ["figure decay --rte 3", /a parameter of decay must be/],
    ["list --all", /list takes no flags, but was given --all/],
    ["list decay -v", /there is no flag “-v”/],
    ["serve --host 0", /serve takes only --port/],
    ["serve --port", /port must be a whole number/],
  ]) {
    const { status, stdout, stderr } = llob(...words.split(" "));
    assert.deepEqual([status, stdout], [1, ""], words);
    assert.match(stderr, message);
  }
});

test("a PDF is one page of vectors, with its fonts, and its powers of ten keep their signs", () => {
  assert.equal(llob("figure", "two-speeds", "--out", "books.pdf").stderr, "");
  const { pages, fonts, images } = readPdf(join(cwd, "books.pdf"));
  assert.deepEqual([pages.length, images, fonts], [1, 0, { embedded: 2, missing: 0 }]);
  for (const label of [/I\/σ/, /10\s*−4/]) assert.match(pages[0], label);
});

test("the PDF and the PNG show the same picture", async () => {
  for (const out of ["dark.pdf", "dark.png"]) llob("figure", "y-ratio", "--theme", "dark", "--out", out);
  const png = readFileSync(join(cwd, "dark.png"));
  assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [1360, 1014]);
  // Poppler is the one decoder at hand, so the PNG goes to it inside a PDF.
  const { jsPDF } = await import("jspdf");
  const wrapped = new jsPDF({ unit: "pt", format: [510, 380.25], orientation: "landscape" });
  const input = Buffer.from(wrapped.addImage(png, "PNG", 0, 0, 510, 380.25).output("arraybuffer"));
  const grey = (file, input) =>
    execFileSync("pdftoppm", ["-gray", "-r", "192", file], { cwd, input, maxBuffer: 1 << 24 });
  /** The mean of each block of 17 by 13 pixels. */
  const blocks = (image) =>
    image.subarray(-1360 * 1014).reduce(
      (sums, value, i) => {
        sums[Math.floor(i / 1360 / 13) * 80 + Math.floor((i % 1360) / 17)] += value / (17 * 13);
        return sums;
      },
      new Float64Array(80 * 78),
    );
  const [a, b] = [blocks(grey("dark.pdf")), blocks(grey("-", input))];
  const worst = Math.max(...a.map((value, i) => Math.abs(value - b[i])));
  assert.ok(worst < 30 && Math.max(...a) - Math.min(...a) > 90, `blocks differ by up to ${worst}`);
});

test("the fonts of PDF and PNG have every letter that a figure can draw", () => {
  const sources = ["src/figures", "src/draw", "src/plot"].flatMap((folder) =>
    readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith(".rs"))
      .map((file) => readFileSync(join(folder, file), "utf8").replace(/^\s*\/\/.*/gm, "")),
  );
  assert.deepEqual(
    [...new Set(sources.join(""))].filter((c) => c !== "\n" && !LETTERS.includes(c)),
    [],
  );
});

test("and each of those letters is really in them", async () => {
  await import("../../dist/llob-pdf.js");
  const letters = LETTERS.replace(/[\s\u00ad]/g, "");
  const texts = [false, true].flatMap((italic) =>
    letters.match(/.{1,40}/g).map((text) => ({
      runs: [{ text, italic, size: 10, lift: 0 }],
      size: 10,
      colour: [0, 1],
      upright: false,
    })),
  );
  texts.forEach((text, i) => (text.centre = [300, 20 + 20 * i]));
  const { pages } = readPdf(globalThis.llobPdf({ width: 600, height: 800, shapes: [], texts }, "", ""));
  assert.equal(pages[0].replace(/\s/g, "").normalize("NFKC"), (letters + letters).normalize("NFKC"));
});
