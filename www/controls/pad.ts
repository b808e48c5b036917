/** The surface on which a schedule is drawn, with a pointer, a finger or the keyboard. */

import { peakRate, toTriple, totalDuration } from "../engine/legs.ts";
import type { Leg } from "../engine/types.ts";
import { brief, rounded } from "../params/text.ts";
import { clamp } from "../params/slider.ts";
import { h, onDrag, onKeys, svg } from "./dom.ts";
import { padScale } from "./pad-scale.ts";
import { CELLS, cellRate, repaint } from "./repaint.ts";

/** The pad reaches this multiple of the fastest rate, so that there is room to draw a faster one. */
const HEADROOM = 1.25;

/** A key moves a rate by this share of the fastest one's height, and a pointer snaps to half of it. */
const NOTCH = 0.1;

/** A ramp across the whole pad is drawn through this many points, as the scale may bend it. */
const RAMP_POINTS = 60;

const describe = (rate: number): string =>
  rate ? `${rate > 0 ? "buying" : "selling"} at ${brief(Math.abs(rate))}` : "paused";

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
  const labels = h("div", { class: "labels" });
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
    labels,
    top,
    bottom,
  );
  let [legs, gain, cell] = [[] as Leg[], 1, 0];
  /** The rate that sets the pad's scale. It holds still during a stroke. */
  let unit = 1;
  let scale = padScale([], HEADROOM);
  let stroke: { cell: number; height: number } | undefined;

  function render(): void {
    if (!stroke) {
      unit = peakRate(legs) || unit;
      scale = padScale(legs, HEADROOM * unit);
    }
    const [total, topRate] = [totalDuration(legs), HEADROOM * unit];
    let [x, outline] = [0, "M0,0"];
    labels.replaceChildren();
    for (const leg of legs) {
      const [duration, from, to] = toTriple(leg);
      const [width, parts] = [
        duration / total,
        from === to ? 1 : Math.ceil((RAMP_POINTS * duration) / total),
      ];
      for (let i = 0; i <= parts; i++)
        outline += `L${x + (width * i) / parts},${-scale.heightOf(from + ((to - from) * i) / parts)}`;
      if (scale.raised.includes(leg)) {
        const label = h("span", {}, describe(((from + to) / 2) * gain));
        label.style.left = `${100 * (x + width / 2)}%`;
        labels.append(label);
      }
      x += width;
    }
    for (const half of halves) half.setAttribute("d", `${outline}L1,0Z`);
    top.textContent = `↑ buy, up to m/J = ${brief(topRate * gain)}`;
    bottom.textContent = `↓ sell · ${scale.raised.length ? "slow rates are drawn larger" : "draw here"}`;
    cursor.style.left = `${(100 * cell) / CELLS}%`;
    const rate = cellRate(legs, cell) * gain;
    for (const [name, value] of Object.entries({
      min: -topRate * gain,
      max: topRate * gain,
      now: rate,
      text: `Part ${cell + 1} of ${CELLS}: ${describe(rate)}`,
    })) {
      element.setAttribute(`aria-value${name}`, String(value));
    }
  }

  /** The rate at a height, to the nearest `notch` of the fastest rate's height. */
  const snap = (height: number, notch: number): number => {
    const step = notch * scale.heightOf(unit);
    return rounded(scale.rateAt(Math.round(height / step) * step)) + 0;
  };

  onDrag(element, (event, first) => {
    cell = clamp(Math.floor((CELLS * event.offsetX) / element.clientWidth), 0, CELLS - 1);
    const height = clamp(1 - (2 * event.offsetY) / element.clientHeight, -1, 1);
    const from = first || !stroke ? { cell, height } : stroke;
    stroke = { cell, height };
    // A quick stroke skips cells, which are filled along its line.
    const count = Math.abs(cell - from.cell);
    let next = legs;
    for (let i = Math.min(1, count); i <= count; i++) {
      next = repaint(
        next,
        from.cell + i * Math.sign(cell - from.cell),
        snap(count ? from.height + ((height - from.height) * i) / count : height, NOTCH / 2),
      );
    }
    edit(next, first);
  });
  element.addEventListener("lostpointercapture", () => {
    stroke = undefined;
    render();
  });

  const put = (rate: number): void => edit(repaint(legs, cell, rate), true);
  const nudge = (by: number): void =>
    put(snap(scale.heightOf(cellRate(legs, cell)) + by * scale.heightOf(unit), NOTCH));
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
    ArrowUp: () => nudge(NOTCH),
    ArrowDown: () => nudge(-NOTCH),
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
