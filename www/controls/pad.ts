/** The surface on which a schedule is drawn, with a pointer, a finger or the keyboard. */

import { peakRate, toTriple, totalDuration } from "../engine/legs.ts";
import type { Leg } from "../engine/types.ts";
import { brief, rounded } from "../params/text.ts";
import { clamp } from "../params/travel.ts";
import { h, onDrag, onKeys, svg } from "./dom.ts";
import { CELLS, cellRate, repaint } from "./repaint.ts";

/** The pad reaches this multiple of the fastest rate, so that there is room to draw a faster one. */
const HEADROOM = 1.25;

/** A key moves a rate by this share of the fastest, and a pointer snaps to half of it. */
const NOTCH = 0.1;

export interface Pad {
  element: HTMLElement;
  /** `gain` turns the legs' rates into m/J. */
  show(legs: Leg[], gain: number): void;
}

/** `edit` hears each new schedule, and whether it begins a new stroke. */
export function schedulePad(edit: (legs: Leg[], first: boolean) => void): Pad {
  const halves = ["buy", "sell"].map((side) => svg("path", { class: side }));
  const view = { width: "100%", height: "50%", preserveAspectRatio: "none" };
  const cursor = h("div", { class: "cursor" });
  const [top, bottom] = [h("span", { class: "top" }), h("span", { class: "bottom" })];
  const element = h(
    "div",
    {
      class: "pad",
      tabindex: 0,
      role: "slider",
      "aria-orientation": "vertical",
      "aria-label":
        "Schedule. Left and right choose a moment, up and down set its rate, Shift carries the rate along, 0 pauses.",
    },
    svg(
      "svg",
      { "aria-hidden": "true" },
      svg("svg", { ...view, viewBox: "0 -1 1 1" }, halves[0]),
      svg("svg", { ...view, y: "50%", viewBox: "0 0 1 1" }, halves[1]),
    ),
    cursor,
    top,
    bottom,
  );
  let [legs, gain, cell] = [[] as Leg[], 1, 0];
  /** The rate that sets the pad's scale. It holds still during a stroke. */
  let unit = 1;
  let stroke: { cell: number; rate: number } | undefined;

  function render(): void {
    if (!stroke) unit = peakRate(legs) || unit;
    const [total, reach] = [totalDuration(legs), HEADROOM * unit];
    let [x, outline] = [0, "M0,0"];
    for (const [duration, from, to] of legs.map(toTriple)) {
      outline += `L${x},${-from / reach}L${(x += duration / total)},${-to / reach}`;
    }
    for (const half of halves) half.setAttribute("d", `${outline}L1,0Z`);
    top.textContent = `↑ buy, up to m/J = ${brief(reach * gain)}`;
    bottom.textContent = "↓ sell · draw here";
    cursor.style.left = `${(100 * cell) / CELLS}%`;
    const rate = cellRate(legs, cell) * gain;
    const words = rate ? `${rate > 0 ? "buying" : "selling"} at ${brief(Math.abs(rate))}` : "paused";
    for (const [name, value] of Object.entries({
      min: -reach * gain,
      max: reach * gain,
      now: rate,
      text: `Part ${cell + 1} of ${CELLS}: ${words}`,
    })) {
      element.setAttribute(`aria-value${name}`, String(value));
    }
  }

  const snap = (rate: number, notch: number): number =>
    rounded(Math.round(rate / (notch * unit)) * notch * unit) + 0;

  onDrag(element, (event, first) => {
    cell = clamp(Math.floor((CELLS * event.offsetX) / element.clientWidth), 0, CELLS - 1);
    const rate = clamp(1 - (2 * event.offsetY) / element.clientHeight, -1, 1) * HEADROOM * unit;
    const from = first || !stroke ? { cell, rate } : stroke;
    stroke = { cell, rate };
    // A quick stroke skips cells, which are filled along its line.
    const count = Math.abs(cell - from.cell);
    let next = legs;
    for (let i = Math.min(1, count); i <= count; i++) {
      next = repaint(
        next,
        from.cell + i * Math.sign(cell - from.cell),
        snap(count ? from.rate + ((rate - from.rate) * i) / count : rate, NOTCH / 2),
      );
    }
    edit(next, first);
  });
  element.addEventListener("lostpointercapture", () => {
    stroke = undefined;
    render();
  });

  const put = (rate: number): void => edit(repaint(legs, cell, rate), true);
  const move = (to: number, carry: boolean): void => {
    const rate = rounded(cellRate(legs, cell));
    cell = clamp(to, 0, CELLS - 1);
    if (carry) put(rate);
    render();
  };
  onKeys(element, {
    ArrowLeft: (event) => move(cell - 1, event.shiftKey),
    ArrowRight: (event) => move(cell + 1, event.shiftKey),
    Home: () => move(0, false),
    End: () => move(CELLS - 1, false),
    ArrowUp: () => put(snap(cellRate(legs, cell) + NOTCH * unit, NOTCH)),
    ArrowDown: () => put(snap(cellRate(legs, cell) - NOTCH * unit, NOTCH)),
    Delete: () => put(0),
    "0": () => put(0),
  });

  return {
    element,
    show(next, nextGain): void {
      if (next === legs && nextGain === gain) return;
      [legs, gain] = [next, nextGain];
      render();
    },
  };
}
