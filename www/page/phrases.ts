/** The phrases marked ▸, which set the figure beside them, and the links that open a figure at a setting. */

import { glide } from "../controls/glide.ts";
import type { NumberKind, Params } from "../engine/types.ts";
import { VIEW, type LlobFigure } from "../figure/element.ts";
import { figureNamed } from "../params/catalogue.ts";
import { changedPairs, readPairs } from "../params/link.ts";
import { checkChanges, paramNamed } from "../params/values.ts";
import { markedFor, setFigure } from "./figures.ts";
import { liftIntoView } from "./sticky.ts";

function makePhrase(phrase: HTMLElement, id: string, figure: LlobFigure): void {
  const { set = "", glide: glided, from, panel } = phrase.dataset;
  const changes = checkChanges(figureNamed(id), Object.fromEntries(readPairs(set)));
  const place = (): number => phrase.getBoundingClientRect().top;

  /** New words near the phrase may take more lines. A browser may not make up for that, or may scroll to hold
   * other words still. So a scroll is the reader's only if it was reported before the words changed. */
  async function setInPlace(some: Params): Promise<boolean> {
    let top = place();
    const follow = (): void => void (top = place());
    const hold = (): void => void (Math.abs(place() - top) > 1 && scrollBy(0, place() - top));
    addEventListener("scroll", follow);
    figure.addEventListener("draw", hold);
    const drawn = await setFigure(figure, some);
    hold();
    removeEventListener("scroll", follow);
    figure.removeEventListener("draw", hold);
    return drawn;
  }
  const owner = { params: () => figure.params, set: setInPlace };

  async function apply(): Promise<void> {
    liftIntoView(figure);
    figure[VIEW].area.turnTo(Number(panel ?? 1) - 1);
    const start = glided && { [glided]: from ? Number(from) : (figure.params[glided] as number) };
    if (!(await setInPlace({ ...changes, ...start }))) return;
    if (!glided) return;
    const { scale } = paramNamed(figureNamed(id), glided).kind as NumberKind;
    await glide(owner, glided, changes[glided] as number, scale === "whole");
  }

  phrase.addEventListener("click", (event) => {
    event.preventDefault();
    void apply();
  });
  const mark = (): void => {
    phrase.ariaCurrent = changedPairs(changes, figure.params).length ? null : "true";
  };
  figure.addEventListener("change", mark);
  mark();
}

export function activatePhrases(figures: Map<string, LlobFigure>): void {
  for (const [id, figure] of figures) {
    for (const phrase of markedFor(id, "set")) makePhrase(phrase, id, figure);
    for (const link of markedFor(id, "visit")) {
      const changes = Object.fromEntries(readPairs(link.dataset.visit ?? ""));
      link.addEventListener("click", () => void setFigure(figure, changes));
    }
  }
}
