/** The map between a drawn panel's pixels and its data. */

import { pointsOf } from "../../engine/points.ts";
import type { Axis, Detail, Panel, Series } from "../../engine/types.ts";
import { openBetween, timeAfter } from "./trading-time.ts";

export interface Frame {
  panel: Panel;
  detail: Detail;
  /** Its place among all of the plot's panels, of which only one may be on show. */
  index: number;
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** A panel with its axes and its notes as they are drawn, which for a transposed one is the other way round. */
export function asDrawn(panel: Panel, { transposed }: Detail): Panel {
  if (!transposed) return panel;
  const notes = panel.notes.flatMap(({ place, ...note }): Panel["notes"] =>
    "Point" in place ? [{ ...note, place: { Point: [place.Point[1], place.Point[0]] } }] : [],
  );
  return { ...panel, x: panel.y, y: panel.x, notes };
}

export function fractionOf({ range: { min, max, log, sessions } }: Axis, value: number): number {
  if (sessions) return openBetween(sessions, min, value) / openBetween(sessions, min, max);
  return log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
}

export function valueAtFraction({ range: { min, max, log, sessions } }: Axis, fraction: number): number {
  if (sessions) return Math.min(max, timeAfter(sessions, min, fraction * openBetween(sessions, min, max)));
  return log ? min * (max / min) ** fraction : min + (max - min) * fraction;
}

export function pixelX(frame: Frame, x: number): number {
  return frame.left + fractionOf(frame.panel.x, x) * (frame.right - frame.left);
}

export function pixelY(frame: Frame, y: number): number {
  return frame.bottom - fractionOf(frame.panel.y, y) * (frame.bottom - frame.top);
}

/** Where an event lies across and up a frame, from 0 to 1. Offsets stay right under a CSS transform. */
export function fractionsOf(frame: Frame, { offsetX, offsetY }: PointerEvent): [number, number] {
  return [
    (offsetX - frame.left) / (frame.right - frame.left),
    (frame.bottom - offsetY) / (frame.bottom - frame.top),
  ];
}

/** The height of a series at x as it is drawn, or undefined where it has none. */
export function heightAt(frame: Frame, series: Series, x: number): number | undefined {
  const [{ x: xs, y: ys }, { mark }] = [pointsOf(series), series];
  const distance = (other: number): number => pixelX(frame, other) - pixelX(frame, x);
  if (mark.endsWith("dots") || mark === "boxes") {
    const distances = xs.map((other) => Math.abs(distance(other)));
    const least = Math.min(8, ...distances);
    return ys[distances.indexOf(least)];
  }
  const next = xs.findIndex((other) => distance(other) > -1e-6);
  const [x0, x1, y0, y1] = [xs[next - 1], xs[next], ys[next - 1], ys[next]];
  if (x1 === undefined || y1 === undefined) return undefined;
  if (x0 === undefined || y0 === undefined) return distance(x1) < 1e-6 ? y1 : undefined;
  const share = distance(x0) / (distance(x0) - distance(x1));
  return frame.panel.y.range.log ? y0 * (y1 / y0) ** share : y0 + (y1 - y0) * share;
}
