/** The canvas: its size, its sharpness, its theme, and what is shown while there is no picture. */

import { draw } from "../../build/wasm/llob.js";
import { h } from "../controls/dom.ts";
import type { FigureSpec, Plot } from "../engine/types.ts";
import type { Options } from "../params/options.ts";
import { clamp } from "../params/travel.ts";
import type { Frame } from "./frames.ts";
import { FONT_SIZE, heightInEms, printView } from "../params/size.ts";

/** Browsers refuse, or crawl through, canvases with many more pixels than this. */
const MOST_PIXELS = 12e6;

/** Smaller than this, a picture is drawn as for print: the figure is hidden, or on a distant slide. */
const LEAST_SIDE = 60;

/** A frame that fills a projector gets type to match, and large type yields to a small frame. */
function fontSize(root: HTMLElement, { fit, size }: Options): number {
  if (!fit && size === "normal") return FONT_SIZE;
  const [width, height] = [root.offsetWidth, fit ? root.offsetHeight : Infinity];
  const natural = fit ? clamp(Math.min(width / 70, height / 44), FONT_SIZE, 30) : FONT_SIZE;
  return Math.round(
    size === "large" ? Math.max(natural, Math.min(1.5 * natural, width / 28, height / 24)) : natural,
  );
}

export class Stage {
  readonly canvas = h("canvas", { role: "img", tabindex: 0 });
  /** Holds the page's own still picture of the figure. */
  readonly fallback = h("div", { class: "fallback" }, h("slot"));
  readonly element = h("div", { class: "stage" }, this.canvas, this.fallback);
  frames: Frame[] = [];
  plot: Plot | undefined;
  /** Called after each picture. */
  readonly overlays: (() => void)[] = [];
  #fontSize = FONT_SIZE;
  #dark = false;
  /** What the canvas was last drawn for. */
  #drawn = "";

  constructor(private readonly figure: FigureSpec) {
    this.canvas.setAttribute("aria-label", figure.title);
    for (const columns of [1, 2, 4])
      this.element.style.setProperty(`--height-${columns}`, `${heightInEms(figure, columns)}em`);
  }

  /** Sizes the type for the room that the whole figure has. */
  fit(root: HTMLElement, options: Options, dark: boolean): void {
    this.#fontSize = fontSize(root, options);
    this.#dark = dark;
    const [size, theme] = [`${this.#fontSize}px`, dark ? "dark" : "light"];
    if (root.style.fontSize !== size) root.style.fontSize = size;
    if (root.dataset.theme !== theme) root.dataset.theme = theme;

    this.#paint();
  }

  show(plot: Plot): void {
    this.plot = plot;
    this.#drawn = "";
    this.canvas.setAttribute("aria-label", `${this.figure.title}. ${plot.description}`);
    this.#paint();
  }

  #paint(): void {
    if (!this.plot) return;
    const { clientWidth: width, clientHeight: height } = this.element;
    const laidOut = Math.min(width, height) >= LEAST_SIDE;
    const view = laidOut
      ? {
          width: Math.min(width, 1e4),
          height: Math.min(height, 1e4),
          fontSize: this.#fontSize,
          dark: this.#dark,
        }
      : printView(this.figure, this.#dark);
    // Slides scale their content with a transform, which the device's ratio does not include.
    const zoom = laidOut
      ? Math.max(1, Math.round((20 * this.element.getBoundingClientRect().width) / width) / 20)
      : 1;
    const ratio = Math.min(devicePixelRatio * zoom, Math.sqrt(MOST_PIXELS / (view.width * view.height)));
    const wanted = JSON.stringify([view, ratio]);
    if (wanted === this.#drawn) return;
    this.#drawn = wanted;
    const edges = draw(this.plot, view, this.canvas, ratio);
    this.frames = this.plot.panels.map((panel, i) => {
      const [left = 0, top = 0, right = 0, bottom = 0] = edges.subarray(4 * i);
      return { panel, left, top, right, bottom };
    });
    this.element.classList.add("drawn");
    for (const overlay of this.overlays) overlay();
  }
}
