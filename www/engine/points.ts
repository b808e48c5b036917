import type { Series } from "./types.ts";

/** A copy of a series' coordinates. */
export function pointsOf({ x, y }: Series): { x: number[]; y: number[] } {
  const numbers = (bytes: Uint8Array): number[] => [
    ...new Float64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8),
  ];
  return { x: numbers(x), y: numbers(y) };
}
