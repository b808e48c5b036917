/** CSV, which the module writes. */

import * as wasm from "../../build/wasm/llob.js";
import { callWasm } from "./instance.ts";
import type { FigureSpec, Params, Plot } from "./types.ts";

/** A figure's parameters, and those of its `pinned` curve, in rows that start with `#`, and then a row for each point. */
export const toCsv = (figure: FigureSpec, params: Params, plot: Plot, pinned?: Params): string =>
  callWasm(() => wasm.toCsv(figure.id, params, pinned, plot));

/** A cell of text, which a spreadsheet will not run as a formula. */
export const textCell = (text: string): string => callWasm(() => wasm.csvCell(text));
