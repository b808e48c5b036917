/** Reads a number as a student writes it, such as `$2,900`, `20c`, `2/3` or `59.9 % of the peak`. */

import { typedValues } from "../params/typed.ts";

/** The units in which the problems ask for their answers. */
export type Unit = "dollars" | "cents" | "shares" | "shares a minute" | "% of the peak" | "minutes";

const [SHARES, PER] = ["(?:shares?|sh)", String.raw`\s*(?:/|an?|per|each)\s*`];
const [SECONDS, MINUTES, HOURS] = ["s|secs?|seconds?", "m|mins?|minutes?", "h|hrs?|hours?"];
const OF_PEAK = String.raw`of\s+(?:the\s+|its\s+)?peak`;

/** Each way to write a unit, and what one of it is worth in the units that it can be converted to. */
const SPELLINGS: [pattern: string, worth: Partial<Record<Unit, number>>][] = [
  [`${SHARES}?${PER}(?:${SECONDS})`, { "shares a minute": 60 }],
  [`${SHARES}?${PER}(?:${MINUTES})`, { "shares a minute": 1 }],
  [`${SHARES}?${PER}(?:${HOURS})`, { "shares a minute": 1 / 60 }],
  [SHARES, { shares: 1, "shares a minute": 1 }],
  [String.raw`(?:US)?\$|USD|dollars?`, { dollars: 1, cents: 100 }],
  ["¢|c|cts?|cents?", { dollars: 0.01, cents: 1 }],
  [String.raw`(?:%|per\s?cent)(?:\s*${OF_PEAK})?`, { "% of the peak": 1 }],
  [OF_PEAK, { "% of the peak": 100 }],
  [SECONDS, { minutes: 1 / 60 }],
  [MINUTES, { minutes: 1 }],
  [HOURS, { minutes: 60 }],
];

/** Keyboards for Chinese and Japanese type the characters of ASCII in a wider form. */
const narrow = (text: string): string => text.replace(/[！-～]/g, (wide) => wide.normalize("NFKC"));

export interface Reading {
  /** What the text could mean, in the problem's unit. `3,556` has two values, and what is no number has none. */
  values: number[];
  /** Whether the text names no unit or the problem's own, one that was converted, or one of another quantity. */
  unit: "same" | "converted" | "unrelated";
}

export function readAnswer(text: string, unit: Unit): Reading {
  const plain = narrow(text)
    .trim()
    .replace(/^(=|≈|~|about)\s*/i, "")
    .replace(/(?<=\p{L})\.$/u, "");
  const [, dollars, rest = ""] = /^((?:US)?\$|USD)?\s*(.*)$/is.exec(plain) ?? [];
  const [, digits = "", written] = /^(.*\d[.,]?(?:\s*k(?![a-z]))?)\s*(\D*)$/is.exec(rest) ?? [];
  const named = written || dollars;
  const worth = named
    ? SPELLINGS.find(([pattern]) => new RegExp(`^(?:${pattern})$`, "i").test(named))?.[1]
    : { [unit]: 1 };
  const values = worth ? typedValues({ label: "" }, digits) : [];
  const scale = worth?.[unit];
  if (scale === undefined) return { values, unit: "unrelated" };
  return { values: values.map((value) => value * scale), unit: scale === 1 ? "same" : "converted" };
}
