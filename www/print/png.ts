/** `cli-png.js`: an SVG as PNG, for the command, which has no canvas. */

import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { fromBase64, unpack } from "../engine/unpack.ts";
import { FACES, FAMILY } from "./fonts.ts";

/** resvg's wasm module, packed. The build supplies it. */
declare const PACKED_RESVG: string;

await initWasm(await unpack(PACKED_RESVG));

/** `scale` is the number of pixels to each of the SVG's. */
export function toPng(svg: string, scale: number): Uint8Array {
  const fontBuffers = Object.values(FACES).map(fromBase64);
  return new Resvg(svg, {
    fitTo: { mode: "zoom", value: scale },
    font: { fontBuffers, defaultFontFamily: FAMILY, sansSerifFamily: FAMILY },
  })
    .render()
    .asPng();
}
