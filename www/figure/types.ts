/** The types of `llob-figure.js`. `docs/embedding.md` is the element's reference. */

import type { FigureId, FigureParameters } from "../../build/parameters.ts";
import type { Leg, Params } from "../engine/types.ts";

export type { FigureId, FigureParameters, Leg, Params };

/** How a figure is shown. Each is an attribute, and a property. */
export interface FigureOptions {
  figure?: FigureId;
  /** `all`, `none`, or names of parameters, with `tools` for Share and the menu. */
  controls?: string | string[];
  /** `auto` follows the page around, and `system` follows `prefers-color-scheme`. */
  theme?: "auto" | "light" | "dark" | "system";
  /** `large` is for a lecture hall. */
  size?: "normal" | "large";
  /** Fills the height that the element is given. */
  fit?: boolean;
  /** Hands the keyboard back after a control is touched. */
  slides?: boolean;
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
  /** The named results of the picture on show. */
  readonly values: Record<string, number>;
  /** Resolves when the changes are drawn. Rejects bad input, and keeps the last good picture. */
  update(changes: Record<string, unknown>): Promise<void>;
  /** Like `update`, but returns at once, and draws only once the changes have paused. With
   * `pinned`, it also sets or removes the pinned curve. */
  follow(changes: Record<string, unknown>, options?: { pinned?: Params | undefined }): void;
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
    onchange?: (event: FigureChange) => void;
    ondraw?: (event: Event) => void;
  };
