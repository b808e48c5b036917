/** Lets the reader drag the thing itself. Each grip has a slider too, which serves the keyboard. */

import type { Owner } from "../controls/control.ts";
import { h, onDrag } from "../controls/dom.ts";
import type { Grip, NumberKind } from "../engine/types.ts";
import { rounded } from "../params/text.ts";
import { clamp } from "../params/travel.ts";
import { fractionOf, fractionsOf, pixelX, pixelY, valueAtFraction, type Frame } from "./frames.ts";
import type { Stage } from "./stage.ts";

/** Where on a frame to put the grip for `x`: on a dot there if it has one, and otherwise on the axis. */
function heightFor(frame: Frame, x: number): number {
  const dots = frame.panel.notes.flatMap(({ place }) => ("Point" in place ? [place.Point] : []));
  const dot = dots.find(([at]) => Math.abs(pixelX(frame, at) - pixelX(frame, x)) < 2);
  return dot ? clamp(pixelY(frame, dot[1]), frame.top, frame.bottom) : frame.bottom;
}

/** Returns what moves the grip after a new picture. */
export function addGrip(stage: Stage, grip: Grip, { min, max }: NumberKind, owner: Owner): () => void {
  const result = (name: string): number => stage.plot?.values.find(([key]) => key === name)?.[1] ?? 1;
  const move = (frame: Frame, fraction: number): void => {
    const x = Math.max(0, valueAtFraction(frame.panel.x, fraction));
    const value = clamp(rounded((x / result(grip.unit)) ** result(grip.power)), min, max);
    if (value !== owner.params()[grip.param]) void owner.set({ [grip.param]: value });
  };

  if (grip.hover) {
    const point = (event: PointerEvent): void => {
      const frame = stage.frames[grip.panel];
      const at = frame && fractionsOf(frame, event);
      if (at?.every((share) => share >= 0 && share <= 1) && owner.offers(grip.param)) move(frame!, at[0]);
    };
    stage.canvas.addEventListener("pointerdown", point);
    stage.canvas.addEventListener("pointermove", point);
    return () => undefined;
  }

  const knob = h("div", { class: "grip", "data-grip": grip.param, "aria-hidden": "true", hidden: true });
  stage.canvas.after(knob);
  const place = (): number =>
    result(grip.unit) * (owner.params()[grip.param] as number) ** (1 / result(grip.power));
  // An axis may follow the value, so a drag is measured on the frame as it was at the press.
  let held: { frame: Frame; fraction: number; clientX: number } | undefined;
  onDrag(knob, ({ clientX }, first) => {
    const frame = stage.frames[grip.panel];
    if (first) return void (held = frame && { frame, fraction: fractionOf(frame.panel.x, place()), clientX });
    if (!held) return;
    const zoom = stage.canvas.getBoundingClientRect().width / stage.canvas.clientWidth;
    move(held.frame, held.fraction + (clientX - held.clientX) / zoom / (held.frame.right - held.frame.left));
  });
  return () => {
    const frame = stage.frames[grip.panel];
    knob.hidden = !frame || !owner.offers(grip.param);
    if (!frame) return;
    knob.style.left = `${clamp(pixelX(frame, place()), frame.left, frame.right)}px`;
    knob.style.top = `${heightFor(frame, place())}px`;
  };
}
