/** A plot as a picture, in each form that the module can give. */

import * as wasm from "../../build/wasm/llob.js";
import { callWasm } from "./instance.ts";
import type { Outline, Plot, View } from "./types.ts";

/** Returns each panel's left, top, right and bottom. */
export function drawOn(canvas: HTMLCanvasElement, plot: Plot, view: View, pixelRatio: number): Float64Array {
  // The canvas can throw anything, from the middle of a call.
  return callWasm(
    () => wasm.draw(plot, view, canvas, pixelRatio),
    () => false,
  );
}

export const svgOf = (plot: Plot, view: View, title: string): string =>
  callWasm(() => wasm.toSvg(plot, view, title));

export const outlineOf = (plot: Plot, view: View): Outline => callWasm(() => wasm.outline(plot, view));
