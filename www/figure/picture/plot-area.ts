/** The canvas: its size, its sharpness, its theme, and what is shown while there is no picture. */

import { h } from "../../controls/dom.ts";
import { messageOf, NotDrawn } from "../../engine/errors.ts";
import { drawOn } from "../../engine/pictures.ts";
import type { Detail, FigureSpec, Plain, Plot, View } from "../../engine/types.ts";
import { controlsInEms, FONT_SIZE, printView } from "../../params/size.ts";
import { clamp } from "../../params/slider.ts";
import { inPlainWords } from "./plain.ts";
import { asDrawn, type Frame } from "./frames.ts";
import { PanelTabs } from "./panel-tabs.ts";
import { printedPictures } from "./print.ts";

/** Browsers refuse, or crawl through, canvases with many more pixels than this. */
const MOST_PIXELS = 12e6;

/** Smaller than this, a picture is drawn as for print: the figure is hidden, or on a distant slide. */
const LEAST_SIDE = 60;

/** The room that is kept for a remark of three lines. */
const REMARK_EMS = 5;

/** The event by which the article hears that another panel is on show. */
export const PANEL_CHOSEN = "llob-panel";

export interface Look {
  /** Whether the figure fills a height that it was given. */
  fit: boolean;
  large: boolean;
  dark: boolean;
  printing: boolean;
  monochrome: boolean;
  /** The one group of panels that the author has chosen, counted from 1. */
  panel: number | undefined;
}

/** What the page's style sheets have made of the area. */
interface Measures {
  width: number;
  height: number;
  /** Its width on the screen, after any transform. */
  shownWidth: number;
  fontSize: number;
  /** `--llob-panels`. A page sets it to `tabs` for one panel at a time, or to `first` for the first alone. */
  panels: string;
}

/** A frame that fills a projector gets type to match, and large type yields to a small frame. */
function fontSize(root: HTMLElement, { fit, large }: Look): number {
  if (!fit && !large) return FONT_SIZE;
  const [width, height] = [root.offsetWidth, fit ? root.offsetHeight : Infinity];
  const natural = fit ? clamp(Math.min(width / 70, height / 44), FONT_SIZE, 30) : FONT_SIZE;
  return Math.round(large ? Math.max(natural, Math.min(1.5 * natural, width / 28, height / 24)) : natural);
}

export class PlotArea {
  readonly canvas = h("canvas", { role: "img", tabindex: 0 });
  /** Holds the page's own still picture of the figure. */
  readonly fallback = h("div", { class: "fallback" }, h("slot"));
  readonly #printed = h("div", { class: "paper" });
  /** Holds a picture that the page offers until the first one is drawn. */
  readonly #placeholder = h("div", { class: "placeholder" }, h("slot", { name: "placeholder" }, "Solving…"));
  /** The canvas, and all that is laid over it. */
  readonly surface = h(
    "div",
    { class: "surface" },
    this.canvas,
    this.#placeholder,
    this.fallback,
    this.#printed,
  );
  readonly #tabs = new PanelTabs((panel) => this.turnTo(panel));
  readonly element = h("div", { class: "stage", part: "stage" }, this.#tabs.element, this.surface);
  #panel = 0;
  #plain: Plain | undefined;
  frames: Frame[] = [];
  plot: Plot | undefined;
  /** Called after each picture. */
  readonly overlays: (() => void)[] = [];
  #look: Look = {
    fit: false,
    large: false,
    dark: false,
    printing: false,
    monochrome: false,
    panel: undefined,
  };
  /** What the canvas was last drawn for. */
  #drawn = "";
  /** Whether the canvas has given up its pixels. */
  #released = false;
  /** Measuring lays the page out, so a new plot does not. */
  #measured: Measures | undefined;

  /** `report` hears why there is no picture, and hears nothing once there is one again. */
  constructor(
    private readonly figure: FigureSpec,
    private readonly report: (failure: NotDrawn | undefined) => void,
  ) {
    this.#arrange();
    for (const type of ["contextlost", "contextrestored"]) {
      this.canvas.addEventListener(type, () => {
        this.#drawn = "";
        this.#tryPaint();
      });
    }
  }

  /** Keeps room for the panels on show, and describes them. */
  #arrange(): void {
    const figure = this.#plain ? { ...this.figure, panels: 1 } : this.figure;
    for (const { columns, height } of this.#isAlone ? figure.breakpointsAlone : figure.breakpoints)
      this.element.style.setProperty(`--height-${columns}`, `${height}em`);
    this.element.style.setProperty(
      "--below",
      `${controlsInEms(figure) + (figure.remark ? REMARK_EMS : 0)}em`,
    );
    this.#describe();
  }

