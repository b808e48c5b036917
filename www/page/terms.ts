/** The terms of an equation that light up in its figure. */

import type { LlobFigure } from "../figure/element.ts";
import { setFigure } from "../figure/prose/setting.ts";
import { markedFor } from "./figures.ts";

/** Pointing at a term, in a list or in the equation over it, lights up what it stands for. */
function highlightTerms(list: HTMLElement, figure: LlobFigure): void {
  // The list names the equation's inked parts in their order.
  const inked = [...(list.previousElementSibling?.querySelectorAll('[class*="ink-"]') ?? [])];
  for (const [i, entry] of [...list.querySelectorAll<HTMLElement>("[data-term]")].entries()) {
    const inEquation = inked.slice(i, i + 1);
    const light = (): void => void setFigure(figure, { term: entry.dataset.term });
    const dim = (): void => void setFigure(figure, { term: "none" });
    entry.tabIndex = 0;
    entry.addEventListener("focus", light);
    entry.addEventListener("blur", dim);
    for (const part of [entry, entry.nextElementSibling ?? entry, ...inEquation]) {
      part.addEventListener("pointerenter", light);
      part.addEventListener(
        "pointerleave",
        (event) => (event as PointerEvent).pointerType === "mouse" && dim(),
      );
      figure.addEventListener("change", () =>
        part.toggleAttribute("data-lit", figure.params.term === entry.dataset.term),
      );
    }
  }
}

export function activateTerms(figures: Map<string, LlobFigure>): void {
  for (const [id, figure] of figures)
    for (const list of markedFor(id, "lights")) highlightTerms(list, figure);
}
