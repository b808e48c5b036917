/** How a sentence quotes a result. The build and the page share this, so they agree. */

import { brief } from "../params/text.ts";

/** A number for a sentence, with thin spaces in a long one. */
export function spoken(value: number, digits = 3): string {
  return brief(value, digits).replace(/^\d{5,}/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, "\u202f"));
}

/**
 * `form` is empty for a number, `%` for a percentage, or `<limit?below|otherwise` for a choice of words.
 */
export function quote(value: number, form: string): string {
  const [, limit, below, otherwise] = /^<([^?]+)\?([^|]*)\|(.*)$/.exec(form) ?? [];
  if (limit !== undefined) return (value < Number(limit) ? below : otherwise) ?? "";
  return form === "%" ? `${spoken(100 * value)}%` : spoken(value);
}
