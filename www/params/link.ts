/** The text after `#` in a link: `name=value` pairs joined by `&`. `docs/links.md` is its reference. */

import type { FigureSpec, Params } from "../engine/types.ts";
import { checkChanges, defaults, valueText } from "./values.ts";

export type Pair = [name: string, value: string];

export function readPairs(text: string): Pair[] {
  // A link that was copied out of HTML keeps its escaped ampersands, and `+` stays a plus.
  return [...new URLSearchParams(text.replace(/^#/, "").replaceAll("&amp;", "&").replaceAll("+", "%2B"))];
}

export function writePairs(pairs: Pair[]): string {
  const escape = (text: string): string =>
    encodeURIComponent(text).replaceAll("%3A", ":").replaceAll("%2C", ",");
  return pairs.map((pair) => pair.map(escape).join("=")).join("&");
}

export function paramPairs(params: Params): Pair[] {
  return Object.entries(params).map(([name, value]) => [name, valueText(value)]);
}

/** The pairs for the first pinned curve and for the others, if there are any. `readParams` reads each back. */
export function pinnedPairs([first, ...others]: Params[]): Pair[] {
  const pairs: Pair[] = [
    ["pinned", first ? pinsText([first]) : ""],
    ["pins", pinsText(others)],
  ];
  return pairs.filter(([, text]) => text);
}

export const pinsText = (pins: Params[]): string => pins.map((pin) => writePairs(paramPairs(pin))).join("|");

/** The parameters that differ from `base`. */
export function changedPairs(params: Params, base: Params): Pair[] {
  const before = new Map(paramPairs(base));
  return paramPairs(params).filter(([name, text]) => text !== before.get(name));
}

/** A whole set of parameters from nested link text, as `pinned` holds. Throws if any is bad. */
export function readParams(figure: FigureSpec, text: string): Params {
  return { ...defaults(figure), ...checkChanges(figure, Object.fromEntries(readPairs(text))) };
}
