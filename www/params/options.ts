/** How a figure is shown, apart from its parameters. Each is an attribute, and part of an embed link. */

import type { FigureSpec, Params } from "../engine/types.ts";
import { paramPairs, pinnedPairs, readParams, type Pair } from "./link.ts";
import { checkSwitch, checkValue, paramNamed } from "./values.ts";

export interface Options {
  /** The parameters that get a control, and `tools` for Share and the menu. All, if undefined. */
  controls: string[] | undefined;
  theme: "auto" | "light" | "dark" | "system";
  size: "normal" | "large";
  /** Whether the figure fills the height that it is given, instead of choosing its own. */
  fit: boolean;
  /** Whether the keyboard goes back to the presenter after a control is touched. */
  slides: boolean;
  /** The parameters of the curve that is kept for comparison. */
  pinned: Params | undefined;
}

export const DEFAULT_OPTIONS: Options = {
  controls: undefined,
  theme: "auto",
  size: "normal",
  fit: false,
  slides: false,
  pinned: undefined,
};

export const TOOLS = "tools";

export function isOption(name: string): name is keyof Options {
  return Object.hasOwn(DEFAULT_OPTIONS, name);
}

function word<const W extends string>(name: string, text: string, words: W[]): W {
  return checkValue(
    { name, label: "", symbol: "", kind: { type: "choice", options: words.map((word) => [word, word]) } },
    text,
  ) as W;
}

/** One option from its text. Throws if it is not allowed. */
export function readOption(figure: FigureSpec, name: keyof Options, text: string): Partial<Options> {
  switch (name) {
    case "controls": {
      if (text === "all") return { controls: undefined };
      const names = text === "none" ? [] : text.split(/[\s,]+/).filter(Boolean);
      return { controls: names.map((name) => (name === TOOLS ? name : paramNamed(figure, name).name)) };
    }
    case "theme":
      return { theme: word<Options["theme"]>(name, text, ["auto", "light", "dark", "system"]) };
    case "size":
      return { size: word<Options["size"]>(name, text, ["normal", "large"]) };
    case "pinned":
      return { pinned: readParams(figure, text) };
    default:
      return { [name]: checkSwitch(name, text) };
  }
}

/** Everything that says what a figure shows. All parameters are written, not only the changed. */
export function statePairs(figure: FigureSpec, params: Params, options: Options): Pair[] {
  const { controls, theme, size, slides, pinned } = options;
  const pairs: (Pair | false | undefined)[] = [
    ["figure", figure.id],
    ...paramPairs(params),
    ...pinnedPairs(pinned),
    controls && ["controls", controls.join(",") || "none"],
    theme !== "auto" && ["theme", theme],
    size !== "normal" && ["size", size],
    slides && ["slides", "true"],
  ];
  return pairs.filter((pair) => !!pair);
}
