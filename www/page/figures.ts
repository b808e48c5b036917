import type { LlobFigure } from "../figure/element.ts";

/** The page's figures by id. Each appears once. */
export function pageFigures(): Map<string, LlobFigure> {
  const elements = [...document.querySelectorAll<LlobFigure>("llob-figure")];
  return new Map(elements.map((element) => [element.getAttribute("figure") ?? "", element]));
}

/** The elements that the build marked with `data-<role>` for a figure. */
export function markedFor(id: string, role: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(`[data-figure="${id}"][data-${role}]`)];
}
