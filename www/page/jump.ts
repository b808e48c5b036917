import { startExercise } from "./exercises.ts";
import { layOutAll } from "./layout.ts";
import { choosePassage, findPassage } from "./passage.ts";
import { hasStage } from "./stage.ts";

/** What stands for an id on the page. A figure has no fixed place on the screen, so the text that it stands beside
 * does: on the stage its whole passage, and in one column its scene. */
export function placeOf(id: string): HTMLElement | null {
  const target = document.getElementById(id);
  return target?.matches("figure") ? target.closest(hasStage() ? ".passage" : ".scene") : target;
}

/** Scrolls to an element, unfolding it if need be, and moves the keyboard's focus there. */
export function jumpTo(id: string): void {
  const target = placeOf(id);
  if (!target) return;
  const fold = target.closest("details");
  if (fold) fold.open = true;
  const exercise = document.getElementById(id)?.closest(".exercise");
  if (exercise) startExercise(exercise);
  layOutAll();
  // The bar is always in view.
  if (!target.closest(".top-bar")) target.scrollIntoView();
  if (target.tabIndex < 0) target.tabIndex = -1;
  choosePassage(target);
  findPassage();
  target.focus({ preventScroll: true });
}
