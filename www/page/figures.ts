import type { LlobFigure } from "../figure/element.ts";
import { figureNamed } from "../params/catalogue.ts";
import { AUTHORS } from "../params/options.ts";
import type { PageState } from "./state.ts";

/** The page's figures by id. Each appears once. */
export function pageFigures(): Map<string, LlobFigure> {
  const elements = [...document.querySelectorAll<LlobFigure>("llob-figure")];
  return new Map(elements.map((element) => [element.getAttribute("figure") ?? "", element]));
}

/** Gives a figure the panel, curves, labels and units that the page's link has for it. */
export function applyAuthors(id: string, figure: LlobFigure, { units, figures }: PageState): void {
  const wanted = {
    units: figureNamed(id).interaction.takesUnits ? units : undefined,
    ...figures.get(id)?.authors,
  };
  for (const name of AUTHORS) {
    const text = (wanted as Record<string, string | undefined>)[name];
    if (text === undefined) figure.removeAttribute(name);
    else if (text !== figure.getAttribute(name)) figure.setAttribute(name, text);
  }
}

export const figureOn = (id: string): LlobFigure | null =>
  document.querySelector<LlobFigure>(`llob-figure[figure="${id}"]`);

/** The elements that the build marked with `data-<role>` for a figure. */
export function markedFor(id: string, role: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(`[data-figure="${id}"][data-${role}]`)];
}
