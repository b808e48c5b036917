/** What `<llob-set>`, `<llob-value>` and `<llob-slider>` share: finding their figures, whichever loads first, and
 * saying in place what is wrong. */

import { h } from "../../controls/dom.ts";
import { messageOf } from "../../engine/errors.ts";
import type { FigureSpec } from "../../engine/types.ts";
import { figureNamed } from "../../params/catalogue.ts";
import { excerpt } from "../../params/text.ts";
import type { LlobFigure } from "../element.ts";
import { figuresOnPage, onFiguresChange } from "../surroundings/registry.ts";
import { LAZY_HOLDER } from "../surroundings/watch.ts";
import { adoptStyles } from "../view/styles.ts";
import sheet from "./prose.css";

export const specOf = (figure: LlobFigure): FigureSpec => figureNamed(figure.getAttribute("figure") ?? "");

/** Of several figures, the last one before `element` in the smallest part of the page that holds any, or else the first
 * after it. So each slide of a deck finds its own. */
function nearest(element: Element, figures: LlobFigure[]): LlobFigure | undefined {
  if (figures.length < 2) return figures[0];
  const precedes = (one: Node, other: Node): boolean =>
    !!(one.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
  const ordered = figures.toSorted((a, b) => (precedes(a, b) ? -1 : 1));
  let part = element.parentNode;
  while (part && !ordered.some((figure) => part?.contains(figure))) part = part.parentNode;
  const within = ordered.filter((figure) => part?.contains(figure) ?? true);
  return within.findLast((figure) => precedes(figure, element)) ?? within[0];
}

/** `name` is a figure's id, or else its name, or else the id of an element that holds one. */
function find(element: Element, name: string, figures: LlobFigure[]): LlobFigure | undefined {
  return (
    figures.find(({ id }) => id === name) ??
    nearest(
      element,
      figures.filter((figure) => figure.getAttribute("figure") === name),
    ) ??
    figures.find((figure) => figure.closest(`#${CSS.escape(name)}`))
  );
}

/** Has a figure drawn, so that its results are current. One of the article's waits until it is near, with its words. */
export function keepDrawn(figure: LlobFigure): void {
  if (!figure.closest(LAZY_HOLDER)) queueMicrotask(() => void figure.ready);
}

const PARSING_POLL_MS = 10;

/** Whether the parser may still be inside `node`: the page is loading, and nothing follows it yet. */
function isBeingParsed(node: Node): boolean {
  let last: Node | null = node;
  while (last && !last.nextSibling) last = last.parentNode;
  return !last && node.ownerDocument?.readyState === "loading";
}

export abstract class Tied extends HTMLElement {
  protected readonly shadow = this.attachShadow({ mode: "open" });
  #problem = h("span", { class: "mistake", role: "alert", hidden: true });
  #whileConnected: AbortController | undefined;
  #whileTied: AbortController | undefined;
  #due = false;

  constructor() {
    super();
    this.shadow.append(h("slot"), this.#problem);
  }

  /** Starts following `figures`, until `signal` says to stop. What it throws is shown in place. */
  protected abstract tie(figures: [LlobFigure, ...LlobFigure[]], signal: AbortSignal): void;

  /** The figures to take where `figure` names none. */
  protected implied(figures: LlobFigure[]): LlobFigure[] {
    return [nearest(this, figures) ?? []].flat();
  }

  protected get styles(): string[] {
    return [sheet];
  }

  get #names(): string[] {
    return (this.getAttribute("figure") ?? "").split(/[\s,]+/).filter(Boolean);
  }

  connectedCallback(): void {
    adoptStyles(this.shadow, ...this.styles);
    const { signal } = (this.#whileConnected = new AbortController());
    const concerns = (figure: Element): boolean =>
      !this.#problem.hidden ||
      !this.#names.length ||
      this.#names.some((name) => [figure.id, figure.getAttribute("figure")].includes(name));
    onFiguresChange((figure) => concerns(figure) && this.#retieSoon(), signal);
    this.#retieSoon();
  }

  disconnectedCallback(): void {
    this.#whileConnected?.abort();
    this.#whileTied?.abort();
  }

  attributeChangedCallback(): void {
    this.#retieSoon();
  }

  #retieSoon(): void {
    if (this.#due) return;
    this.#due = true;
    queueMicrotask(() => {
      this.#due = false;
      if (!this.isConnected) return;
      // Words that were written now would be followed by those that the parser has yet to reach.
      if (isBeingParsed(this)) setTimeout(() => this.#retieSoon(), PARSING_POLL_MS);
      else this.#retie();
    });
  }

  #retie(): void {
    this.#whileTied?.abort();
    const { signal } = (this.#whileTied = new AbortController());
    // A shadow root keeps its own figures to itself.
    const [all, root, names] = [[...figuresOnPage] as LlobFigure[], this.getRootNode(), this.#names];
    const own = all.filter((figure) => figure.getRootNode() === root);
    const figures = own.length ? own : all.filter((figure) => figure.getRootNode() === this.ownerDocument);
    const found = names.length ? names.map((name) => find(this, name, figures)) : this.implied(figures);
    const isWhole = found.length > 0 && !found.includes(undefined);
    if (!isWhole && this.ownerDocument.readyState === "loading")
      return this.ownerDocument.addEventListener("DOMContentLoaded", () => this.#retie(), { signal });
    try {
      const missing = names[found.indexOf(undefined)];
      if (!isWhole) throw new Error(`this page has no figure ${missing ? excerpt(missing) : "for it"}`);
      this.tie(found as [LlobFigure], signal);
      this.complain("");
    } catch (error) {
      this.complain(messageOf(error));
    }
  }

  protected complain(cause: string): void {
    this.#problem.hidden = !cause;
    this.#problem.textContent = cause && `${this.localName}: ${cause}.`;
  }
}
