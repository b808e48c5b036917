/** A button that opens a short list of further buttons. */

import { dismissOnLeaving } from "./dismiss.ts";
import { button, h, svg } from "./dom.ts";

export function moreMenu(...items: (HTMLElement | false)[]): HTMLElement {
  const list = h("div", { class: "menu-items", hidden: true }, ...items);
  const opener = button("", () => show(list.hidden), { "aria-label": "More", "aria-expanded": "false" });
  opener.append(
    svg(
      "svg",
      { viewBox: "0 0 16 16", "aria-hidden": "true" },
      svg("path", { d: "M2 8h.01M8 8h.01M14 8h.01" }),
    ),
  );
  const element = h("div", { class: "menu" }, opener, list);
  let stopListening: (() => void) | undefined;

  function show(open: boolean): void {
    stopListening?.();
    stopListening = open ? dismissOnLeaving(element, opener, () => show(false)) : undefined;
    list.hidden = !open;
    opener.ariaExpanded = String(open);
    // It opens over its own figure, since a frame or a slide would cut off whatever lay outside.
    const [own, figure] = [element, element.closest(".figure") ?? element].map((box) =>
      box.getBoundingClientRect(),
    );
    list.classList.toggle("upwards", open && own!.top > figure!.top);
  }

  // The menu closes before the item acts, so that a dialog gives the focus back to a button that is still there.
  list.addEventListener(
    "click",
    ({ target }) => {
      if (!(target instanceof Element) || !target.closest("button")) return;
      opener.focus({ preventScroll: true });
      show(false);
    },
    { capture: true },
  );
  return element;
}
