/** The little of the layout that CSS cannot work out alone. */

import { started } from "../engine/runtime.ts";

/** If the solver has not started within this time, the sections are laid out anyway. */
const LAY_OUT_ANYWAY_MS = 3000;

/** Lays out every section now, so that any place on the page can be scrolled to exactly. */
export function layOutAll(): void {
  for (const section of document.querySelectorAll("section")) section.classList.add("settled");
}

/** Lays out the sections one at a time, once the solver runs. */
function layOutInTurn(): void {
  const next = (): void => {
    const section = document.querySelector("section:not(.settled)");
    section?.classList.add("settled");
    if (section) requestAnimationFrame(next);
  };
  const timer = setTimeout(next, LAY_OUT_ANYWAY_MS);
  started().then(
    () => (clearTimeout(timer), setTimeout(next)),
    () => undefined,
  );
}

export function assistLayout(): void {
  layOutInTurn();

  const measure = new ResizeObserver((entries) => {
    for (const { target, borderBoxSize } of entries) {
      const element = target as HTMLElement;
      // Measuring what is not shown would make the browser lay it out.
      if (!borderBoxSize[0]?.inlineSize) continue;
      // An equation that has to scroll must be within the keyboard's reach.
      if (element.scrollWidth > element.clientWidth + 1) element.tabIndex = 0;
      else element.removeAttribute("tabindex");
    }
  });
  for (const element of document.querySelectorAll(".formula")) measure.observe(element);

  let folded: HTMLDetailsElement[] = [];
  addEventListener("beforeprint", () => {
    layOutAll();
    folded = [...document.querySelectorAll<HTMLDetailsElement>(".fold:not([open])")];
    for (const fold of folded) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of folded) fold.open = false;
  });
}
