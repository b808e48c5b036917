/** What the article adds to its phrases, and the links that open a figure at a setting. */

import { VIEW } from "../figure/element.ts";
import { changesOf, setFigure } from "../figure/prose/setting.ts";
import { figureOn } from "./figures.ts";
import { choosePassage } from "./passage.ts";

/** It listens on the document, so it works as soon as a phrase is on the screen. */
export function answerPhrases(): void {
  const answer = ({ target }: Event): void => {
    const pressed = (target as Element).closest?.<HTMLElement>("llob-set, [data-visit]");
    if (pressed?.localName === "llob-set") return choosePassage(pressed);
    const figure = pressed && figureOn(pressed.dataset.figure ?? "");
    if (!figure) return;
    figure[VIEW].area.turnTo(0);
    void setFigure(figure, changesOf(figure, pressed.dataset.visit ?? "", true));
  };
  // The passage takes the stage first, since that may turn to a panel of its own.
  document.addEventListener("click", answer, { capture: true });
}
