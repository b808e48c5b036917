/** What the plot says of the file behind it: its name, any doubts, and a question that must be answered first. */

import type { FileNotice } from "../../controls/control.ts";
import { button, h, svg } from "../../controls/dom.ts";
import type { PlotArea } from "../picture/plot-area.ts";

/** The event by which the page's live numbers hear that a question has covered the plot, or left it. */
export const COVER_CHANGED = "llob-cover";

/** Adds the name and the mark of doubt to `area`, at the top right of its first panel. A question covers the whole
 * plot, which is then that of other fills. Returns what shows a notice. */
export function addFileNotice(area: PlotArea): (notice: FileNotice) => void {
  let pressed = (): void => undefined;
  const mark = button("Check", () => pressed(), { class: "warning", hidden: true });
  const sign = svg("path", { d: "M8 1.5 15 14H1ZM8 6v4M8 12v.01" });
  mark.prepend(svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, sign));
  const label = h("span", { class: "file-name", translate: "no", hidden: true });
  const corner = h("div", { class: "file-corner" }, label, mark);
  const cover = h("div", { class: "file-question", role: "group", "aria-label": "Your file", hidden: true });
  area.surface.append(corner, cover);
  area.overlays.push(() => {
    const [frame] = area.frames;
    if (frame) Object.assign(corner.style, { left: `${frame.right}px`, top: `${frame.top}px` });
  });
  return ({ name, doubts, explain, question }) => {
    pressed = explain;
    [label.hidden, label.textContent, label.title] = [!name, name, name];
    mark.hidden = !doubts.length;
    mark.title = doubts.join("\n");
    mark.ariaLabel = `Check the reading of the file: ${doubts.length} ${doubts.length > 1 ? "doubts" : "doubt"}`;
    cover.replaceChildren(...(question ? [question] : []));
    cover.hidden = !question;
    if (area.canvas.inert === !!question) return;
    area.canvas.inert = corner.hidden = !!question;
    area.element.dispatchEvent(new Event(COVER_CHANGED, { composed: true }));
  };
}
