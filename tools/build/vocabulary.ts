/** Fails the build if the article uses a word or a symbol before it has explained it.
 *
 * A `<dfn>` explains what it holds, from the start of its sentence on; within a fold or a note, only there.
 * A figure's labels count as used where the figure stands. Each chapter of part two may rely on part one
 * alone, and the ten-minute path on nothing. */

import type { Engine } from "./engine.ts";
import { figureWords, symbolsInLabel, symbolsInMaths, type Glossary } from "./glossary.ts";
import { located } from "./text/source.ts";

/** A sentence, or something that is read in one go, with the names of the terms in it. */
interface Unit {
  text: string;
  uses: string[];
  explains: string[];
}

const ASIDE = "details, .note";
const BLOCK = "p, li, dd, .equation, figure, summary";

class Reading {
  readonly faults: string[] = [];
  readonly explained = new Set<string>();

  constructor(
    private readonly engine: Engine,
    private readonly glossary: Glossary,
    /** Whether it is the ten-minute path that is read. */
    private readonly short: boolean,
  ) {}

  #skips(element: Element): boolean {
    if (element.matches(".plain, .stop")) return !this.short;
    return (
      element.matches(".mark, .citation, .badge, .prompt, code, pre, h2, h3") ||
      (this.short && element.matches(".full"))
    );
  }

  #termsIn(text: string): string[] {
    return this.glossary.words.filter(({ pattern }) => pattern.test(text)).map(({ name }) => name);
  }

  #labels(labels: string[]): Unit {
    const uses = labels.flatMap((label) => [
      ...this.#termsIn(label),
      ...symbolsInLabel(label, this.glossary),
    ]);
    return { text: labels.join(" · "), uses, explains: [] };
  }

  /** The sentences of a block. Its asides are left for later. */
  #sentences(block: Element): Unit[] {
    const units: Unit[] = [{ text: "", uses: [], explains: [] }];
    const visit = (node: Node, explaining: boolean): void => {
      const add = (text: string, terms: string[]): void => {
        const unit = units.at(-1) as Unit;
        unit.text += text;
        unit[explaining ? "explains" : "uses"].push(...terms);
      };
      const element = node as Element;
      if (node.nodeType === node.TEXT_NODE) {
        for (const part of (node.textContent ?? "").split(/(?<=[.?!])(?= )/)) {
          if (part.startsWith(" ") && /[.?!]$/.test(units.at(-1)?.text ?? ""))
            units.push({ text: "", uses: [], explains: [] });
          add(part, this.#termsIn(part));
        }
      } else if (element.localName === "math") {
        // A definition explains what is on the left of its equals sign, and uses what is on the right.
        const symbols = symbolsInMaths(element, this.glossary);
        if (explaining && element.textContent?.includes("=")) units.at(-1)?.uses.push(...symbols.splice(1));
        add(element.textContent ?? "", symbols);
      } else if (node === block || !(this.#skips(element) || element.matches(ASIDE))) {
        for (const child of node.childNodes) visit(child, explaining || element.localName === "dfn");
      }
    };
    visit(block, false);
    return units;
  }

  #unitsOf(block: Element): Unit[] {
    const units = this.#sentences(block);
    const id = block.querySelector("llob-figure")?.getAttribute("figure");
    const terms = block.matches(".equation") && block.nextElementSibling;
    if (id) units.push(this.#labels(figureWords(this.engine, id, this.short).shown));
    else if (terms && terms.matches(".terms")) units.push(...this.#sentences(terms));
    else return units;
    const all = <K extends keyof Unit>(key: K): Unit[K][] => units.map((unit) => unit[key]);
    return [{ text: all("text").join(" "), uses: all("uses").flat(), explains: all("explains").flat() }];
  }

  #check({ text, uses, explains }: Unit, known: Set<string>, where: Element): void {
    for (const term of explains) {
      known.add(term);
      this.explained.add(term);
      if (!this.glossary.names.has(term) && !where.closest(ASIDE))
        this.faults.push(located(where, `${term} is explained, but is not in the glossary`));
    }
    for (const term of new Set(uses.filter((term) => !known.has(term)))) {
      const place = `#${where.closest("section")?.id}${this.short ? ", on the ten-minute path" : ""}`;
      this.faults.push(
        located(where, `${term} is used before it is explained, in ${place}: “${text.slice(0, 120)}”`),
      );
      known.add(term);
    }
  }

  /** Reads what is in `holder`, and adds to `known`. */
  read(holder: Element, known: Set<string>): void {
    for (const part of holder.children) {
      if (this.#skips(part) || (part.matches(".terms") && part.previousElementSibling?.matches(".equation")))
        continue;
      if (part.matches(ASIDE)) this.read(part, new Set(known));
      else if (part.matches(BLOCK)) this.readBlock(part, known);
      else this.read(part, known);
      // A folded control can wait for the end of the scene.
      const id =
        part.matches(".scene") && part.querySelector(":scope > figure > llob-figure")?.getAttribute("figure");
      if (id) this.#check(this.#labels(figureWords(this.engine, id, this.short).folded), known, part);
    }
  }

  readBlock(block: Element, known: Set<string>): void {
    for (const unit of this.#unitsOf(block)) this.#check(unit, known, block);
    for (const note of block.querySelectorAll(".note")) {
      const within = new Set(known);
      for (const unit of this.#sentences(note)) this.#check(unit, within, note);
    }
  }
}

/** What the article uses before it explains it, and what the glossary has that it never explains. */
export function vocabularyFaults(page: Document, engine: Engine, glossary: Glossary): string[] {
  const [whole, known] = [new Reading(engine, glossary, false), new Set<string>()];
  for (const section of page.querySelectorAll(".part-one")) whole.read(section, known);
  for (const chapter of page.querySelectorAll(".part-two")) whole.read(chapter, new Set(known));
  const [path, onPath] = [new Reading(engine, glossary, true), new Set<string>()];
  for (const block of page.querySelectorAll("p.stop, .question, figure:has(.plain)"))
    path.readBlock(block, onPath);
  // The appendices reuse letters freely, so they are not checked. But they may explain a symbol of their own.
  for (const math of page.querySelectorAll(".back-matter dfn math"))
    for (const name of symbolsInMaths(math, glossary)) whole.explained.add(name);
  const idle = [...glossary.names].filter((name) => !whole.explained.has(name));
  return [
    ...whole.faults,
    ...path.faults,
    ...idle.map((name) => `${name} is in the glossary, but is never explained`),
  ];
}
