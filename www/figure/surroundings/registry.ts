/** The figures that are on the page, for the words that are tied to them. */

export const figuresOnPage = new Set<HTMLElement>();

const listeners = new Set<(figure: HTMLElement) => void>();

/** Says that a figure has joined the page, left it, or changed its name. */
export function announce(figure: HTMLElement): void {
  if (figure.isConnected) figuresOnPage.add(figure);
  else figuresOnPage.delete(figure);
  for (const listener of listeners) listener(figure);
}

export function onFiguresChange(listener: (figure: HTMLElement) => void, signal: AbortSignal): void {
  listeners.add(listener);
  signal.addEventListener("abort", () => listeners.delete(listener));
}
