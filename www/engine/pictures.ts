/** A plot as a picture, in each form that the module can give. */

import * as wasm from "../../build/wasm/llob.js";
import { guarded } from "./instance.ts";
import { isRunning } from "./runtime.ts";
import { early } from "./stand-in.ts";
import type { Outline, Plot, View } from "./types.ts";

/** Returns each panel's left, top, right and bottom. */
export function drawOn(canvas: HTMLCanvasElement, plot: Plot, view: View, pixelRatio: number): Float64Array {
  if (early.standIn && !isRunning()) return early.standIn.draw(plot, view, canvas, pixelRatio);
  // The canvas can throw anything, from the middle of a call.
  return guarded(
    () => wasm.draw(plot, view, canvas, pixelRatio),
    () => false,
  );
}

export const svgOf = (plot: Plot, view: View, title: string): string =>
  guarded(() => wasm.toSvg(plot, view, title));

export const outlineOf = (plot: Plot, view: View): Outline => guarded(() => wasm.outline(plot, view));

/** `plot`, with the reader's curves from `earlier` under its own. */
export const withPinned = (plot: Plot, earlier: Plot): Plot => guarded(() => wasm.pin(plot, earlier));
