// Folders that last as long as the tests, and what a PDF holds.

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
