/** The little of the layout that CSS cannot work out alone. */

export function assistLayout(): void {
  const measure = new ResizeObserver((entries) => {
    for (const { target, borderBoxSize } of entries) {
      const element = target as HTMLElement;
      // A figure that is taller than the window sticks by its foot, so that all of it can be reached.
      if (element.matches("figure"))
        element.style.setProperty("--height", `${borderBoxSize[0]?.blockSize ?? 0}px`);
      // An equation that has to scroll must be within the keyboard's reach.
      else if (element.scrollWidth > element.clientWidth + 1) element.tabIndex = 0;
      else element.removeAttribute("tabindex");
    }
  });
  for (const element of document.querySelectorAll(".scene > figure, .formula")) measure.observe(element);

  let folded: HTMLDetailsElement[] = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll<HTMLDetailsElement>(".fold:not([open])")];
    for (const fold of folded) fold.open = true;
  });
  addEventListener("afterprint", () => {
    for (const fold of folded) fold.open = false;
  });
}
