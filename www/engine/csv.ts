/** CSV, which the module writes. */

import * as wasm from "../../build/wasm/llob.js";
import type { Recipe } from "./compose.ts";
import { callWasm } from "./instance.ts";
import type { Plot } from "./types.ts";

/** The recipe in rows that start with `#`, and then a row for each point of the plot, or of one `panel`. */
export const toCsv = ({ figure, params, pins, custom }: Recipe, plot: Plot, panel?: number): string =>
  callWasm(() => wasm.toCsv(figure.id, params, pins, custom, plot, panel));

/** A cell of text, which a spreadsheet will not run as a formula. */
export const textCell = (text: string): string => callWasm(() => wasm.csvCell(text));
