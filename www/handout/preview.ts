/** The live page. A block that has not changed keeps its elements, so typing never disturbs a figure. */

import { h } from "../controls/dom.ts";
import type { LlobFigure } from "../figure/element.ts";
import type { Handout } from "./format.ts";
import { blocksOf } from "./markdown.ts";

/** A stretch of the Markdown. */
export type Span = [from: number, to: number];

export interface Mistake {
  span: Span;
  cause: string;
}

export class Preview {
  #text = "";
  #blocks = new Map<Element, { html: string; span: Span }>();

  constructor(readonly element: HTMLElement) {}

  show({ markdown, labels }: Handout): void {
    const starts = [0, ...[...markdown.matchAll(/\n/g)].map(({ index }) => index + 1), markdown.length];
    const spare = new Map(this.#blocks);
    this.#text = markdown;
    this.#blocks = new Map();
    for (const { html, lines } of blocksOf(markdown, labels)) {
      const [kept] = [...spare].find(([, old]) => old.html === html) ?? [];
      const block = kept ?? Object.assign(h("div", { class: "block" }), { innerHTML: html });
      spare.delete(block);
      this.#blocks.set(block, { html, span: [starts[lines[0]] ?? 0, starts[lines[1]] ?? markdown.length] });
    }
    for (const block of spare.keys()) block.remove();
    for (const [i, block] of [...this.#blocks.keys()].entries())
      if (this.element.children[i] !== block)
        this.element.insertBefore(block, this.element.children[i] ?? null);
  }

  get figures(): LlobFigure[] {
    return [...this.element.querySelectorAll<LlobFigure>("llob-figure")].filter(
      ({ params }) => Object.keys(params).length,
    );
  }

  #blockOf(node: Node): [Element, Span] | undefined {
    const found = [...this.#blocks].find(([block]) => block.contains(node));
    return found && [found[0], found[1].span];
  }

  /** Where one of llob's tags, or a mistake, stands in the Markdown. */
  spanOf(element: HTMLElement): Span {
    const [block, [from, to]] = this.#blockOf(element) ?? [element, [0, 0] as Span];
    const source = element.dataset.source ?? "";
    const twins = [...block.querySelectorAll<HTMLElement>("[data-source]")].filter(
      ({ dataset }) => dataset.source === source,
    );
    let at = from - 1;
    for (let i = 0; i <= twins.indexOf(element); i++) at = this.#text.indexOf(source, at + 1);
    return at >= from && at < to ? [at, at + source.length] : [from, to];
  }

  /** Where some selected words stand in the Markdown, if they are plain words there too. */
  spanOfWords(range: Range): Span | undefined {
    const [block, span] = this.#blockOf(range.commonAncestorContainer) ?? [];
    const words = range.toString().trim();
    if (!block || !span || !words) return undefined;
    // The page's quotation marks are curled, and its lines are joined.
    const pattern = new RegExp(
      words
        .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")
        .replace(/\s+/g, "\\s+")
        .replace(/['‘’]/g, "['‘’]")
        .replace(/["“”]/g, '["“”]'),
      "g",
    );
    const earlier = new Range();
    earlier.setStart(block, 0);
    earlier.setEnd(range.startContainer, range.startOffset);
    const before = earlier.cloneContents();
    for (const computed of before.querySelectorAll(".katex, llob-value")) computed.remove();
    const prose = this.#text
      .slice(...span)
      .replace(/<[^<>]*>|\$\S[^$]*(?<=\S)\$|\]\([^)]*\)/g, (other) => "\0".repeat(other.length));
    const found = [...prose.matchAll(pattern)][[...(before.textContent ?? "").matchAll(pattern)].length];
    return found && [span[0] + found.index, span[0] + found.index + found[0].length];
  }

  /** The block that holds a place in the Markdown, or else the last before it. */
  blockAt(place: number): { element: Element; span: Span } | undefined {
    const found = [...this.#blocks].findLast(([, { span }]) => span[0] <= place);
    return found && { element: found[0], span: found[1].span };
  }

  /** What is wrong with the text, and what its figures and its phrases complain of. */
  get mistakes(): Mistake[] {
    return [...this.element.querySelectorAll<HTMLElement>("[data-source]")].flatMap((element) => {
      const cause = element.shadowRoot
        ? element.shadowRoot.querySelector(".message, .mistake")?.textContent
        : `${element.title}.`;
      return cause ? [{ span: this.spanOf(element), cause }] : [];
    });
  }
}
