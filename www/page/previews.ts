/** Shows an equation beside its reference, and a symbol's meaning beside the symbol. */

import { h } from "../controls/dom.ts";
import { clamp } from "../params/slider.ts";

export function previewInPlace(): void {
  const card = h("div", { class: "preview", role: "tooltip", id: "preview", hidden: true });
  document.querySelector("main")?.append(card);
  let source: HTMLElement | undefined;
  let leaving: number | undefined;

  function hide(): void {
    source?.removeAttribute("aria-describedby");
    source = undefined;
    card.hidden = true;
  }

  function show(next: HTMLElement): void {
    const content = document.getElementById(next.dataset.preview ?? "");
    if (!content || next === source) return;
    hide();
    source = next;
    source.setAttribute("aria-describedby", card.id);
    card.replaceChildren(...[...content.childNodes].map((node) => node.cloneNode(true)));
    for (const inner of card.querySelectorAll("[data-preview]")) inner.removeAttribute("data-preview");
    for (const copy of card.querySelectorAll(".number > button")) copy.replaceWith(...copy.childNodes);
    card.hidden = false;
    const [at, room] = [next.getBoundingClientRect(), document.documentElement.clientWidth];
    const above = at.top - card.offsetHeight - 6;
    card.style.left = `${scrollX + clamp(at.left + (at.width - card.offsetWidth) / 2, 8, room - card.offsetWidth - 8)}px`;
    card.style.top = `${scrollY + (above > 0 ? above : at.bottom + 6)}px`;
  }

  const sourceOf = ({ target }: Event): HTMLElement | null =>
    (target as Element).closest?.<HTMLElement>("[data-preview]") ?? null;
  const follow = (event: Event): void => {
    clearTimeout(leaving);
    const next = sourceOf(event);
    if (next) show(next);
    else if (card.contains(event.target as Node)) return;
    // The pause lets a pointer cross over to the card. What has taken the focus must not wait under it.
    else if (source && event.type === "pointerover") leaving = window.setTimeout(hide, 200);
    else hide();
  };
  document.addEventListener("pointerover", (event) => event.pointerType === "mouse" && follow(event));
  document.addEventListener(
    "focusin",
    (event) => (event.target as Element).matches(":focus-visible") && follow(event),
  );
  document.addEventListener("keydown", (event) => event.key === "Escape" && hide());
  // A finger cannot hover: its first tap previews, and its second follows the link.
  document.addEventListener(
    "click",
    (event) => {
      const next = sourceOf(event);
      if (!next || next === source) return hide();
      event.preventDefault();
      show(next);
    },
    { capture: true },
  );
}
