/** How words change a figure. */

import type { Params } from "../../engine/types.ts";
import { readPairs } from "../../params/link.ts";
import { checkChanges, paramNamed } from "../../params/values.ts";
import { START, VIEW, type LlobFigure } from "../element.ts";
import { specOf } from "./tied.ts";

/** The changes in the pairs `set`. With `reset`, every other number, choice and switch goes back to where the figure
 * started, except those that it `keeps`. Whatever the reader drew or loaded stays. */
export function changesOf(figure: LlobFigure, set: string, reset: boolean, keeps = ""): Params {
  const spec = specOf(figure);
  const kept = keeps
    .split(/[\s,]+/)
    .filter(Boolean)
    .map((name) => paramNamed(spec, name).name);
  const others = spec.params
    .filter(
      ({ name, kind }) => reset && ["number", "choice", "switch"].includes(kind.type) && !kept.includes(name),
    )
    .map(({ name }): [string, unknown] => [name, figure[START][name]]);
  return checkChanges(spec, Object.fromEntries([...others, ...readPairs(set)]));
}

/** Resolves to whether the changes were drawn. With no solver a number must not move, since its results could not
 * follow. A figure shows its own failures. */
export async function setFigure(figure: LlobFigure, changes: Record<string, unknown>): Promise<boolean> {
  if (figure[VIEW].isStill) return false;
  return figure.update(changes).then(
    () => true,
    () => false,
  );
}

/** The number of changes that are under way. The browser's own scroll anchoring is off during them. */
let changing = 0;

/** New words near a phrase may take more lines, so the page scrolls to hold the phrase still. The browser might hold
 * other words, or none. With its anchoring off, any other scroll is the reader's, and is left alone. */
export async function setInPlace(phrase: HTMLElement, figure: LlobFigure, changes: Params): Promise<boolean> {
  const { style } = document.documentElement;
  const measure = (): { top: number; scroll: number } => ({
    top: phrase.getBoundingClientRect().top,
    scroll: scrollY,
  });
  let before = measure();
  const follow = (): void => void (before = measure());
  function hold(): void {
    const { top, scroll } = measure();
    if (scroll === before.scroll && Math.abs(top - before.top) > 1) scrollBy(0, top - before.top);
    follow();
  }
  if (!changing++) style.overflowAnchor = "none";
  addEventListener("scroll", follow);
  // The numbers in the text hear of the picture first, and have then taken their new room.
  figure.addEventListener("draw", hold);
  const drawn = await setFigure(figure, changes);
  hold();
  removeEventListener("scroll", follow);
  figure.removeEventListener("draw", hold);
  if (!--changing) style.overflowAnchor = "";
  return drawn;
}
