/** Watches what a figure's picture depends on outside it: its size, the screen, and its theme. */

const DARK = matchMedia("(prefers-color-scheme: dark)");
let printing = false;
addEventListener("beforeprint", () => (printing = true));
addEventListener("afterprint", () => (printing = false));

/** `auto` follows the host's `color-scheme`, so a page with no dark theme gets no dark figure. */
export function isDark(host: HTMLElement, theme: string): boolean {
  if (printing || theme !== "auto") return !printing && theme === "dark";
  const scheme = getComputedStyle(host).colorScheme;
  return scheme.includes("dark") && (!scheme.includes("light") || DARK.matches);
}

/** Calls `changed` when the picture may need drawing again, and `approached` as the figure comes
 * within a screen of view or leaves. Returns what stops both. */
export function watch(
  host: HTMLElement,
  stage: HTMLElement,
  changed: () => void,
  approached: (near: boolean) => void,
): () => void {
  const stop = new AbortController();
  const { signal } = stop;
  // A change of size cannot be answered with another in the same frame.
  const soon = (): void => void requestAnimationFrame(() => signal.aborted || changed());
  let seen = false;
  // The first report comes before the first paint, in time to set the theme.
  const sizes = new ResizeObserver(([entry]) => {
    if (!entry?.contentRect.width) return;
    if (seen) soon();
    else changed();
    seen = true;
  });
  sizes.observe(stage);
  const nearness = new IntersectionObserver(
    (entries) => {
      const near = entries.at(-1)?.isIntersecting ?? false;
      approached(near);
      if (near) soon();
    },
    { rootMargin: "500px" },
  );
  nearness.observe(host);
  addEventListener("resize", soon, { signal });
  addEventListener("beforeprint", changed, { signal });
  addEventListener("afterprint", changed, { signal });
  DARK.addEventListener("change", changed, { signal });
  const watchDensity = (): void => {
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
      "change",
      () => (watchDensity(), soon()),
      { signal, once: true },
    );
  };
  watchDensity();
  return () => {
    stop.abort();
    sizes.disconnect();
    nearness.disconnect();
  };
}
