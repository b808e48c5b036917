/** `<llob-figure>`: the public face of a figure. `types.ts` documents its members. */

import { h } from "../controls/dom.ts";
import { messageOf } from "../engine/errors.ts";
import { pointsOf } from "../engine/points.ts";
import type { Params } from "../engine/types.ts";
import { figureNamed } from "../params/catalogue.ts";
import { DEFAULT_OPTIONS, isOption, type Pins } from "../params/options.ts";
import { copyOf } from "../params/values.ts";
import { isOwn, OBSERVED } from "./attributes.ts";
import { LiveFigure } from "./state/live.ts";
import { adoptEarlyProperties, reflectAttributes } from "./properties.ts";
import { announce } from "./surroundings/registry.ts";
import { adoptStyles, FIGURE_STYLES } from "./view/styles.ts";
import type { FigureElement } from "./types.ts";
import type { FigureView } from "./view/view.ts";

/** The keys of members that are no part of the public face. */
export const WARN = Symbol();
export const VIEW = Symbol();
export const RUN_UP = Symbol();
export const START = Symbol();
export const DRAW_NOW = Symbol();

export class LlobFigure extends HTMLElement implements FigureElement {
  static observedAttributes = OBSERVED;

  static {
    reflectAttributes(this.prototype, (element, name) => element.#property(name));
  }

  /** The figure, or why there is none. It is undefined until it is first needed. */
  #live: LiveFigure | Error | undefined;
  #shadow = this.attachShadow({ mode: "open" });

  declare pinned: Params | undefined;
  declare pins: Params[];

  get ready(): Promise<void> {
    const drawn = (async (): Promise<void> => this.#require().draw())();
    drawn.catch(() => undefined);
    return drawn;
  }

  get params(): Params {
    const live = this.#load();
    return live instanceof Error ? {} : copyOf(live.params);
  }

  get values(): Record<string, number> {
    return Object.fromEntries(
      this.#live instanceof LiveFigure ? (this.#live.view.area.plot?.values ?? []) : [],
    );
  }

  async update(changes: Record<string, unknown>): Promise<void> {
    return this.#require().update(changes);
  }

  follow(changes: Record<string, unknown>, options: Partial<Pins> = {}): void {
    this.#require().follow(changes, options);
  }

  configure(pairs: [name: string, text: string][]): void {
    const live = this.#load();
    for (const [name, text] of live instanceof Error ? [] : pairs) this.#require().setAttribute(name, text);
  }

  data(): { name: string; x: number[]; y: number[] }[] {
    const live = this.#live instanceof LiveFigure ? this.#live : undefined;
    const plot = live?.view.area.plot;
    const chosen = plot?.groups[(live?.options.panel ?? 0) - 1]?.indices;
    const panels = plot?.panels.filter((_, i) => chosen?.includes(i) ?? true) ?? [];
    return panels.flatMap(({ series }) => series.map((one) => ({ name: one.name, ...pointsOf(one) })));
  }

  /** Shows a lasting message with the figure. */
  [WARN](message: string): void {
    this.#require().setMessage("<page>", message);
  }

  /** Plays the figure's time up to its default, and changes no parameter. */
  [RUN_UP](): void {
    this.#require().runUp();
  }

  [DRAW_NOW](): void {
    this.#require().drawNow();
  }

  /** The parameters that its attributes give it, to which Reset returns. */
  get [START](): Params {
    return this.#require().start;
  }

  get [VIEW](): FigureView {
    return this.#require().view;
  }

  connectedCallback(): void {
    adoptStyles(this.#shadow, FIGURE_STYLES);
    adoptEarlyProperties(this);
    const live = this.#load();
    if (live instanceof LiveFigure) live.connect();
    announce(this);
  }

  disconnectedCallback(): void {
    if (this.#live instanceof LiveFigure) this.#live.disconnect();
    announce(this);
  }

  attributeChangedCallback(name: string, before: string | null, text: string | null): void {
    if (name !== "figure") {
      if (this.#live instanceof LiveFigure) this.#live.setAttribute(name, text);
    } else if (this.#live && text !== before) {
      if (this.#live instanceof LiveFigure) this.#live.dispose();
      this.#live = undefined;
      if (this.isConnected) this.connectedCallback();
    }
  }

  /** What an attribute stands at now, which the reader may have changed. */
  #property(name: string): unknown {
    if (name === "figure") return this.getAttribute(name) ?? undefined;
    const live = this.#load();
    const { options, params } =
      live instanceof Error ? { options: DEFAULT_OPTIONS, params: {} as Params } : live;
    if (name === "controls") return options.controls ? options.controls.join(",") || "none" : "all";
    const value = isOption(name) ? options[name] : params[name];
    return typeof value === "object" ? structuredClone(value) : value;
  }

  #require(): LiveFigure {
    const live = this.#load();
    if (live instanceof Error) throw live;
    return live;
  }

  #load(): LiveFigure | Error {
    if (this.#live) return this.#live;
    try {
      const live = (this.#live = new LiveFigure(this, figureNamed(this.getAttribute("figure") ?? "")));
      this.#shadow.replaceChildren(live.view.ruler, live.view.root);
      for (const { name, value } of [...this.attributes]) {
        if (name !== "figure" && isOwn(this, name)) live.setAttribute(name, value);
      }
      return live;
    } catch (error) {
      const message = h(
        "div",
        { class: "message", role: "alert" },
        h("p", {}, `There is no figure to show: ${messageOf(error)}.`),
      );
      this.#shadow.replaceChildren(h("div", { class: "figure", "data-theme": "light" }, message));
      return (this.#live = new Error(messageOf(error)));
    }
  }
}
