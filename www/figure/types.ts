/** The types of `llob-figure.js`. `docs/embedding.md` is the element's reference. */

import type { FigureId, FigureParameters } from "../../build/parameters.ts";
import type { Leg, Params } from "../engine/types.ts";

export type { FigureId, FigureParameters, Leg, Params };

/** How a figure is shown. Each is an attribute, and a property. */
export interface FigureOptions {
  figure?: FigureId;
  /** `all`, `none`, or names of parameters, with `tools` for Share and the menu. */
  controls?: string | string[];
  /** `auto` follows the page around, and `system` follows `prefers-color-scheme`. `print` is black and white. */
  theme?: "auto" | "light" | "dark" | "system" | "print";
  /** `large` is for a lecture hall. */
  size?: "normal" | "large";
  /** Fills the height that the element is given. */
  fit?: boolean;
  /** Hands the keyboard back after a control is touched. */
  slides?: boolean;
  /** Shows this panel alone, counted from 1. */
  panel?: number | string;
  /** Your own rates and their labels, in place of the built-in ones: `2:patient_200:panic`, or `none`. */
  curves?: string;
  /** Your own words and symbols, such as `m0/J=η&time=temps`. It reads back as text. */
  labels?: string | Record<string, string>;
  /** Your own units for Figures 2 to 8, such as `D=0.02&J=5000&T=30&price=$&time=min`. It reads back as text. */
  units?: string | Record<string, string | number>;
}

/** What the element has beyond its attributes. */
export interface FigureElement extends HTMLElement {
  /** Resolves when the figure has been drawn as it now stands, and rejects if it cannot be. */
  readonly ready: Promise<void>;
  /** A copy of the present parameters. */
  readonly params: Params;
  /** A copy of the parameters of the pinned curve, if there is one. */
  get pinned(): Params | undefined;
  set pinned(curve: Params | string | null | undefined);
  /** Copies of the parameters of up to five more pinned curves. */
  get pins(): Params[];
  set pins(curves: Params[] | string | null | undefined);
  /** The named results of the picture on show. */
  readonly values: Record<string, number>;
  /** Resolves when the changes are drawn. Rejects bad input, and keeps the last good picture. */
  update(changes: Record<string, unknown>): Promise<void>;
  /** Like `update`, but returns at once, and draws only once the changes have paused. With
   * `pinned` and `pins`, it also sets or removes the pinned curves. */
  follow(changes: Record<string, unknown>, options?: { pinned?: Params | undefined; pins?: Params[] }): void;
  /** Applies names and values from a link, as if they were attributes. */
  configure(pairs: [name: string, text: string][]): void;
  /** Every series as drawn. */
  data(): { name: string; x: number[]; y: number[] }[];
}

/** `<llob-figure>`. */
export interface LlobFigureElement extends FigureElement, FigureOptions, FigureParameters {}

/** The `change` event, which bubbles when the parameters or the pin change. */
export type FigureChange = CustomEvent<{ params: Params }>;

/** The element's attributes in JSX, where any may also be given as text. */
export type FigureAttributes = {
  [Name in keyof FigureParameters]: FigureParameters[Name] | string;
} & FigureOptions & {
    pinned?: Params | string;
    pins?: Params[] | string;
    onchange?: (event: FigureChange) => void;
    ondraw?: (event: Event) => void;
  };

/** The attributes of `<llob-set>`. `docs/handouts.md` describes this element and the next two. */
export interface SetAttributes {
  figure?: string;
  set?: string;
  reset?: boolean;
  keeps?: string;
  panel?: number | string;
  glide?: string;
  from?: number | string;
}

/** The attributes of `<llob-value>`. */
export interface ValueAttributes {
  figure?: string;
  name: string;
  format?: string;
  adjustable?: boolean;
}

/** The attributes of `<llob-slider>`. */
export interface SliderAttributes {
  figure?: string;
  name: string;
  label?: string;
  value?: number | string;
}
