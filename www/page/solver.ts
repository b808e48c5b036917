/** Starts the solver, and makes the first figure live the moment that it arrives. */

import { startedInTheEnd } from "../embed/solver-script.ts";
import { ASSETS_EVENT } from "../engine/assets.ts";
import { WorkerQueue } from "../engine/worker-queue.ts";
import { DRAW_NOW, type LlobFigure } from "../figure/element.ts";

/** The usual way to a picture takes several tasks, and on a phone each would queue behind the parsing of the rest of
 * the article. A link may open elsewhere, or change what the first figure shows, so then there is no hurry. */
function drawFirstFigure(): void {
  if (!location.hash) document.querySelector<LlobFigure>("llob-figure")?.[DRAW_NOW]();
}

export function startSolver(): void {
  addEventListener(ASSETS_EVENT, drawFirstFigure, { once: true });
  startedInTheEnd().then(
    () => WorkerQueue.named().warmUp(),
    () => document.documentElement.classList.remove("live"),
  );
}
