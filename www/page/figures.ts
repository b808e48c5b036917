import type { LlobFigure } from "../figure/element.ts";

/** The page's figures by id. Each appears once. */
export function pageFigures(): Map<string, LlobFigure> {
  const elements = [...document.querySelectorAll<LlobFigure>("llob-figure")];
  return new Map(elements.map((element) => [element.getAttribute("figure") ?? "", element]));
}

export const figureOn = (id: string): LlobFigure | null =>
  document.querySelector<LlobFigure>(`llob-figure[figure="${id}"]`);

/** The elements that the build marked with `data-<role>` for a figure. */
export function markedFor(id: string, role: string): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>(`[data-figure="${id}"][data-${role}]`)];
}

/** Resolves to whether the changes were drawn. With no solver a number must not move, since its results
 * could not follow. A figure shows its own failures. */
export async function setFigure(figure: LlobFigure, changes: Record<string, unknown>): Promise<boolean> {
  if (!document.documentElement.classList.contains("live")) return false;
  return figure.update(changes).then(
    () => true,
    () => false,
  );
}
