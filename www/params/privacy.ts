/** What came from a reader's file stays out of the address bar, and so out of the browser's history.
 * In a notebook, it also stays away from the kernel. */

import type { Params, Value } from "../engine/types.ts";
import { valueText } from "./values.ts";

declare global {
  /** Shared, because the element reads the file, and the Python widget's own script talks to the kernel. */
  var llobPrivate: Set<string> | undefined;
}

/** The text of each value from a file. Values are copied on their way to the address, and text is not. */
const secrets = (globalThis.llobPrivate ??= new Set<string>());

export function keepPrivate(value: Value): void {
  secrets.add(valueText(value));
}

export function isPrivate(value: Value | undefined): boolean {
  return value !== undefined && secrets.size > 0 && secrets.has(valueText(value));
}

export function holdsPrivate(params: Params | undefined): boolean {
  return Object.values(params ?? {}).some(isPrivate);
}

/** A figure's state, less what came from a file. A pinned curve that did is left out whole. */
export function publicState(params: Params, pins: Params[]): [Params, Params[]] {
  const kept = Object.entries(params).filter(([, value]) => !isPrivate(value));
  return [Object.fromEntries(kept), pins.filter((pin) => !holdsPrivate(pin))];
}
