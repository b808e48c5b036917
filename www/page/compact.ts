/** In one column, a plot stays at the top of the window while its controls and its text pass under it. */

import { VIEW, type LlobFigure } from "../figure/element.ts";

/** The room that is left between the plot and a control, in pixels. */
const CLEARANCE = 12;

/** A browser scrolls what takes the focus into the window, but does not know that the plot covers part of that. */
export function keepFocusClearOfPlot(): void {
  function uncover(focused: Element, scene: Element): void {
    const plot =
      scene.querySelector<LlobFigure>("llob-figure")?.[VIEW].area.element ?? scene.querySelector(".mirror");
    if (!plot || focused === scene || plot.contains(focused) || getComputedStyle(plot).position !== "sticky")
      return;
    const [cover, own] = [plot.getBoundingClientRect(), focused.getBoundingClientRect()];
    if (own.top < cover.bottom && own.bottom > cover.top && !focused.closest("dialog, .menu-items"))
      // Near the end of its scene the plot is partly gone, and it comes back down as the page scrolls.
      scrollBy(0, own.top - parseFloat(getComputedStyle(plot).top) - cover.height - CLEARANCE);
  }
  function follow(event: Event): void {
    const [focused] = event.composedPath() as Element[];
    const scene = event.currentTarget as Element | ShadowRoot;
    const holder = scene instanceof ShadowRoot ? scene.host.closest(".scene") : scene;
    // The browser's own scroll comes after this event.
    if (focused && holder) requestAnimationFrame(() => uncover(focused, holder));
  }
  for (const scene of document.querySelectorAll(".scene")) {
    scene.addEventListener("focusin", follow);
    // A move of the focus within a figure is not reported outside it.
    scene.querySelector("llob-figure")?.shadowRoot?.addEventListener("focusin", follow);
  }
}
