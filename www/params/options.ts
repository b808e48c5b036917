/** How a figure is shown, apart from its parameters. Each is an attribute, and part of an embed link. */

import type { FigureSpec, Params } from "../engine/types.ts";
import { checkNumber, refuse } from "./checks.ts";
import { paramPairs, pinnedPairs, readParams, type Pair } from "./link.ts";
import { checkSwitch, checkValue, paramNamed } from "./values.ts";

export interface Options {
  /** The parameters that get a control, and `tools` for Share and the menu. All, if undefined. */
  controls: string[] | undefined;
  theme: "auto" | "light" | "dark" | "system" | "print";
  size: "normal" | "large";
  /** Whether the figure fills the height that it is given, instead of choosing its own. */
  fit: boolean;
  /** Whether the keyboard goes back to the presenter after a control is touched. */
  slides: boolean;
  /** The parameters of the curve that is kept for comparison. */
  pinned: Params | undefined;
  /** Those of further pinned curves. */
  pins: Params[];
  /** The one group of panels to show, counted from 1. */
  panel: number | undefined;
  /** The author's own rates, words and units. They stay text here, and the module checks them. */
  curves: string | undefined;
  labels: string | undefined;
  units: string | undefined;
}

export const DEFAULT_OPTIONS: Options = {
  controls: undefined,
  theme: "auto",
  size: "normal",
  fit: false,
  slides: false,
  pinned: undefined,
  pins: [],
  panel: undefined,
  curves: undefined,
  labels: undefined,
  units: undefined,
};

export const TOOLS = "tools";

export const MOST_PINS = 6;

export type Pins = Pick<Options, "pinned" | "pins">;

export const allPins = ({ pinned, pins }: Pins): Params[] => (pinned ? [pinned, ...pins] : pins);

export const asPins = ([pinned, ...pins]: Params[]): Pins => ({ pinned, pins });

/** The options with which an author makes a figure their own. */
export const AUTHORS = ["panel", "curves", "labels", "units"] as const;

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
      return { theme: word<Options["theme"]>(name, text, ["auto", "light", "dark", "system", "print"]) };
    case "size":
      return { size: word<Options["size"]>(name, text, ["normal", "large"]) };
    case "pinned":
      return { pinned: readParams(figure, text) };
    case "pins": {
      const pins = text.split("|").filter(Boolean);
      if (pins.length >= MOST_PINS)
        refuse(name, `at most ${MOST_PINS - 1} curves, after the one in pinned`, pins.length);
      return { pins: pins.map((pin) => readParams(figure, pin)) };
    }
    case "panel":
      return { panel: checkNumber(`the panel of ${figure.id}`, text, [1, figure.panelNames.length], true) };
    case "curves":
    case "labels":
    case "units":
      return { [name]: text || undefined };
    default:
      return { [name]: checkSwitch(name, text) };
  }
}

/** Everything that says what a figure shows. All parameters are written, not only the changed. */
export function statePairs(figure: FigureSpec, params: Params, options: Options): Pair[] {
  const { controls, theme, size, slides } = options;
  const pairs: (Pair | false | undefined)[] = [
    ["figure", figure.id],
    ...paramPairs(params),
    ...pinnedPairs(allPins(options)),
    ...AUTHORS.map((name): Pair | false => options[name] !== undefined && [name, String(options[name])]),
    controls && ["controls", controls.join(",") || "none"],
    theme !== "auto" && ["theme", theme],
    size !== "normal" && ["size", size],
    slides && ["slides", "true"],
  ];
  return pairs.filter((pair) => !!pair);
}
