/** Which attributes of `<llob-figure>` are its own. */

import { FIGURES } from "../params/catalogue.ts";
import { DEFAULT_OPTIONS } from "../params/options.ts";

const parameters = FIGURES.flatMap((figure) => figure.params.map(({ name }) => name));

/** Every attribute, spelt as the docs do. */
export const ATTRIBUTES = [...new Set(["figure", ...Object.keys(DEFAULT_OPTIONS), ...parameters])];

export const OBSERVED = [...new Set(ATTRIBUTES.map((name) => name.toLowerCase()))];

/** Attributes of any element that are not also properties of one, and two that editors add. */
const COMMON = [
  "class",
  "is",
  "exportparts",
  "itemprop",
  "itemscope",
  "itemtype",
  "itemid",
  "itemref",
  "markdown",
  "xmlns",
];

/** Whether an attribute is meant for the figure, even if it is misspelt. Frameworks' have dashes or the like. */
export function isOwn(element: HTMLElement, name: string): boolean {
  if (OBSERVED.includes(name)) return true;
  if (!/^[a-z]+$/.test(name) || name.startsWith("on") || COMMON.includes(name)) return false;
  for (const property in element) {
    if (property.toLowerCase() === name) return false;
  }
  return true;
}
