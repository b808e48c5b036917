/** Closes a menu when the reader turns away from it. */

/** Calls `close` at a press outside `holder`, when the focus moves out of it, or at Escape, which also gives
 * the focus to `opener`. Call this as the menu opens, and call what it returns as the menu closes. */
export function dismissOnLeaving(holder: HTMLElement, opener: HTMLElement, close: () => void): () => void {
  const listening = new AbortController();
  const options = { capture: true, signal: listening.signal };
  for (const type of ["pointerdown", "focusin"]) {
    holder.ownerDocument.addEventListener(
      type,
      (event) => event.composedPath().includes(holder) || close(),
      options,
    );
  }
  // A move of the focus within one shadow root is not reported to the document.
  holder.addEventListener(
    "focusout",
    ({ relatedTarget }) => {
      const next = relatedTarget as Element | null;
      if (next && !holder.contains(next.assignedSlot ?? next.parentElement?.assignedSlot ?? next)) close();
    },
    options,
  );
  holder.ownerDocument.addEventListener(
    "keydown",
    (event) => {
      if (event.key !== "Escape") return;
      event.stopPropagation();
      close();
      opener.focus({ preventScroll: true });
    },
    options,
  );
  return () => listening.abort();
}
