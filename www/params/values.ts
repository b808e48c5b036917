/** A parameter's value: its default, its check, and its text in links and attributes. */

import { toLeg, toTriple, totalDuration } from "../engine/legs.ts";
import type { FigureSpec, Interval, Leg, Param, Params, Value } from "../engine/types.ts";
import { checkNumber, items, refuse } from "./checks.ts";
import { fillsText } from "./fills.ts";
import { exact } from "./text.ts";

/** The largest rate of a leg, as in `src/model/limits.rs`. */
const HUGE = 1e30;

/** The durations of a leg that lasts. They leave a figure room, within those limits, to add them up. */
const DURATIONS: Interval = [1e-24, 1e24];

function checkLeg(field: string, leg: unknown): Leg {
  if (typeof leg !== "object" || !leg) return refuse(field, "a leg with a duration and a rate", leg);
  const { duration, rate, rateEnd = rate, ...others } = leg as Record<string, unknown>;
  const [stranger] = Object.keys(others);
  if (stranger !== undefined) refuse(`a field of ${field}`, "duration, rate or rateEnd", stranger);
  return toLeg([
    duration === 0 || duration === "0" ? 0 : checkNumber(`${field}.duration`, duration, DURATIONS),
    checkNumber(`${field}.rate`, rate, [-HUGE, HUGE]),
    checkNumber(`${field}.rateEnd`, rateEnd, [-HUGE, HUGE]),
  ]);
}

function legFromText(field: string, text: string): unknown {
  const [duration, rate, rateEnd, extra] = text.split(":");
  return rate === undefined || extra !== undefined
    ? refuse(field, "duration:rate or duration:rate:rateEnd", text)
    : { duration, rate, rateEnd };
}

/** `value` as the parameter keeps it. It may be given as text. Throws if it is not allowed. */
export function checkValue({ name, kind }: Param, value: unknown): Value {
  switch (kind.type) {
    case "number":
      return checkNumber(name, value, [kind.min, kind.max], kind.scale === "whole" || kind.scale === "seed");
    case "choice": {
      const words = kind.options.map(([word]) => word);
      return words.find((word) => word === value) ?? refuse(name, `one of ${words.join(", ")}`, value);
    }
    case "switch":
      return checkSwitch(name, value);
    case "schedule": {
      const legs = items(name, value, kind.legs, "legs").map((leg, i) =>
        checkLeg(`${name}[${i}]`, typeof leg === "string" ? legFromText(`${name}[${i}]`, leg) : leg),
      );
      return totalDuration(legs) > 0 ? legs : refuse(`the duration of ${name}`, "above 0", 0);
    }
    case "sketch": {
      const heights = items(name, value, kind.points, "heights").map((y, i) =>
        checkNumber(`${name}[${i}]`, y, kind.y),
      );
      return heights.length % kind.points === 0
        ? heights
        : refuse(name, `${kind.points} heights long`, heights.length);
    }
    case "fills":
      return fillsText(name, value, kind);
  }
}

/** An attribute that is present with no value is on. */
export function checkSwitch(name: string, value: unknown): boolean {
  if ([true, "true", "1", ""].includes(value as string)) return true;
  return [false, "false", "0"].includes(value as string) ? false : refuse(name, "true or false", value);
}

export function defaultValue({ kind }: Param): Value {
  switch (kind.type) {
    case "number":
      return kind.default;
    case "choice":
      return kind.options[0]?.[0] ?? "";
    case "switch":
      return false;
    case "schedule":
      return kind.presets[0]?.legs.map(toLeg) ?? [];
    case "sketch":
      return [];
    case "fills":
      return "";
  }
}

/** A copy that shares nothing that can change. Most values are numbers, which a whole clone is slow to see. */
export function copyOf(params: Params): Params {
  const copy = { ...params };
  for (const name in copy) if (typeof copy[name] === "object") copy[name] = structuredClone(copy[name]);
  return copy;
}

export const sameParams = (one: Params, other: Params): boolean =>
  Object.entries(one).every(
    ([name, value]) =>
      value === other[name] ||
      (typeof value === "object" && valueText(value) === valueText(other[name] ?? "")),
  );

export function defaults(figure: FigureSpec): Params {
  return Object.fromEntries(figure.params.map((param) => [param.name, defaultValue(param)]));
}

/** The text that `checkValue` reads back as the same value. */
export function valueText(value: Value): string {
  const item = (item: Leg | number): string =>
    typeof item === "number"
      ? exact(item)
      : toTriple(item)
          .slice(0, item.rateEnd === undefined ? 2 : 3)
          .map(exact)
          .join(":");
  return Array.isArray(value)
    ? value.map(item).join("_")
    : typeof value === "number"
      ? exact(value)
      : String(value);
}

/** The parameter with this name. HTML lowers the case of attributes, so case is ignored. */
export function paramNamed(figure: FigureSpec, name: string): Param {
  const param = figure.params.find((param) => param.name.toLowerCase() === name.toLowerCase());
  return (
    param ??
    refuse(`a parameter of ${figure.id}`, `one of ${figure.params.map(({ name }) => name).join(", ")}`, name)
  );
}

/** Checks every change, and throws at the first that is not allowed. */
export function checkChanges(figure: FigureSpec, changes: unknown): Params {
  if (typeof changes !== "object" || !changes || Array.isArray(changes))
    return refuse("the changes", "an object of parameters", changes);
  const checked = Object.entries(changes).map(([name, value]): [string, Value] => {
    const param = paramNamed(figure, name);
    return [param.name, checkValue(param, value)];
  });
  return Object.fromEntries(checked);
}

/** What a parameter takes, in words, for the command's help and the reference. */
export function allowedValues({ kind }: Param): string {
  switch (kind.type) {
    case "number":
      return `${exact(kind.min)} to ${exact(kind.max)}`;
    case "choice":
      return kind.options.map(([word]) => word).join(", ");
    case "switch":
      return "true or false";
    case "schedule":
      return `up to ${kind.legs} legs`;
    case "sketch":
      return `${kind.points} heights from ${kind.y[0]} to ${kind.y[1]}`;
    case "fills":
      return "fills as time:quantity:price, or none for an invented example";
  }
}
