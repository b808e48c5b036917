/** Lets the reader drag the thing itself. Each handle has a slider too, which serves the keyboard. */

import type { Owner } from "../../controls/control.ts";
import { h, onDrag } from "../../controls/dom.ts";
import type { Axis, Handle, NumberKind } from "../../engine/types.ts";
import { rounded } from "../../params/text.ts";
import { clamp } from "../../params/slider.ts";
import { fractionOf, fractionsOf, pixelX, pixelY, valueAtFraction, type Frame } from "../picture/frames.ts";
import type { PlotArea } from "../picture/plot-area.ts";

/** The pixel for a handle at `place` on its axis: on a dot there if there is one, and otherwise on the axis. */
function pixelFor(frame: Frame, place: number, upright: boolean): [number, number] {
  const dots = frame.panel.notes.flatMap(({ place }): [number, number][] =>
    "Point" in place ? [[pixelX(frame, place.Point[0]), pixelY(frame, place.Point[1])]] : [],
  );
  const own = upright ? pixelY(frame, place) : pixelX(frame, place);
  const dot = dots.find(([x, y]) => Math.abs((upright ? y : x) - own) < 2) ?? [frame.left, frame.bottom];
  const [x, y] = upright ? [dot[0], own] : [own, dot[1]];
  return [clamp(x, frame.left, frame.right), clamp(y, frame.top, frame.bottom)];
}

/** Returns what moves the handle after a new picture. */
export function addHandle(
  area: PlotArea,
  handle: Handle,
  { min, max }: NumberKind,
  owner: Owner,
): () => void {
  const { param, upright, origin, sense } = handle;
  const result = (name: string): number => area.plot?.values.find(([key]) => key === name)?.[1] ?? 1;
  const ownFrame = (): Frame | undefined => area.frames.find(({ index }) => index === handle.panel);
  /** The size of one of the parameter's units on the axis, which an author's units may have stretched. */
  const unit = (): number =>
    result(handle.unit) * (area.plot?.details[handle.panel]?.stretched?.[Number(upright)] ?? 1);
  const axisOf = ({ panel }: Frame): Axis => (upright ? panel.y : panel.x);
  const move = (frame: Frame, fraction: number): void => {
    const distance = Math.max(0, sense * (valueAtFraction(axisOf(frame), fraction) - origin));
    const value = clamp(rounded((distance / unit()) ** result(handle.power)), min, max);
    if (value !== owner.params()[param]) void owner.set({ [param]: value });
  };

  if (handle.hover) {
    const point = (event: PointerEvent): void => {
      const frame = ownFrame();
      const at = frame && fractionsOf(frame, event);
      if (at?.every((share) => share >= 0 && share <= 1) && owner.offers(param)) move(frame!, at[0]);
    };
    area.canvas.addEventListener("pointerdown", point);
    area.canvas.addEventListener("pointermove", point);
    return () => undefined;
  }

  const knob = h("div", { class: "drag-handle", "data-handle": param, "aria-hidden": "true", hidden: true });
  knob.classList.toggle("upright", upright);
  area.canvas.after(knob);
  const value = (): number => owner.params()[param] as number;
  const place = (): number => origin + sense * unit() * value() ** (1 / result(handle.power));
  // An axis may follow the value, so a drag is measured on the frame as it was at the press.
  let held: { frame: Frame; fraction: number; pointer: number } | undefined;
  onDrag(knob, ({ clientX, clientY }, first) => {
    const [frame, pointer] = [ownFrame(), upright ? -clientY : clientX];
    if (first) {
      held = frame && { frame, fraction: fractionOf(axisOf(frame), place()), pointer };
      // Taking hold of it counts as choosing the value that it has.
      return void owner.set({ [param]: value() });
    }
    if (!held) return;
    const { left, top, right, bottom } = held.frame;
    const zoom = area.canvas.getBoundingClientRect().width / area.canvas.clientWidth;
    move(
      held.frame,
      held.fraction + (pointer - held.pointer) / zoom / (upright ? bottom - top : right - left),
    );
  });
  return () => {
    const frame = ownFrame();
    knob.hidden = !frame || !owner.offers(param);
    if (!frame) return;
    const [left, top] = pixelFor(frame, place(), upright);
    Object.assign(knob.style, { left: `${left}px`, top: `${top}px` });
  };
}
