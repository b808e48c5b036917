/** Lets a student draw a curve over the first panel, with a pointer, a finger or the arrow keys. */

import type { Owner } from "../../controls/control.ts";
import { h, onDrag, onKeys } from "../../controls/dom.ts";
import type { Param, SketchKind } from "../../engine/types.ts";
import { brief, rounded } from "../../params/text.ts";
import { clamp } from "../../params/slider.ts";
import { fractionsOf, pixelX, pixelY, valueAtFraction, type Frame } from "../picture/frames.ts";

/** A key moves a point by this share of the axis. */
const KEY_STEP = 0.025;

/** Returns what brings the keyboard's marker up to date after a new picture. */
export function sketcher(
  canvas: HTMLElement,
  { name, kind }: Param<SketchKind>,
  owner: Owner,
  frames: () => Frame[],
  announce: (text: string) => void,
): () => void {
  const [last, [low, high]] = [kind.points - 1, kind.y];
  const marker = h("div", { class: "spot handle ink-third" });
  canvas.after(marker);
  canvas.classList.add("sketch", "blank");
  const stored = (): number[] => owner.params()[name] as number[];
  const heights = (start: number): number[] =>
    stored().length ? [...stored()] : Array<number>(kind.points).fill(start);
  const tidy = (y: number): number => clamp(rounded(y), low, high);
  const xAt = (index: number): number => kind.x[0] + ((kind.x[1] - kind.x[0]) * index) / last;
  let cursor = { index: 0, y: (low + high) / 2 };

  /** The stretch of points that strokes have reached, and the sketch that they left. */
  let drawn = { from: 0, to: last, heights: "" };
  let beforeStroke: { heights: number[]; drawn: typeof drawn } | undefined;

  // Once there is a sketch, a finger may also scroll the page. The browser then cancels what began as a stroke.
  canvas.addEventListener("pointercancel", () => {
    if (!beforeStroke) return;
    drawn = beforeStroke.drawn;
    void owner.set({ [name]: beforeStroke.heights });
  });
  canvas.addEventListener("pointerup", () => (beforeStroke = undefined));

  onDrag(canvas, (event, first) => {
    const [frame] = frames();
    if (!frame) return;
    if (first) beforeStroke = { heights: stored(), drawn };
    const [across, up] = fractionsOf(frame, event);
    const index = clamp(
      Math.round((last * (valueAtFraction(frame.panel.x, across) - kind.x[0])) / (kind.x[1] - kind.x[0])),
      0,
      last,
    );
    const y = tidy(valueAtFraction(frame.panel.y, up));
    const [from, next] = [first ? { index, y } : cursor, heights(y)];
    for (let i = Math.min(from.index, index); i <= Math.max(from.index, index); i++) {
      next[i] = i === index ? y : tidy(from.y + ((y - from.y) * (i - from.index)) / (index - from.index));
    }
    const whole = stored().length ? { from: 0, to: last } : { from: index, to: index };
    const before = stored().length && String(stored()) === drawn.heights ? drawn : whole;
    const [start, end] = [Math.min(before.from, index), Math.max(before.to, index)];
    // Beyond the strokes, the sketch carries on level.
    next.fill(next[start] as number, 0, start).fill(next[end] as number, end);
    drawn = { from: start, to: end, heights: String(next) };
    cursor = { index, y };
    void owner.set({ [name]: next });
  });

  function render(): void {
    canvas.classList.toggle("blank", !stored().length && !owner.params().reveal);
    const [frame] = frames();
    if (!frame) return;
    marker.style.left = `${pixelX(frame, xAt(cursor.index))}px`;
    marker.style.top = `${pixelY(frame, stored()[cursor.index] ?? cursor.y)}px`;
  }

  /** A change of height carries on to the right, so that a curve can be walked from left to right. */
  const nudge = (along: number, up: number): void => {
    const [index, next] = [clamp(cursor.index + along, 0, last), heights(cursor.y)];
    const before = next[index] ?? cursor.y;
    cursor = { index, y: tidy(before + up * KEY_STEP * (high - low)) };
    const level = next.findIndex((y, i) => i > index && y !== before);
    void owner.set({ [name]: next.fill(cursor.y, index, level < 0 ? undefined : level) });
    announce(`At ${brief(xAt(index))}: ${brief(cursor.y)}`);
    render();
  };
  onKeys(canvas, {
    ArrowLeft: () => nudge(-1, 0),
    ArrowRight: () => nudge(1, 0),
    ArrowUp: () => nudge(0, 1),
    ArrowDown: () => nudge(0, -1),
  });
  return render;
}
