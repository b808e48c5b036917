/** `<llob-figure>`: the public face of a figure. `docs/embedding.md` is its reference. */

import { h } from "../controls/dom.ts";
import { messageOf } from "../engine/errors.ts";
import { pointsOf } from "../engine/points.ts";
import type { Params } from "../engine/types.ts";
import { figureNamed } from "../params/catalogue.ts";
import { isOwn, OBSERVED } from "./attributes.ts";
import styles from "./figure.css";
import { LiveFigure } from "./live.ts";

/** A constructed sheet is shared by every figure, and passes a policy that forbids inline styles. */
const sheet = new CSSStyleSheet();
sheet.replaceSync(styles);

export class LlobFigure extends HTMLElement {
  static observedAttributes = OBSERVED;

  /** The figure, or why there is none. It is undefined until it is first needed. */
  #live: LiveFigure | Error | undefined;
  #shadow = this.attachShadow({ mode: "open" });

  constructor() {
    super();
    this.#shadow.adoptedStyleSheets = [sheet];
  }

  /** Resolves when the figure has been drawn as it now stands. */
  get ready(): Promise<void> {
    const drawn = (async (): Promise<void> => this.#require().draw())();
    drawn.catch(() => undefined);
    return drawn;
  }

  /** A copy of the present parameters. */
  get params(): Params {
    const live = this.#load();
    return live instanceof Error ? {} : structuredClone(live.params);
  }

  /** A copy of the parameters of the pinned curve, if there is one. */
  get pinned(): Params | undefined {
    const live = this.#load();
    return live instanceof Error ? undefined : structuredClone(live.options.pinned);
  }

  /** The named results of the picture on show. */
  get values(): Record<string, number> {
    return Object.fromEntries(
      this.#live instanceof LiveFigure ? (this.#live.view.stage.plot?.values ?? []) : [],
    );
  }

  /** Resolves when the changes are drawn. Rejects bad input, and keeps the last good picture. */
  async update(changes: Record<string, unknown>): Promise<void> {
    return this.#require().update(changes);
  }

  /** Like `update`, but returns at once, and draws only once the changes have paused. With
   * `pinned`, it also sets or removes the pinned curve. */
  follow(changes: Record<string, unknown>, options: { pinned?: Params | undefined } = {}): void {
    this.#require().follow(changes, options);
  }

  /** Applies names and values from a link, as if they were attributes. */
  configure(pairs: [name: string, text: string][]): void {
    const live = this.#load();
    for (const [name, text] of live instanceof Error ? [] : pairs) this.#require().setAttribute(name, text);
  }

  /** Every series as drawn. */
  data(): { name: string; x: number[]; y: number[] }[] {
    const panels = this.#live instanceof LiveFigure ? (this.#live.view.stage.plot?.panels ?? []) : [];
    return panels.flatMap(({ series }) => series.map((one) => ({ name: one.name, ...pointsOf(one) })));
  }

  connectedCallback(): void {
    const live = this.#load();
    if (live instanceof LiveFigure) live.connect();
  }

  disconnectedCallback(): void {
    if (this.#live instanceof LiveFigure) this.#live.disconnect();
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

  #require(): LiveFigure {
    const live = this.#load();
    if (live instanceof Error) throw live;
    return live;
  }

  #load(): LiveFigure | Error {
    if (this.#live) return this.#live;
    try {
      const live = (this.#live = new LiveFigure(this, figureNamed(this.getAttribute("figure") ?? "")));
      this.#shadow.replaceChildren(live.view.root);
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
