/** Watches what a figure's picture depends on outside it: its size, the screen, its theme, and the printer. */

import { watchTheme } from "./theme.ts";

/** Marks what holds a figure and the words that quote it. The figure is solved only when that is near. */
export const LAZY_HOLDER = "[data-llob-lazy]";

export interface Watcher {
  /** The picture may need drawing again. */
  changed(): void;
  /** The figure has come within a screen of view, or left. */
  approached(near: boolean): void;
  /** The canvas of one of an article's many figures has come within a screen of view, or left. */
  needsPixels(near: boolean): void;
  /** Printing begins, and will not wait; or it is over. */
  printing(on: boolean): void;
}

/** Watches in the window that holds `host` now. Returns what stops it. */
export function watch(host: HTMLElement, area: HTMLElement, watcher: Watcher): () => void {
  const view = host.ownerDocument.defaultView ?? window;
  const stop = new AbortController();
  const { signal } = stop;
  let due = false;
  // A change of size cannot be answered with another in the same frame.
  const soon = (): void => {
    if (due) return;
    due = true;
    view.requestAnimationFrame(() => {
      due = false;
      if (!signal.aborted) watcher.changed();
    });
  };
  let seen = false;
  // The first report comes before the first paint, in time to set the theme.
  const sizes = new view.ResizeObserver(([entry]) => {
    if (!entry?.contentRect.width) return;
    if (seen) return soon();
    seen = true;
    // Were it still watching, a change in the type's size would be reported as an error.
    sizes.disconnect();
    watcher.changed();
    view.requestAnimationFrame(() => signal.aborted || sizes.observe(area));
  });
  sizes.observe(area);
  const nearness = new view.IntersectionObserver(
    (entries) => {
      const near = entries.at(-1)?.isIntersecting ?? false;
      watcher.approached(near);
      if (near) soon();
    },
    { rootMargin: "500px" },
  );
  nearness.observe(host.closest(LAZY_HOLDER) ?? host);
  // The first report of a far figure is no news, and must not take away a picture that a script has asked for.
  let isClose = false;
  const visibility = new view.IntersectionObserver(
    (entries) => {
      for (const { isIntersecting } of entries)
        if (isIntersecting !== isClose) watcher.needsPixels((isClose = isIntersecting));
    },
    { rootMargin: "100% 0px" },
  );
  if (host.closest(LAZY_HOLDER)) visibility.observe(area);
  view.addEventListener("resize", soon, { signal });
  watchTheme(host, soon, signal);

  view.addEventListener("beforeprint", () => watcher.printing(true), { signal });
  view.addEventListener("afterprint", () => watcher.printing(false), { signal });
  // Some tools that make a PDF switch the medium, and send neither event.
  view.matchMedia("print").addEventListener("change", ({ matches }) => watcher.printing(matches), { signal });

  const watchDensity = (): void => {
    view
      .matchMedia(`(resolution: ${view.devicePixelRatio}dppx)`)
      .addEventListener("change", () => (watchDensity(), soon()), { signal, once: true });
  };
  watchDensity();
  return () => {
    stop.abort();
    sizes.disconnect();
    nearness.disconnect();
    visibility.disconnect();
  };
}
