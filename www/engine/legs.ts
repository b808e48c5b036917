import type { Leg, Triple } from "./types.ts";

/** A leg with `rateEnd` only if it ramps. */
export function toLeg([duration, rate, rateEnd]: Triple): Leg {
  return rate === rateEnd ? { duration, rate } : { duration, rate, rateEnd };
}

export function toTriple({ duration, rate, rateEnd = rate }: Leg): Triple {
  return [duration, rate, rateEnd];
}

export function totalDuration(legs: Leg[]): number {
  return legs.reduce((sum, leg) => sum + leg.duration, 0);
}

/** The largest |rate| of any leg that lasts. */
export function peakRate(legs: Leg[]): number {
  const lasting = legs.filter((leg) => leg.duration > 0).map(toTriple);
  return lasting.reduce((peak, [, from, to]) => Math.max(peak, Math.abs(from), Math.abs(to)), 0);
}
