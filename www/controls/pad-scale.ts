/** How a rate maps to a height on the pad. */

import { toTriple, totalDuration } from "../engine/legs.ts";
import type { Leg } from "../engine/types.ts";

/** A leg that takes this share of the time must be seen, however slow it is. */
const LONG = 0.05;

/** Below this share of the pad's top rate a leg would pass for a pause, and it is raised to that one. */
const [FAINT, RAISED] = [0.03, 0.25];

export interface PadScale {
  /** From −1 to 1. */
  heightOf(rate: number): number;
  rateAt(height: number): number;
  /** The legs that would not have shown. If there are any, heights go as a root of the rate. */
  raised: Leg[];
}

const fastest = (leg: Leg): number => Math.max(...toTriple(leg).slice(1).map(Math.abs));

/** `topRate` is the rate at the pad's edge. */
export function padScale(legs: Leg[], topRate: number): PadScale {
  const long = LONG * totalDuration(legs);
  const raised = legs.filter(
    (leg) => leg.duration >= long && fastest(leg) > 0 && fastest(leg) < FAINT * topRate,
  );
  const power = raised.length ? Math.log(RAISED) / Math.log(Math.min(...raised.map(fastest)) / topRate) : 1;
  return {
    heightOf: (rate) => Math.sign(rate) * Math.abs(rate / topRate) ** power,
    rateAt: (height) => Math.sign(height) * Math.abs(height) ** (1 / power) * topRate,
    raised,
  };
}
