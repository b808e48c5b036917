/** Reads values off the plot, under a pointer, a finger or the arrow keys. */

import { h, italics, onKeys } from "../../controls/dom.ts";
import type { Series } from "../../engine/types.ts";
import { brief, clockText, rounded, unmarked } from "../../params/text.ts";
import { clamp } from "../../params/slider.ts";
import {
  fractionOf,
  fractionsOf,
  heightAt,
  pixelX,
  pixelY,
  valueAtFraction,
  type Frame,
} from "../picture/frames.ts";

const MOST_ROWS = 6;
const MOST_SPOKEN = 2;
const KEY_STEP = 0.02;

/** The reader's own curves come first. */
const rank = ({ mark }: Series): number => (mark === "bold" ? 0 : mark.startsWith("pinned") ? 1 : 2);

/** Adds a crosshair over `canvas`. Returns what brings it up to date after a new picture. */
export function crosshair(
  canvas: HTMLElement,
  drawn: () => Frame[],
  announce: (text: string) => void,
  keys: boolean,
): () => void {
  const layer = h("div", { class: "crosshair", "aria-hidden": "true" });
  canvas.after(layer);
  /** Only a panel whose curves are functions of the horizontal axis can be read in this way. */
  const frames = (): Frame[] =>
    drawn().filter(
      ({ detail: { sideways, transposed, placement } }) =>
        !sideways && !transposed && (placement === "Own" || !("Under" in placement)),
    );
  let place: { panel: number; at: number } | undefined;

  function render(): string {
    const frame = place && frames()[place.panel];
    layer.replaceChildren();
    if (!place || !frame) return "";
    const [axis, under] = [frame.panel.x, valueAtFraction(frame.panel.x, place.at)];
    const x = axis.range.clock ? Math.round(under) : rounded(under, 4);
    const [xLabel, xText] = [axis.label || "time", axis.range.clock ? clockText(x) : brief(x, 4)];
    const curves = frame.panel.series
      .filter(({ mark }) => mark !== "area" && mark !== "faint")
      .filter(({ name }) => !frame.detail.looks.some(([own, look]) => own === name && look === "Hidden"))
      .sort((a, b) => rank(a) - rank(b));
    const read = curves
      .flatMap((series) =>
        [heightAt(frame, series, x)].flatMap((y) => (y === undefined ? [] : [{ series, y }])),
      )
      .slice(0, MOST_ROWS);
    const put = (
      element: HTMLElement,
      style: Partial<Record<"left" | "right" | "top" | "height", number>>,
    ): void => {
      for (const [name, pixels] of Object.entries(style)) element.style.setProperty(name, `${pixels}px`);
      layer.append(element);
    };
    const left = pixelX(frame, x);
    put(h("div", { class: "rule" }), { left, top: frame.top, height: frame.bottom - frame.top });
    for (const { series, y } of read.toReversed()) {
      if (Math.abs(fractionOf(frame.panel.y, y) - 0.5) <= 0.5)
        put(h("div", { class: `spot ink-${series.ink}` }), { left, top: pixelY(frame, y) });
    }
    const row = (ink: string, label: string, value: string): HTMLElement =>
      h("div", { class: `ink-${ink}` }, h("span", {}, ...italics(label)), h("b", {}, value));
    const readout = h(
      "div",
      { class: "readout" },
      row("strong", xLabel, xText),
      ...read.map(({ series, y }) => row(series.ink, series.name, brief(y, 4))),
    );
    put(readout, { top: frame.top });
    const beside =
      left + 10 + readout.offsetWidth < canvas.clientWidth ? left + 10 : left - 10 - readout.offsetWidth;
    put(readout, { left: Math.max(0, beside) });
    // Every press of a key is read out, so it gets the axis's name without its unit, and the reader's own curves.
    const spoken = read.filter(({ series }, i) => i === 0 || rank(series) === 0).slice(0, MOST_SPOKEN);
    const where = `${unmarked(xLabel.split(/ {2}|,| \(/)[0] ?? "")} ${axis.range.clock ? xText : brief(x)}`;
    return `${where}: ${spoken.map(({ series, y }) => `${series.name} ${brief(y)}`).join("; ")}`;
  }

  const go = (next: typeof place): string => {
    place = next;
    return render();
  };
  const follow = (event: PointerEvent): void => {
    // An inset comes after the panel that it covers.
    const panel = frames().findLastIndex((frame) =>
      fractionsOf(frame, event).every((at) => at >= 0 && at <= 1),
    );
    const frame = frames()[panel];
    go(frame && { panel, at: fractionsOf(frame, event)[0] });
  };
  canvas.addEventListener("pointerdown", follow);
  canvas.addEventListener("pointermove", follow);
  canvas.addEventListener("pointerleave", (event) => event.pointerType === "mouse" && go(undefined));
  canvas.addEventListener("pointercancel", () => go(undefined));
  canvas.addEventListener("blur", () => go(undefined));

  const step = (across: number, panels = 0): void => {
    const count = frames().length;
    // The first arrow key shows the middle, but Home and End go where they say.
    const { panel, at } = place ?? { panel: 0, at: Math.abs(across) < 1 ? 0.5 - across : 0.5 };
    const next = { panel: (panel + panels + count) % count, at: clamp(at + across, 0, 1) };
    announce(`${panels ? `${unmarked(frames()[next.panel]?.panel.title ?? "")}. ` : ""}${go(next)}`);
  };
  if (keys) {
    onKeys(canvas, {
      ArrowLeft: (event) => step(-KEY_STEP / (event.shiftKey ? 10 : 1)),
      ArrowRight: (event) => step(KEY_STEP / (event.shiftKey ? 10 : 1)),
      ArrowUp: () => step(0, -1),
      ArrowDown: () => step(0, 1),
      Home: () => step(-1),
      End: () => step(1),
      Escape: () => go(undefined),
    });
  }
  return render;
}
