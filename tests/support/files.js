// Folders that last as long as the tests, and what a PDF holds.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const root = mkdtempSync(join(tmpdir(), "llob-"));
process.on("exit", () => rmSync(root, { recursive: true, force: true }));

/** A new folder outside the checkout, which holds `files`. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(root, "folder-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** The text of each page, and counts of the fonts and the bitmaps, as Poppler reads them. */
export function readPdf(source) {
  const path = typeof source === "string" ? source : join(scratchFolder({ "a.pdf": source }), "a.pdf");
  const ask = (tool, ...words) => execFileSync(tool, words, { encoding: "utf8", maxBuffer: 1 << 26 });
  const rows = (table) => table.trim().split("\n").slice(2);
  const fonts = rows(ask("pdffonts", path));
  const embedded = fonts.filter((row) => /yes +\w+ +\w+ +\d+ +\d+$/.test(row)).length;
  return {
    pages: ask("pdftotext", "-raw", path, "-").split("\f").slice(0, -1),
    fonts: { embedded, missing: fonts.length - embedded },
    images: rows(ask("pdfimages", "-list", path)).length,
  };
}

/** What a GIF's own blocks say of it. */
export function readGif(file) {
  assert.equal(file.toString("latin1", 0, 6), "GIF89a");
  const paletteAt = (at) => (file[at] & 0x80 ? 3 << ((file[at] & 7) + 1) : 0);
  let [at, frames] = [13 + paletteAt(10), 0];
  while (file[at] !== 0x3b) {
    const isFrame = file[at] === 0x2c;
    frames += isFrame;
    at += isFrame ? 11 + paletteAt(at + 9) : 2;
    while (file[at]) at += file[at] + 1;
    assert.ok(++at < file.length, "the GIF is cut short");
  }
  const [width, height] = [file.readUInt16LE(6), file.readUInt16LE(8)];
  return { width, height, frames, loops: file.includes("NETSCAPE2.0\x03\x01\0\0"), bytes: file.length };
}
