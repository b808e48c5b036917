/** The stage: on a wide screen, the one figure that stands beside the text.
 *
 * Every figure stays at its place in the document, so the keyboard, a screen reader and a printer meet it in the
 * order of the text. `styles/stage.css` draws the one that has the class `on-stage`, and no other. */

import { RUN_UP, VIEW, type LlobFigure } from "../figure/element.ts";
import { figureOn } from "./figures.ts";
import { choosePassage, onPassage } from "./passage.ts";

/** In one column, a figure has arrived once the top of its plot is above this share of the window. */
const ARRIVED = 0.8;

const slotOf = (figure: LlobFigure): HTMLElement => figure.closest(".figure-slot") as HTMLElement;

/** Whether the page is wide enough to have a stage. */
export const hasStage = (): boolean =>
  getComputedStyle(document.querySelector(".figure-slot") as Element).position === "absolute";

/** The figure that a passage is about. */
function figureOf(passage: HTMLElement | null): LlobFigure | null {
  const id = passage?.dataset.shows;
  return id ? figureOn(id) : null;
}

function bringOn(figure: LlobFigure): void {
  const slot = slotOf(figure);
  for (const other of document.querySelectorAll(".on-stage"))
    if (other !== slot) other.classList.remove("on-stage");
  // A section that is not yet laid out would clip it.
  slot.closest("section")?.classList.add("settled");
  slot.classList.add("on-stage");
  // Its own text may be far away, and then nothing else would ask for its picture.
  if (hasStage()) void figure.ready;
}

/** Pressing or focusing anything in the text brings up the figure of that passage. */
function followHands(): void {
  const follow = ({ target, type }: Event): void => {
    const element = target as Element;
    if (!element.closest?.(".passage") || element.closest(".on-stage")) return;
    // The keyboard has reached a figure that waits out of sight, so its text must come with it.
    const scene = element.closest(".figure-slot")?.parentElement;
    if (scene && type === "focusin" && hasStage()) scene.scrollIntoView({ block: "nearest" });
    choosePassage(element);
  };
  for (const type of ["pointerdown", "focusin"]) document.addEventListener(type, follow);
}

/** Each figure runs up to its default time when the reader first comes to it, unless they have worked it. */
function runUpOnArrival(): void {
  const done = new WeakSet<EventTarget>();
  let awaited: LlobFigure | null = null;
  const check = (): void => {
    if (!awaited || done.has(awaited)) return;
    const { top, bottom } = awaited[VIEW].area.element.getBoundingClientRect();
    if (bottom < 0 || top > ARRIVED * innerHeight) return;
    done.add(awaited);
    awaited[RUN_UP]();
  };
  for (const type of ["pointerdown", "keydown", "click"]) {
    const mark = ({ target }: Event): void => {
      const part = (target as Element).closest?.<HTMLElement>("[figure], [data-figure]");
      const figure = part && figureOn(part.dataset.figure ?? part.getAttribute("figure") ?? "");
      if (figure) done.add(figure);
    };
    document.addEventListener(type, mark, { capture: true });
  }
  onPassage((passage) => ((awaited = figureOf(passage)), check()));
  addEventListener("scroll", check);
}

/** A scene that shows a figure again chooses its panel, and gives the earlier one back as the reader leaves. */
function turnForAgain(): void {
  let turnBack: (() => void) | undefined;
  onPassage((passage) => {
    turnBack?.();
    turnBack = undefined;
    const panel = passage.querySelector<HTMLElement>("[data-again]")?.dataset.panel;
    const area = panel && figureOf(passage)?.[VIEW].area;
    if (!area || !hasStage()) return;
    const earlier = area.panel;
    area.turnTo(Number(panel) - 1);
    turnBack = () => area.turnTo(earlier);
  });
}

export function runStage(): void {
  onPassage((passage) => {
    // After the last passage that has a figure, that figure scrolls away with it.
    const figure =
      figureOf(passage) ?? figureOf([...document.querySelectorAll<HTMLElement>(".passage")].at(-1) ?? null);
    if (figure) bringOn(figure);
  });
  // A figure that is shown away from its own text would otherwise put off a change that comes from a link.
  document.addEventListener("change", ({ target }) => {
    if ((target as Element).matches(".on-stage llob-figure") && hasStage())
      queueMicrotask(() => void (target as LlobFigure).ready);
  });
  turnForAgain();
  followHands();
  runUpOnArrival();
}
