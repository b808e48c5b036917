/** The scripts that write PDF and PNG. They are large, so each is a file that is loaded when wanted. */

import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Plugin } from "esbuild";
import subsetFont from "subset-font";
import { comment, packageNotices, read } from "./notices.ts";
import { bundle } from "./scripts.ts";

const ARIMO = "node_modules/@expo-google-fonts/arimo";

const between = (first: number, last: number): string =>
  String.fromCharCode(...Array.from({ length: last - first + 1 }, (_, i) => first + i));

/** Latin, Greek, and the signs that figures use. A test checks that none is missing. */
export const LETTERS = `${between(0x20, 0x7e)}${between(0xa0, 0xff)}${between(0x391, 0x3c9)}₀₁₂₃‘’“”–—…€←→−√∞≈≤≥`;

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

/** The two files by name, and the notices of what they bundle. `notices` are llob's own. */
export async function printers(notices: string): Promise<[files: Record<string, string>, notices: string]> {
  const FONTS = await fonts();
  const resvg = gzipSync(readFileSync("node_modules/@resvg/resvg-wasm/index_bg.wasm")).toString("base64");
  const pdf = await bundle("www/print/pdf.ts", {
    define: { FONTS },
    charset: "ascii",
    plugins: [withoutRasterisers],
  });
  const png = await bundle("www/print/png.ts", {
    format: "esm",
    define: { FONTS, PACKED_RESVG: JSON.stringify(resvg) },
  });
  const font = `PDF and PNG files are lettered in a subset of Arimo.\n\n${read(`${ARIMO}/LICENSE_FONT`)}`;
  const [ofPdf, ofPng] = [packageNotices(pdf.inputs), packageNotices(png.inputs)];
  const files = {
    "llob-pdf.js": `${comment([notices, ofPdf, font].join("\n\n"))}${pdf.text}`,
    "cli-png.js": `${comment([notices, ofPng, font].join("\n\n"))}${png.text}`,
  };
  return [files, [ofPdf, ofPng, font].join("\n\n")];
}
