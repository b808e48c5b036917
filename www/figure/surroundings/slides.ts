/** Keeps a presenter's keys working after a control has been touched. */

/** reveal.js's names for what a remote's two buttons do. */
const REMOTE: Record<string, string> = { PageUp: "prev", PageDown: "next" };

/** What holds the slides in reveal.js, in Marp and in Slidev. */
const DECKS = ".reveal, .bespoke-marp-parent, .slidev-page";

export const isOnSlide = (host: Element): boolean => host.closest(DECKS) !== null;

/** `presenting` says whether the figure is on a slide. */
export function passOnPresenterKeys(root: HTMLElement, presenting: () => boolean): void {
  const release = (): void => {
    ((root.getRootNode() as ShadowRoot).activeElement as HTMLElement | null)?.blur();
    if (parent !== window) parent.focus();
  };
  const typing = (event: Event): boolean =>
    (event.target as Element).closest("input[type=text], textarea, select, dialog") !== null;

  // The timeout lets the click that follows do its work first.
  root.addEventListener("pointerup", (event) => {
    if (presenting() && !typing(event)) setTimeout(() => root.querySelector("dialog[open]") ?? release());
  });
  root.addEventListener(
    "change",
    (event) =>
      presenting() &&
      event.target instanceof HTMLSelectElement &&
      !root.querySelector("dialog[open]") &&
      release(),
  );

  root.addEventListener("keydown", (event) => {
    // A typed number is done with, so the next key is the presenter's.
    const inBox = (event.target as Element).matches("input[type=text]:not(dialog *, [aria-invalid=true])");
    if (inBox && presenting() && event.key === "Enter") release();
    const method = REMOTE[event.key];
    if (!method || root.querySelector("dialog[open]")) {
      if (event.key === "Tab" || event.ctrlKey || event.metaKey) return;
      // A page's shortcuts spare its own fields, but it cannot see that a key was meant for one in a shadow root.
      const inField = (event.target as Element).matches("input, textarea, select") && event.key !== "Escape";
      if (inField || presenting()) event.stopPropagation();
    } else if (presenting()) {
      event.preventDefault();
      // Slidev heeds no key while a control has the focus.
      release();
      // A key cannot bubble out of a frame, but reveal.js listens for messages.
      if (parent !== window && !document.querySelector(".reveal"))
        parent.postMessage(JSON.stringify({ method, args: [] }), "*");
    }
  });
}
