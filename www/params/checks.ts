/** The checks that every kind of value shares. */

import type { Interval } from "../engine/types.ts";
import { exact, excerpt, readNumber } from "./text.ts";

export function refuse(field: string, allowed: string, found: unknown): never {
  const shown =
    typeof found === "string"
      ? excerpt(found)
      : typeof found === "object" && found
        ? "something else"
        : String(found);
  throw new Error(`${field} must be ${allowed}, but is ${shown}`);
}

export function checkNumber(field: string, value: unknown, [min, max]: Interval, whole = false): number {
  const number = typeof value === "string" ? readNumber(value) : value;
  const fits =
    typeof number === "number" && number >= min && number <= max && (!whole || Number.isInteger(number));
  return fits
    ? number
    : refuse(field, `a ${whole ? "whole " : ""}number from ${exact(min)} to ${exact(max)}`, value);
}

/** A list, or its text with `_` between the items. */
export function items(field: string, value: unknown, most: number, what: string): unknown[] {
  const list: unknown = typeof value === "string" ? (value ? value.split("_", most + 1) : []) : value;
  if (!Array.isArray(list)) return refuse(field, `a list of ${what}`, value);
  return list.length <= most
    ? Array.from(list as unknown[])
    : refuse(field, `at most ${most} ${what} long`, "longer");
}
