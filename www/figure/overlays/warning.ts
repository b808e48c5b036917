/** A mark on the plot, which says that the file behind it may have been misread. */

import { button, svg } from "../../controls/dom.ts";
import type { PlotArea } from "../picture/plot-area.ts";

/** Adds the mark to `area`, at the top right of its first panel. Returns what sets its doubts, and what
 * pressing it does. With no doubts it is hidden. */
export function addWarning(area: PlotArea): (doubts: string[], explain: () => void) => void {
  let pressed = (): void => undefined;
  const mark = button("Check", () => pressed(), { class: "warning", hidden: true });
  const sign = svg("path", { d: "M8 1.5 15 14H1ZM8 6v4M8 12v.01" });
  mark.prepend(svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, sign));
  area.surface.append(mark);
  area.overlays.push(() => {
    const [frame] = area.frames;
    if (frame) Object.assign(mark.style, { left: `${frame.right}px`, top: `${frame.top}px` });
  });
  return (doubts, explain) => {
    pressed = explain;
    mark.hidden = !doubts.length;
    mark.title = doubts.join("\n");
    mark.ariaLabel = `Check the reading of the file: ${doubts.length} ${doubts.length > 1 ? "doubts" : "doubt"}`;
  };
}
