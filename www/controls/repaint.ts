/** Edits to a schedule, in even cells of its duration. */

import { toLeg, toTriple, totalDuration } from "../engine/legs.ts";
import type { Leg, Triple } from "../engine/types.ts";
import { rounded } from "../params/text.ts";

export const CELLS = 20;

/** Rounds off what cutting a leg adds, so that links stay short. */
const tidy = (value: number): number => rounded(value, 12);

/** The part of a schedule between two times. */
function slice(legs: Leg[], from: number, to: number): Triple[] {
  const parts: Triple[] = [];
  const sliver = 1e-11 * totalDuration(legs);
  let start = 0;
  for (const [duration, rate, rateEnd] of legs.map(toTriple)) {
    const [a, b] = [Math.max(0, from - start), Math.min(duration, to - start)];
    const at = (elapsed: number): number => tidy(rate + ((rateEnd - rate) * elapsed) / duration);
    if (a === 0 && b === duration) parts.push([duration, rate, rateEnd]);
    else if (b - a > sliver) parts.push([tidy(b - a), at(a), at(b)]);
    start += duration;
  }
  return parts;
}

function cellSpan(legs: Leg[], cell: number): [number, number] {
  const width = totalDuration(legs) / CELLS;
  return [cell * width, (cell + 1) * width];
}

/** The mean rate within a cell. */
export function cellRate(legs: Leg[], cell: number): number {
  const [from, to] = cellSpan(legs, cell);
  return (
    slice(legs, from, to).reduce((sum, [duration, a, b]) => sum + 0.5 * (a + b) * duration, 0) / (to - from)
  );
}

/** The schedule with one cell at a constant rate. Equal neighbours become one leg. */
export function repaint(legs: Leg[], cell: number, rate: number): Leg[] {
  const [from, to] = cellSpan(legs, cell);
  const merged: Triple[] = [];
  for (const part of [
    ...slice(legs, 0, from),
    [tidy(to - from), rate, rate] as Triple,
    ...slice(legs, to, Infinity),
  ]) {
    const last = merged.at(-1);
    if (last && [last[2], part[1], part[2]].every((other) => other === last[1]))
      last[0] = tidy(last[0] + part[0]);
    else merged.push(part);
  }
  return merged.map(toLeg);
}
