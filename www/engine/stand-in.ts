/** Something that can solve and draw a figure until the module itself is running. */

import type { Params, Plot, View } from "./types.ts";

export interface StandIn {
  /** Undefined if it cannot solve this. */
  plot(figure: string, params: Params): Promise<Plot | undefined>;
  draw(plot: Plot, view: View, canvas: HTMLCanvasElement, pixelRatio: number): Float64Array;
}

export const early: { standIn?: StandIn } = {};
