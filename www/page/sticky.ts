/** Keeps a figure in view beside the phrases that set it, where the page has two columns. */

import { VIEW, type LlobFigure } from "../figure/element.ts";

/** The least room between a figure and what follows it in its column, in pixels. */
const CLEARANCE = 28;

const isBesideText = (figure: Element): boolean => getComputedStyle(figure).position === "sticky";
const isShown = (element: Element): boolean => element.getClientRects().length > 0;

const rooms = new WeakMap<Element, { layout: string; room: number }>();

/** The least room that there has been under a scene, in this layout. A fold that the reader opens makes
 * more, but taking that up would pull the fold from under their eyes. */
function leastRoom(scene: Element, now: number): number {
  const layout = `${scene.clientWidth} ${document.documentElement.className}`;
  const before = rooms.get(scene);
  const room = before?.layout === layout ? Math.min(before.room, now) : now;
  rooms.set(scene, { layout, room });
  return room;
}

/**
 * A figure has to stay until its last phrase has passed the top of the window, which may be after the end
 * of its scene. It hangs over into the free part of its column, and the scene grows by what is still lacking.
 */
export function holdFigures(): void {
  // Until every section is laid out, what follows a scene is not known.
  if (document.querySelector("section:not(.settled)")) return;
  const takers = [...document.querySelectorAll<HTMLElement>(".scene, .wide")].filter(isShown);
  // All is measured before anything is set, since each change would lay the page out again.
  const settings = takers.flatMap((scene, i) => {
    const figure = scene.querySelector<HTMLElement>(":scope.scene > figure");
    if (!figure || !isBesideText(figure)) return [];
    const { top, bottom } = scene.getBoundingClientRect();
    const phrase = [...scene.querySelectorAll("[data-set], [data-param], [data-term]")].findLast(isShown);
    const end = (phrase?.getBoundingClientRect().top ?? top) - top + figure.offsetHeight;
    const words = [...scene.children].findLast((part) => part !== figure && isShown(part));
    const lacking = end - ((words?.getBoundingClientRect().bottom ?? top) - top);
    const free = leastRoom(
      scene,
      (takers[i + 1]?.getBoundingClientRect().top ?? bottom) - bottom - CLEARANCE,
    );
    const overhang = Math.round(Math.max(0, Math.min(lacking, free)));
    return [{ scene, overhang, least: Math.round(end) - overhang }];
  });
  for (const { scene, overhang, least } of settings) {
    scene.style.setProperty("--overhang", `${overhang}px`);
    scene.style.setProperty("--least", `${least}px`);
  }
}

/** A phrase at the foot of the window may be ahead of its plot. The figure then comes up to meet it, and
 * goes back as the reader scrolls on. */
export function liftIntoView(element: LlobFigure): void {
  const figure = element.parentElement;
  if (!figure || !isBesideText(figure)) return;
  const hidden = (): number => element[VIEW].area.element.getBoundingClientRect().bottom - innerHeight;
  const lifted = (): number => -parseFloat(figure.style.translate.split(" ")[1] ?? "0");
  const settle = (lift: number): void => {
    figure.style.translate = lift > 0 ? `0 ${-lift}px` : "";
    figure.classList.toggle("lifted", lift > 0);
    if (lift > 0) addEventListener("scroll", follow, { once: true });
  };
  const follow = (): void => {
    const passed = figure.parentElement!.getBoundingClientRect().top > innerHeight;
    settle(passed ? 0 : lifted() + Math.min(0, hidden()));
  };
  settle(lifted() + hidden());
}
