/** The element's attributes as properties. React and Vue assign a property whenever there is one. */

import type { Params, Value } from "../engine/types.ts";
import { pinsText, writePairs } from "../params/link.ts";
import { isOption } from "../params/options.ts";
import { valueText } from "../params/values.ts";
import { ATTRIBUTES } from "./attributes.ts";

/** The text of the attribute that means `value`, or null for none. A bad value gives bad text, which
 * the figure explains in place: a throw here would take a framework's whole page down. */
function attributeText(name: string, value: unknown): string | null {
  // A host's style sheet may ask whether `fit` is there at all.
  if (value === undefined || value === null || (value === false && isOption(name))) return null;
  try {
    if (name === "controls" && Array.isArray(value)) return value.join(",") || "none";
    if (name === "pinned" && typeof value === "object") return pinsText([value as Params]);
    if (name === "pins" && Array.isArray(value)) return pinsText(value as Params[]) || null;
    if ((name === "labels" || name === "units") && typeof value === "object")
      return writePairs(Object.entries(value).map(([key, text]) => [key, String(text)]));
    return valueText(value as Value);
  } catch {
    return "something else";
  }
}

/** Gives `prototype` a property for each attribute. `read` gives its present value. */
export function reflectAttributes<E extends HTMLElement>(
  prototype: E,
  read: (element: E, name: string) => unknown,
): void {
  for (const name of ATTRIBUTES) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: E): unknown {
        return read(this, name);
      },
      set(this: E, value: unknown): void {
        const text = attributeText(name, value);
        if (text === null) this.removeAttribute(name);
        else this.setAttribute(name, text);
      },
    });
  }
}

/** Takes up what was assigned before the element was defined, which would hide the properties. */
export function adoptEarlyProperties(element: HTMLElement): void {
  for (const name of ATTRIBUTES.filter((name) => Object.hasOwn(element, name))) {
    const value: unknown = Reflect.get(element, name);
    Reflect.deleteProperty(element, name);
    Reflect.set(element, name, value);
  }
}
