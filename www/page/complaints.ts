/** Tells the reader which parts of a link could not be used. */

import { button, h } from "../controls/dom.ts";

/** The most complaints about one link that are listed. */
const MOST_COMPLAINTS = 6;

export function complain(complaints: string[]): void {
  document.querySelector(".toast")?.remove();
  if (!complaints.length) return;
  const more = complaints.length - MOST_COMPLAINTS;
  const lines = [...complaints.slice(0, MOST_COMPLAINTS), ...(more > 0 ? [`And ${more} more.`] : [])];
  const list = h("ul", {}, ...lines.map((line) => h("li", {}, line)));
  const toast = h(
    "div",
    { class: "toast notice", role: "alert" },
    h("b", {}, "Part of this link could not be used."),
    list,
    button("Dismiss", () => toast.remove()),
  );
  document.querySelector("main")?.prepend(toast);
}
