/** A plot as a picture, in each form that the module can give. */

import * as wasm from "../../build/wasm/llob.js";
import { callWasm } from "./instance.ts";
import type { FigureSpec, Outline, Params, Plot, View } from "./types.ts";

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

/** A plot, and the parameters that gave it. */
export interface Solved {
  params: Params;
  plot: Plot;
}

/** The plot of `own`, with the reader's curves from `earlier` under its own. */
export const withPinned = ({ id }: FigureSpec, own: Solved, earlier: Solved): Plot =>
  callWasm(() => wasm.pin(id, own.plot, own.params, earlier.plot, earlier.params));