  get #isAlone(): boolean {
    return this.#look.panel !== undefined || this.plot?.groups.length === 1;
  }

  get description(): string {
    if (!this.plot) return `At its defaults: ${this.figure.description}`;
    return (this.#plain ? inPlainWords(this.plot, this.#plain) : this.plot).description;
  }

  #describe(): void {
    this.canvas.setAttribute("aria-label", `${this.figure.title}. ${this.description}`);
  }

  /** Shows one panel in plain words, or the whole figure again. */
  simplify(plain: Plain | undefined): void {
    [this.#plain, this.#measured, this.#drawn] = [plain, undefined, ""];
    this.#arrange();
    this.#tryPaint();
  }

  get isDark(): boolean {
    return this.#look.dark;
  }

  /** The group of panels that shows where the page shows one at a time. */
  get panel(): number {
    return this.#panel;
  }

  turnTo(panel: number): void {
    this.#panel = panel % (this.plot ? this.plot.groups.length : Infinity);
    this.#tryPaint();
    this.element.dispatchEvent(new Event(PANEL_CHOSEN, { composed: true }));
  }

  /** Sizes the type for the room that the whole figure has. */
  fit(root: HTMLElement, look: Look): void {
    [this.#look, this.#measured] = [look, undefined];
    this.#arrange();
    const [size, theme] = [`${fontSize(root, look)}px`, look.dark ? "dark" : "light"];
    if (root.style.fontSize !== size) root.style.fontSize = size;
    if (root.dataset.theme !== theme) root.dataset.theme = theme;
    this.#tryPaint();
  }

  /** A canvas takes four bytes for each pixel of the screen, so one that is far away gives them up. A plot that
   * arrives meanwhile, such as a late frame of an animation, waits until they are wanted again. */
  keepPixels(keep: boolean): void {
    if (keep !== this.#released) return;
    [this.#released, this.#drawn] = [!keep, ""];
    if (keep) this.#tryPaint();
    else this.canvas.width = this.canvas.height = 0;
  }

  /** Throws `NotDrawn` if the plot cannot be drawn. */
  show(plot: Plot): void {
    const regrouped = plot.groups.length !== this.plot?.groups.length;
    [this.plot, this.#drawn] = [plot, ""];
    if (regrouped) this.#measured = undefined;
    if (regrouped) this.#arrange();
    else this.#describe();
    const failure = this.#tryPaint();
    if (failure) throw failure;
  }

  #tryPaint(): NotDrawn | undefined {
    try {
      if (this.plot && (!this.#released || this.#look.printing)) this.#paint(this.plot);
    } catch (error) {
      return this.#fail(new NotDrawn(messageOf(error)));
    }
  }

  /** Hides the canvas, since half a picture could pass for a whole one. */
  #fail(failure: NotDrawn): NotDrawn {
    [this.#drawn, this.frames] = ["", []];
    this.element.classList.remove("drawn");
    this.report(failure);
    return failure;
  }

  #measure(): Measures {
    const { surface } = this;
    const style = getComputedStyle(surface);
    const panels = style.getPropertyValue("--llob-panels").trim();
    this.#tabs.element.hidden = panels !== "tabs" || this.#isAlone || !!this.#plain;
    return {
      width: surface.clientWidth,
      height: surface.clientHeight,
      shownWidth: surface.getBoundingClientRect().width,
      fontSize: parseFloat(style.fontSize) || FONT_SIZE,
      panels,
    };
  }

  /** The one group of panels to draw, counted from 1, if only one is to be. */
  #shownGroup({ groups }: Plot, panels: string): number | undefined {
    if (this.#plain) return undefined;
    if (this.#look.panel || !panels) return this.#look.panel;
    const chosen = panels === "tabs" ? this.#panel % groups.length : 0;
    this.#tabs.show(
      groups.map(({ name }) => name),
      chosen,
    );
    return chosen + 1;
  }

  #paint(whole: Plot): void {
    const { width, height, shownWidth, fontSize, panels } = (this.#measured ??= this.#measure());
    const [plot, panel] = [
      this.#plain ? inPlainWords(whole, this.#plain) : whole,
      this.#shownGroup(whole, panels),
    ];
    const { dark, fit, printing, monochrome } = this.#look;
    const laidOut = Math.min(width, height) >= LEAST_SIDE;
    if (!laidOut) this.#measured = undefined;
    const size: View = laidOut
      ? { width: Math.min(width, 1e4), height: Math.min(height, 1e4), fontSize, dark }
      : printView(this.figure, dark);
    const view: View = { ...size, print: monochrome, ...(panel && { panel }) };
    // Slides scale their content with a transform, which the device's ratio does not include.
    const zoom = laidOut ? Math.max(1, Math.round((20 * shownWidth) / width) / 20) : 1;
    const density = this.element.ownerDocument.defaultView?.devicePixelRatio ?? 1;
    const ratio = Math.min(density * zoom, Math.sqrt(MOST_PIXELS / (view.width * view.height)));
    const wanted = JSON.stringify([view, ratio, printing]);
    if (wanted === this.#drawn) return;

    this.#printed.replaceChildren(
      ...(printing ? printedPictures(this.figure, plot, view, fit && laidOut) : []),
    );
    // A lost context takes every call, and draws nothing.
    if (this.canvas.getContext("2d")?.isContextLost?.())
      throw new Error("the browser took the canvas away, and has yet to give it back");
    const edges = drawOn(this.canvas, plot, view, ratio);
    this.#drawn = wanted;
    this.frames = plot.panels.flatMap((panel, i) => {
      const [left = 0, top = 0, right = 0, bottom = 0] = edges.subarray(4 * i);
      const detail = plot.details[i] as Detail;
      // A panel for which there was no room has an empty frame.
      return right > left
        ? [
            {
              panel: asDrawn(panel, detail),
              detail,
              index: this.#plain?.panel ?? i,
              left,
              top,
              right,
              bottom,
            },
          ]
        : [];
    });
    this.#placeholder.remove();
    this.element.classList.add("drawn");
    this.report(undefined);
    for (const overlay of this.overlays) overlay();
  }
}
