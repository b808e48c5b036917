/** The scripts that write PDF, PNG and GIF. Each is a file that is loaded when wanted. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "esbuild";
import subsetFont from "subset-font";
import { comment, packageNotices, read } from "./notices.ts";
import { bundle } from "./scripts.ts";

const ARIMO = "node_modules/@expo-google-fonts/arimo";

const between = (first: number, last: number): string =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i)).replace(
    /\p{Cn}/gu,
    "",
  );

/** Latin, Greek, Cyrillic, and the signs that figures use. A test checks that none is missing. */
export const LETTERS = `${between(0x20, 0x7e)}${between(0xa0, 0x17f)}șțȘȚ${between(0x384, 0x3ce)}${between(0x400, 0x45f)}${between(0x2080, 0x2089)}\u202f„‘’“”–—…€←→−√∞≈≤≥`;

async function fonts(): Promise<string> {
  const cut = async (name: string): Promise<string> => {
    const font = readFileSync(`${ARIMO}/${name}/Arimo_${name}.ttf`);
    const options = { targetFormat: "sfnt" as const, keepFeatures: [], noHinting: true };
    return (await subsetFont(font, LETTERS, options)).toString("base64");
  };
  return JSON.stringify({ normal: await cut("400Regular"), italic: await cut("400Regular_Italic") });
}

/** jsPDF loads these to turn HTML and SVG into bitmaps, which is never asked of it. */
const withoutRasterisers: Plugin = {
  name: "without-rasterisers",
  setup(bundler): void {
    const filter = /^(canvg|dompurify|html2canvas)$/;
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "unused" }));
    bundler.onLoad({ filter, namespace: "unused" }, () => ({ contents: "" }));
  },
};

/** The files by name, and the notices of what they bundle. `notices` are llob's own. */
export async function printers(notices: string): Promise<[files: Record<string, string>, notices: string]> {
  const define = { FONTS: await fonts(), LETTERS: JSON.stringify(LETTERS) };
  const resvg = gzipSync(readFileSync("node_modules/@resvg/resvg-wasm/index_bg.wasm")).toString("base64");
  const pdf = await bundle("www/print/pdf.ts", {
    define,
    charset: "ascii",
    plugins: [withoutRasterisers],
  });
  const png = await bundle("www/print/png.ts", {
    format: "esm",
    define: { ...define, PACKED_RESVG: JSON.stringify(resvg) },
  });
  const gif = await bundle("www/print/gif.ts");
  const font = `PDF, PNG and GIF files are lettered in a subset of Arimo.\n\n${read(`${ARIMO}/LICENSE_FONT`)}`;
  const [ofPdf, ofPng, ofGif] = [pdf, png, gif].map(({ inputs }) => packageNotices(inputs));
  const files = {
    "llob-pdf.js": `${comment([notices, ofPdf, font].join("\n\n"))}${pdf.text}`,
    "llob-gif.js": `${comment([notices, ofGif].join("\n\n"))}${gif.text}`,
    "cli-png.js": `${comment([notices, ofPng, font].join("\n\n"))}${png.text}`,
  };
  return [files, [ofPdf, ofPng, ofGif, font].join("\n\n")];
}
