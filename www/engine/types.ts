/** The types that the build generates from the Rust side, and names for their parts. */

import type * as Rust from "../../build/wasm/llob.js";

export type * from "../../build/wasm/llob.js";

export type Value = number | string | boolean | Rust.Leg[] | number[];
export type Params = Record<string, Value>;

export type Triple = [duration: number, rate: number, rateEnd: number];
export type Interval = [from: number, to: number];

type KindOf<Type> = Extract<Rust.Kind, { type: Type }>;
export type NumberKind = KindOf<"number">;
export type ChoiceKind = KindOf<"choice">;
export type ScheduleKind = KindOf<"schedule">;
export type SketchKind = KindOf<"sketch">;

export type Param<K extends Rust.Kind = Rust.Kind> = Omit<Rust.Param, "kind"> & { kind: K };

export interface FigureSpec extends Rust.Figure {
  /** The remark at the defaults, which keeps its room before the figure is solved. */
  remark: string;
}
