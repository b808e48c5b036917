/** `cli-png.js`: an SVG as pixels, for the command, which has no canvas. */

import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { fromBase64, unpack } from "../engine/unpack.ts";
import { checkLetters, FACES, FAMILY } from "./fonts.ts";

/** resvg's wasm module, packed. The build supplies it. */
declare const PACKED_RESVG: string;

await initWasm(await unpack(PACKED_RESVG));
const fontBuffers = Object.values(FACES).map(fromBase64);

/** `scale` is the number of pixels to each of the SVG's. `take` copies what is wanted out of the picture. */
function render<T>(
  svg: string,
  scale: number,
  take: (picture: ReturnType<InstanceType<typeof Resvg>["render"]>) => T,
): T {
  checkLetters(svg.replace(/<(title|desc)>.*?<\/\1>|<[^>]*>|\n/gs, ""), "PNG or a GIF");
  const drawing = new Resvg(svg, {
    fitTo: { mode: "zoom", value: scale },
    font: { fontBuffers, defaultFontFamily: FAMILY, sansSerifFamily: FAMILY },
  });
  const picture = drawing.render();
  try {
    return take(picture);
  } finally {
    picture.free();
    drawing.free();
  }
}

export const toPng = (svg: string, scale: number): Uint8Array =>
  render(svg, scale, (picture) => picture.asPng());

/** Red, green, blue and opacity for each pixel. */
export const toPixels = (svg: string): Uint8Array => render(svg, 1, (picture) => picture.pixels);
