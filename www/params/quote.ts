/** How a sentence quotes a result. The build and the page share this, so they agree. */

import type { Param, Value } from "../engine/types.ts";
import { rounded } from "./text.ts";

/** One for each count of digits, since making a formatter takes far longer than using it. */
const formatters: Intl.NumberFormat[] = [];

/** A number for a sentence: never a power of ten, and with thin spaces in a long one. */
export function proseNumber(value: number, digits = 3): string {
  const options = { useGrouping: false, maximumSignificantDigits: digits };
  return (formatters[digits] ??= new Intl.NumberFormat("en-US", options))
    .format(rounded(value, digits))
    .replace(/\d{5,}(?!\d)/, (run, at: number, whole: string) =>
      whole[at - 1] === "." ? run : run.replace(/\B(?=(\d{3})+$)/g, "\u202f"),
    )
    .replace("-", "−");
}

/** A result has two digits. Close to 1 or to 100 it keeps three, since the gap is then what matters. */
function result(value: number): string {
  return proseNumber(value, [1, 100].some((to) => Math.abs(Math.abs(value) / to - 1) < 0.05) ? 3 : 2);
}

/** A smaller share than this is said in words. */
const LEAST_SHARE = 1e-5;

function percentage(share: number): string {
  return share > 0 && share < LEAST_SHARE
    ? `under ${proseNumber(100 * LEAST_SHARE)}%`
    : `${result(100 * share)}%`;
}

/**
 * `form` is empty for a number, and `%` for a percentage. Or it chooses words, as in
 * `<0.1?little|<2?# times|much`: the first whose limit is above the value, or else the last.
 * In those words `#` is the number, and `#%` the percentage.
 */
export function quote(value: number, form: string): string {
  const cases = (form.startsWith("<") ? form : `#${form}`).split("|");
  for (const option of cases) {
    const [, limit, words = ""] = /^(?:<([^?]+)\?)?(.*)$/s.exec(option) ?? [];
    if (limit === undefined || value < Number(limit))
      return words.replace("#%", percentage(value)).replace("#", result(value));
  }
  throw new Error(`the words ${form} have no last case`);
}

/** A parameter is quoted as the reader set it, so it keeps four digits. A choice or a switch is said in words. */
export function quoteParam({ kind }: Param, value: Value | undefined, form: string): string {
  if (typeof value === "number") return form ? quote(value, form) : proseNumber(value, 4);
  if (kind.type === "choice") return kind.options.find(([word]) => word === value)?.[1] ?? "";
  return value ? "on" : "off";
}
