/** The types that the build generates from the Rust side, and names for their parts. */

import type * as Rust from "../../build/wasm/llob.js";

export type * from "../../build/wasm/llob.js";

/** A solved figure: its data, and how each panel is drawn. */
export type Plot = Rust.Chart;

export type Value = number | string | boolean | Rust.Leg[] | number[];
export type Params = Record<string, Value>;

/** An author's own curves, words and units, as the text that a link has. Only the module reads that text. */
export type Custom = { [Name in "curves" | "labels" | "units"]?: string | undefined };

export type Triple = [duration: number, rate: number, rateEnd: number];
export type Interval = [from: number, to: number];

/** The choices that a file cannot make for itself. */
export interface FillOptions {
  /** The instrument to read, if there are several. */
  instrument?: string;
  /** The first and the last day to read, as YYYY-MM-DD. */
  from?: string;
  to?: string;
  /** How to read 01/02/2024, where no date in the file shows it. */
  dateOrder?: "day-first" | "month-first";
  /** The headings of columns to use in place of those that would be found. An empty one means none. */
  columns?: Partial<Rust.Columns>;
  /** The one sheet of a workbook to read. */
  sheet?: string;
  /** What the file's own words for a side mean. Rows whose word means "skip" are left out. */
  sides?: Record<string, "buy" | "sell" | "skip">;
}

export type Kind = Rust.Kind | ({ type: "fills" } & Rust.FillLimits);

type KindOf<Type> = Extract<Kind, { type: Type }>;
export type NumberKind = KindOf<"number">;
export type ChoiceKind = KindOf<"choice">;
export type ScheduleKind = KindOf<"schedule">;
export type SketchKind = KindOf<"sketch">;

export type Param<K extends Kind = Kind> = Omit<Rust.Param, "kind"> & { kind: K };

export interface FigureSpec extends Omit<Rust.Figure, "params"> {
  params: Param[];
  /** The narrowest first. */
  breakpoints: Rust.Breakpoint[];
  /** The same for one group of its panels. */
  breakpointsAlone: Rust.Breakpoint[];
  /** At the defaults, the name of each group of panels, as markup. The option `panel` counts these from 1. */
  panelNames: string[];
  /** The names of its results. */
  results: string[];
  /** The remark at the defaults, which keeps its room before the figure is solved. */
  remark: string;
  /** The description at the defaults, for a figure that is not solved yet. */
  description: string;
}
