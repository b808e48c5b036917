/** Keeps a presenter's keys working after a control has been touched. */

/** reveal.js's names for what a remote's two buttons do. */
const REMOTE: Record<string, string> = { PageUp: "prev", PageDown: "next" };

/** `presenting` says whether the figure is on a slide. */
export function sparePresenterKeys(root: HTMLElement, presenting: () => boolean): void {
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
    const method = REMOTE[event.key];
    if (!method || root.querySelector("dialog[open]")) {
      // From outside a shadow root, a page cannot see that a key was meant for a control.
      if (event.key !== "Tab" && !event.ctrlKey && !event.metaKey && presenting()) event.stopPropagation();
    } else if (presenting()) {
      event.preventDefault();
      // A key cannot bubble out of a frame, but reveal.js listens for messages.
      if (parent !== window && !document.querySelector(".reveal"))
        parent.postMessage(JSON.stringify({ method, args: [] }), "*");
    }
  });
}
