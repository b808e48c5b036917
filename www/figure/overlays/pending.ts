/** Pales the panels that are still being solved, so that they are not read as the present ones. */

import { h } from "../../controls/dom.ts";
import type { PlotArea } from "../picture/plot-area.ts";

/** Returns what takes the indices of the pending panels. They are marked with the next picture. */
export function addPendingMarks(area: PlotArea): (panels: number[]) => void {
  let [pending, marks]: [number[], HTMLElement[]] = [[], []];
  area.overlays.push(() => {
    if (area.canvas.ariaBusy || pending.length) area.canvas.ariaBusy = pending.length ? "true" : null;
    const frames = area.frames.filter(({ index }) => pending.includes(index));
    // A mark that stays is kept, so that it does not fade in again.
    for (const mark of marks.slice(frames.length)) mark.remove();
    marks = frames.map(({ left, top, right, bottom }, i) => {
      const mark = marks[i] ?? area.surface.appendChild(h("div", { class: "pending" }, "Solving…"));
      for (const [side, pixels] of Object.entries({ left, top, width: right - left, height: bottom - top }))
        mark.style.setProperty(side, `${pixels}px`);
      return mark;
    });
  });
  return (panels) => void (pending = panels);
}
