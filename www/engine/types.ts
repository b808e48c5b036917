/** The shapes of what the Rust side declares and computes. See `src/figures` and `src/plot`. */

/** A stretch of trading. Buying is positive. */
export interface Leg {
  /** How long it lasts. */
  duration: number;
  /** The rate m at its start, in volume per unit time. */
  rate: number;
  /** The rate at its end, for a linear ramp. */
  rateEnd?: number;
}

export type Value = number | string | boolean | Leg[] | number[];
export type Params = Record<string, Value>;

export type Triple = [duration: number, rate: number, rateEnd: number];
export type Interval = [from: number, to: number];

export interface NumberKind {
  type: "number";
  min: number;
  max: number;
  default: number;
  scale: "linear" | "log" | "cubic" | "whole" | "time" | "seed";
  ticks: number[];
}

export interface ChoiceKind {
  type: "choice";
  options: [value: string, label: string][];
}

export interface ScheduleKind {
  type: "schedule";
  presets: [Preset, ...Preset[]];
  legs: number;
}

export interface Preset {
  label: string;
  legs: Triple[];
}

export interface SketchKind {
  type: "sketch";
  points: number;
  x: Interval;
  y: Interval;
}

export type Kind = NumberKind | ChoiceKind | ScheduleKind | SketchKind | { type: "switch" };

export interface Param<K extends Kind = Kind> {
  name: string;
  label: string;
  symbol: string;
  kind: K;
}

export interface FigureSpec {
  id: string;
  title: string;
  origin: { kind: "paper"; detail: number } | { kind: "beyond" } | { kind: "exercise"; detail: string };
  panels: number;
  slow: boolean;
  params: Param[];
  /** The remark at the defaults, which keeps its room before the figure is solved. */
  remark: string;
}

export interface Axis {
  label: string;
  range: { min: number; max: number; log: boolean };
}

export interface Series {
  name: string;
  /** The bytes of the coordinates. `pointsOf` reads them. */
  x: Uint8Array;
  y: Uint8Array;
  ink: string;
  mark: string;
}

export interface Panel {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
}

export interface Plot {
  panels: Panel[];
  description: string;
  remark: string;
  values: [name: string, value: number][];
}

/** The size of a picture in CSS pixels, and its look. */
export interface View {
  width: number;
  height: number;
  fontSize: number;
  dark: boolean;
}

/** Red, green and blue as `0xRRGGBB`, and an opacity. */
export type Colour = [rgb: number, opacity: number];
export type Point = [x: number, y: number];

export type Shape =
  | { type: "line"; points: Point[]; colour: Colour; width: number; dash: number[] }
  | { type: "fill"; points: Point[]; colour: Colour }
  | { type: "disc"; centre: Point; radius: number; colour: Colour };

export interface Lettering {
  runs: { text: string; italic: boolean; size: number; lift: number }[];
  centre: Point;
  size: number;
  colour: Colour;
  upright: boolean;
}

/** A picture as shapes and text, in CSS pixels. */
export interface Outline {
  width: number;
  height: number;
  shapes: Shape[];
  texts: Lettering[];
}

export type ClaimRow = [id: string, paper: number, computed: number, holds: boolean];

/** What a schedule's file held. */
export interface ScheduleFile {
  legs: Leg[];
  /** `"seconds"` if the file gave clock times or dates; otherwise its own unit is kept. */
  timeUnit: "seconds" | "as given";
  /** What was read, in a sentence. */
  summary: string;
}
