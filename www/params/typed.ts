/** A number as a person types it in a box or a command: `200,000`, `200k`, `2%` or `2/3`.
 *
 * Links and attributes must mean the same in every country, so they use `readNumber` instead. */

import type { Param } from "../engine/types.ts";
import { exact, excerpt, readNumber } from "./text.ts";

const MULTIPLES: Record<string, number> = { k: 1e3, K: 1e3, M: 1e6, m: 1e6, mn: 1e6, bn: 1e9, B: 1e9 };

/** One mark before exactly three digits may be a decimal mark, or may group the thousands. */
const DOUBTFUL = /^[+−-]?[1-9]\d{0,2}([.,])\d{3}$/;

/** Thousands in groups of three, or of two as in India, and then perhaps decimals after the other mark. */
const GROUPED = /^([+−-]?[1-9]\d{0,2}([.,'’\s])(?:\d{2,3}\2)*\d{3})(?:(?!\2)[.,](\d*))?$/;

/** The marks with which a locale writes a number. */
export interface Marks {
  decimal: string;
  group: string;
}

export function marksOf(locale: string | undefined): Marks {
  let parts: Intl.NumberFormatPart[] = [];
  try {
    parts = new Intl.NumberFormat(locale, { numberingSystem: "latn" }).formatToParts(1234567.5);
  } catch {
    // Some systems report a language, such as `en-US@posix`, that is no locale.
  }
  const mark = (type: string): string | undefined => parts.find((part) => part.type === type)?.value;
  return { decimal: mark("decimal") ?? ".", group: mark("group") ?? "," };
}

/** The values that some digits could have, with the decimal reading first. */
function readings(digits: string, marks: Marks | undefined): number[] {
  const [, doubtful] = DOUBTFUL.exec(digits) ?? [];
  if (doubtful) {
    const [small, large] = [".", ""].map((mark) => readNumber(digits.replace(doubtful, mark))) as [
      number,
      number,
    ];
    return doubtful === marks?.decimal ? [small] : doubtful === marks?.group ? [large] : [small, large];
  }
  const [, whole, , decimals = ""] = GROUPED.exec(digits) ?? [];
  return [readNumber(whole ? `${whole.replace(/[.,'’\s]/g, "")}.${decimals}` : digits)];
}

/** What `text` could mean for a parameter: no number, one, or two if the `marks` do not settle it. */
export function typedValues({ label }: Pick<Param, "label">, text: string, marks?: Marks): number[] {
  const [, body = "", suffix = ""] = /^(.*?)\s*(%|[kKmMB]|[mb]n)?$/s.exec(text.trim()) ?? [];
  // A parameter that is counted in percent takes 2% as 2.
  const scale = suffix === "%" ? (label.includes("%") ? 1 : 0.01) : (MULTIPLES[suffix] ?? 1);
  const [top = "", bottom, more] = body.split("/").map((part) => part.trim());
  const divisors = bottom === undefined ? [1] : more === undefined ? readings(bottom, marks) : [];
  const values = readings(top, marks).flatMap((value) =>
    // Fifteen digits leave out the rounding error of the scale, as in 1.1 × 1000.
    divisors.map((divisor) =>
      scale === 1 ? value / divisor : Number(((scale * value) / divisor).toPrecision(15)),
    ),
  );
  return values.filter(Number.isFinite);
}

export const twoNumbers = (text: string, values: number[]): string =>
  `${excerpt(text)} could be ${values.map(exact).join(" or ")}`;
