/** Lets the reader drag their own curve, which sets the parameter that would take it through the pointer. */

import type { Owner } from "../../controls/control.ts";
import { h, onDrag } from "../../controls/dom.ts";
import type { Family, Handle, NumberKind } from "../../engine/types.ts";
import { clamp } from "../../params/slider.ts";
import { rounded } from "../../params/text.ts";
import { fractionsOf, heightAt, pixelX, pixelY, valueAtFraction, type Frame } from "../picture/frames.ts";
import type { PlotArea } from "../picture/plot-area.ts";

/** A press within this many pixels of the curve takes hold of it. */
const GRAB_PIXELS = 14;

/** Where the whole family is thinner than this many pixels, a height says nothing about the parameter. */
const LEAST_SPREAD = 8;

/** Each value of the parameter, with the height of its curve at `x`. */
function heightsAt({ x: xs, curves }: Family, x: number): [value: number, height: number][] {
  const next = clamp(xs.findLastIndex((other) => other <= x) + 1, 1, xs.length - 1);
  const share = clamp((x - xs[next - 1]!) / (xs[next]! - xs[next - 1]!), 0, 1);
  return curves.map(([value, ys]) => [value, ys[next - 1]! + share * (ys[next]! - ys[next - 1]!)]);
}

/** The value whose curve has the height `y`. Heights rise with the value, which is on a log scale. */
function valueAt(heights: [number, number][], y: number): number {
  const next = clamp(heights.findLastIndex(([, height]) => height <= y) + 1, 1, heights.length - 1);
  const [[from, low], [to, high]] = [heights[next - 1]!, heights[next]!];
  return from * (to / from) ** clamp((y - low) / (high - low) || 0, 0, 1);
}

/** Returns what moves the ring after a new picture. */
export function addCurveHandle(
  area: PlotArea,
  { param, panel }: Handle,
  { min, max }: NumberKind,
  owner: Owner,
): () => void {
  const knob = h("div", {
    class: "drag-handle upright",
    "data-handle": param,
    "aria-hidden": "true",
    hidden: true,
  });
  area.canvas.after(knob);
  const ownFrame = (): Frame | undefined =>
    area.frames.find(({ index, detail }) => index === panel && detail.family && owner.offers(param));

  /** The pixel row of the reader's curve at `x`, if it can be dragged there. */
  function rowAt(frame: Frame, x: number): number | undefined {
    const family = frame.detail.family as Family;
    const rows = heightsAt(family, x).map(([, height]) => pixelY(frame, height));
    const series = frame.panel.series.find(({ name }) => name === family.series);
    const height = series && x >= family.x[0]! ? heightAt(frame, series, x) : undefined;
    return height === undefined || rows[0]! - rows.at(-1)! < LEAST_SPREAD ? undefined : pixelY(frame, height);
  }

  /** Makes `element` drag the curve from the x that `grasp` gives at the press. */
  function draggable(
    element: HTMLElement,
    grasp: (frame: Frame, event: PointerEvent) => number | undefined,
  ): void {
    let held: { frame: Frame; x: number; row: number; pointer: number } | undefined;
    onDrag(element, (event, first) => {
      if (first) {
        const frame = ownFrame();
        const x = frame && grasp(frame, event);
        const row = x === undefined ? undefined : rowAt(frame!, x);
        held = row === undefined ? undefined : { frame: frame!, x: x!, row, pointer: event.clientY };
        return;
      }
      if (!held) return;
      const { frame, x, row, pointer } = held;
      const zoom = area.canvas.getBoundingClientRect().width / area.canvas.clientWidth;
      const up = (frame.bottom - row - (event.clientY - pointer) / zoom) / (frame.bottom - frame.top);
      const heights = heightsAt(frame.detail.family as Family, x);
      const value = clamp(rounded(valueAt(heights, valueAtFraction(frame.panel.y, up)), 2), min, max);
      if (value !== owner.params()[param]) void owner.set({ [param]: value });
    });
  }

  /** A finger on the plot scrolls the page, so it has only the ring. */
  function underPointer(frame: Frame, event: PointerEvent): number | undefined {
    const across = fractionsOf(frame, event)[0];
    const x = valueAtFraction(frame.panel.x, across);
    const row = event.pointerType === "touch" || across > 1 ? undefined : rowAt(frame, x);
    return row !== undefined && Math.abs(row - event.offsetY) < GRAB_PIXELS ? x : undefined;
  }

  draggable(knob, (frame) => frame.detail.family?.ring);
  draggable(area.canvas, underPointer);
  area.canvas.addEventListener("pointermove", (event) => {
    const frame = ownFrame();
    if (!event.buttons) area.canvas.style.cursor = frame && underPointer(frame, event) ? "ns-resize" : "";
  });
  return () => {
    const frame = ownFrame();
    const x = frame?.detail.family?.ring;
    const row = x === undefined ? undefined : rowAt(frame!, x);
    knob.hidden = row === undefined;
    if (row !== undefined) Object.assign(knob.style, { left: `${pixelX(frame!, x!)}px`, top: `${row}px` });
  };
}
