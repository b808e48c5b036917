/** What marking needs to know of each problem. Its numbers are in `src/problems/`, and its wording in `text/`. */

import type { Unit } from "./read-answer.ts";

export interface Listing {
  title: string;
  /** A derivation has none. */
  unit?: Unit;
  /** The numbers that the question shows. The build checks these against the wording. */
  given: string[];
}

export const CATALOGUE: ReadonlyMap<string, Listing> = new Map<string, Listing>([
  ["bill", { title: "Read the staircase", unit: "dollars", given: ["Q"] }],
  ["law", { title: "Use the square-root law", unit: "cents", given: ["a", "c", "b"] }],
  ["triangle", { title: "The triangle", unit: "dollars", given: ["L", "Q"] }],
  ["cost", { title: "What the triangle costs", unit: "dollars", given: ["L", "Q"] }],
  ["bell", { title: "One small trade", unit: "cents", given: ["q", "L", "D", "t"] }],
  ["derive-amplitude", { title: "Derive Eq. (12)", given: [] }],
  ["amplitude", { title: "Use Eq. (12)", unit: "dollars", given: ["J", "D", "m", "T"] }],
  ["slow", { title: "The slow limit", unit: "cents", given: ["J", "D", "m", "T"] }],
  ["fast", { title: "The fast limit", unit: "shares", given: ["L", "y"] }],
  ["limits", { title: "Where the limits meet", unit: "shares a minute", given: ["J"] }],
  ["derive-decay", { title: "Derive the decay", given: [] }],
  ["decay", { title: "A slow order’s decay", unit: "% of the peak", given: ["T", "wait"] }],
  ["plateau", { title: "Read a fast order’s decay", unit: "% of the peak", given: ["ratio", "t"] }],
  ["return", { title: "The time to return", unit: "minutes", given: ["T", "k"] }],
  ["round-trip", { title: "A very fast round trip", unit: "dollars", given: ["L", "Q"] }],
  ["derive-energy", { title: "Derive the energy", given: [] }],
  ["energy", { title: "What is stored", unit: "dollars", given: ["L", "Q"] }],
]);
