/** Follows which passage is being read.
 *
 * It is the one that crosses the middle of the window, unless the reader has pressed something in another or
 * jumped to it. That choice holds until its passage leaves the window, or the reader scrolls into a third. */

/** A chosen passage has left the window once fewer pixels of it than this are in view. */
const LEAST_IN_VIEW = 70;

/** A section with no passages, such as the glossary, counts as one. */
const PASSAGE = ".passage, section";

const listeners: ((passage: HTMLElement) => void)[] = [];
let current: HTMLElement | undefined;
let choice: { passage: HTMLElement; inPlaceOf: HTMLElement | undefined } | undefined;

/** The last of `parts` that begins above the middle of the window, or else the first. */
function atMiddle(parts: Iterable<HTMLElement>): HTMLElement | undefined {
  const shown = [...parts].filter((part) => part.getClientRects().length);
  return shown.findLast((part) => part.getBoundingClientRect().top <= innerHeight / 2) ?? shown[0];
}

/** Sections come first, since measuring within a far one would make the browser lay it out. */
export function passageAtMiddle(): HTMLElement | undefined {
  const section = atMiddle(document.querySelectorAll("section"));
  return (section && atMiddle(section.querySelectorAll<HTMLElement>(".passage"))) ?? section;
}

function isInView(passage: HTMLElement): boolean {
  const { top, bottom } = passage.getBoundingClientRect();
  return bottom > LEAST_IN_VIEW && top < innerHeight;
}

function announce(passage: HTMLElement | undefined): void {
  if (!passage || passage === current) return;
  current = passage;
  for (const listener of listeners) listener(passage);
}

/** Looks again at where the reader is. */
export function findPassage(): void {
  const middle = passageAtMiddle();
  if (choice && !(choice.inPlaceOf === middle && isInView(choice.passage))) choice = undefined;
  announce(choice?.passage ?? middle);
}

/** Takes the passage that holds `element` as the one being read. */
export function choosePassage(element: Element): void {
  const passage = element.querySelector<HTMLElement>(".passage") ?? element.closest<HTMLElement>(PASSAGE);
  if (!passage) return;
  choice = { passage, inPlaceOf: passageAtMiddle() };
  announce(passage);
}

export function onPassage(listener: (passage: HTMLElement) => void): void {
  listeners.push(listener);
  if (current) listener(current);
}

export function followPassages(): void {
  addEventListener("scroll", findPassage);
  addEventListener("resize", findPassage);
  // A fold that opens, or the ten-minute path, moves the text without a scroll.
  new ResizeObserver(() => requestAnimationFrame(findPassage)).observe(document.body);
  findPassage();
}
