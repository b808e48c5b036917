/** The phrases marked ▸, which set the figure beside them, and the links that open a figure at a setting. */

import { glide } from "../controls/glide.ts";
import type { NumberKind, Params } from "../engine/types.ts";
import { VIEW, type LlobFigure } from "../figure/element.ts";
import { PANEL_CHOSEN } from "../figure/picture/plot-area.ts";
import { figureNamed } from "../params/catalogue.ts";
import { changedPairs, readPairs } from "../params/link.ts";
import { checkChanges, defaultValue, paramNamed } from "../params/values.ts";
import { figureOn, markedFor, setFigure } from "./figures.ts";
import { choosePassage } from "./passage.ts";

/** The parameters that a phrase or a link sets, and the place of its panel among the figure's.
 *
 * Its words must hold whatever the reader did before, so every number, choice and switch that it does not name goes
 * back to its default. It leaves those that it `keeps`, and anything that the reader drew or loaded. */
function settingOf({ dataset: { figure = "", set, visit, panel, keeps } }: HTMLElement): [Params, number] {
  const [spec, kept] = [figureNamed(figure), keeps?.split(" ") ?? []];
  const others = spec.params
    .filter(({ name, kind }) => ["number", "choice", "switch"].includes(kind.type) && !kept.includes(name))
    .map((param): [string, unknown] => [param.name, defaultValue(param)]);
  const changes = Object.fromEntries([...others, ...readPairs(set ?? visit ?? "")]);
  return [checkChanges(spec, changes), Number(panel ?? 1) - 1];
}

/** The number of changes that are under way. The browser's own scroll anchoring is off during them. */
let changing = 0;

/** New words near the phrase may take more lines, so the page scrolls to hold the phrase still. The browser might hold
 * other words, or none. With its anchoring off, any other scroll is the reader's, and is left alone. */
async function setInPlace(phrase: HTMLElement, figure: LlobFigure, changes: Params): Promise<boolean> {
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
  figure.addEventListener("draw", hold);
  const drawn = await setFigure(figure, changes);
  hold();
  removeEventListener("scroll", follow);
  figure.removeEventListener("draw", hold);
  if (!--changing) style.overflowAnchor = "";
  return drawn;
}

async function press(phrase: HTMLElement, figure: LlobFigure): Promise<void> {
  const [[changes, panel], { figure: id = "", glide: glided, from }] = [settingOf(phrase), phrase.dataset];
  const owner = { params: () => figure.params, set: (some: Params) => setInPlace(phrase, figure, some) };
  choosePassage(phrase);
  figure[VIEW].area.turnTo(panel);
  const start = glided && { [glided]: from ? Number(from) : (figure.params[glided] as number) };
  if (!(await owner.set({ ...changes, ...start })) || !glided) return;
  const { scale } = paramNamed(figureNamed(id), glided).kind as NumberKind;
  await glide(owner, glided, changes[glided] as number, scale);
}

/** It listens on the document, so a phrase works as soon as it is on the screen. */
export function answerPhrases(): void {
  document.addEventListener("click", (event) => {
    const link = (event.target as Element).closest?.<HTMLElement>("[data-set], [data-visit]");
    const figure = link && figureOn(link.dataset.figure ?? "");
    if (!link || !figure) return;
    if ("set" in link.dataset) {
      event.preventDefault();
      return void press(link, figure);
    }
    const [changes, panel] = settingOf(link);
    figure[VIEW].area.turnTo(panel);
    void setFigure(figure, changes);
  });
}

/** Marks each phrase whose setting and panel are the ones on show. */
export function markCurrentPhrases(figures: Map<string, LlobFigure>): void {
  for (const [id, figure] of figures) {
    const phrases = markedFor(id, "set").map((phrase) => [phrase, ...settingOf(phrase)] as const);
    const mark = (): void => {
      const [params, shown] = [figure.params, figure[VIEW].area.panel];
      for (const [phrase, changes, panel] of phrases)
        phrase.ariaCurrent = panel === shown && !changedPairs(changes, params).length ? "true" : null;
    };
    for (const type of ["change", PANEL_CHOSEN]) figure.addEventListener(type, mark);
    mark();
  }
}
