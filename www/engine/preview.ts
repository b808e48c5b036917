/** A figure's quick panels, solved at once while a worker is busy with the slow ones. */

import * as wasm from "../../build/wasm/llob.js";
import { combine, tasksFor, type Recipe } from "./compose.ts";
import { callWasm } from "./instance.ts";
import type { Plot } from "./types.ts";

export interface Preview {
  plot: Plot;
  /** The indices of the panels that are still those of the earlier plot. */
  pending: number[];
}

/** The `earlier` plot, with each quick panel solved anew on this thread. */
export function previewOf(recipe: Recipe, earlier: Plot): Preview {
  const { panels, details } = combine(
    recipe,
    tasksFor(recipe).map(({ figure, params, custom }) =>
      callWasm(() => wasm.plot(figure, params, () => undefined, custom, true)),
    ),
  );
  return {
    plot: {
      ...earlier,
      panels: [...panels, ...earlier.panels.slice(panels.length)],
      details: [...details, ...earlier.details.slice(details.length)],
    },
    pending: [...earlier.panels.keys()].slice(panels.length),
  };
}
