import { settleAll } from "./layout.ts";

/** Scrolls to an element, unfolding it if need be, and moves the keyboard's focus there. */
export function jumpTo(id: string): void {
  const target = document.getElementById(id);
  if (!target) return;
  settleAll();
  const fold = target.closest("details");
  if (fold) fold.open = true;
  // A figure that sticks is wherever the reader left it; its scene has a fixed place.
  (getComputedStyle(target).position === "sticky" ? target.parentElement : target)?.scrollIntoView();
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus({ preventScroll: true });
}
