/** The reader's place, as a point in the text. A scroll position would not survive a change of layout. */

import { layOutAll } from "./layout.ts";
import { findPassage, passageAtMiddle } from "./passage.ts";

/** The block of text at the middle of the window. */
export interface Place {
  /** Its index among all such blocks. */
  block: number;
  /** The share of its height that is above the middle. */
  share: number;
  /** If it ends above the middle, or the page starts below, the pixels between them. */
  gap: number;
}

const BLOCK = ":is(h1, h2, h3, p, li, dt, tr, summary, .equation):not(.preview *, .toast *)";

let known: HTMLElement[] | undefined;
const blocks = (): HTMLElement[] => (known ??= [...document.querySelectorAll<HTMLElement>(`main ${BLOCK}`)]);

/** The fold is asked first, since measuring inside a closed one would make the browser lay it out. */
const isShown = (block: Element): boolean =>
  (block.matches("summary") || !block.closest("details:not([open])")) && block.getClientRects().length > 0;

/** Undefined at the very top, which is the top in every layout. */
export function currentPlace(): Place | undefined {
  const middle = innerHeight / 2;
  const near = [...(passageAtMiddle()?.querySelectorAll<HTMLElement>(BLOCK) ?? [])].filter(isShown);
  const block = near.findLast((one) => one.getBoundingClientRect().top <= middle) ?? near[0];
  if (!block || scrollY < 1) return undefined;
  const { top, height } = block.getBoundingClientRect();
  const within = Math.max(0, Math.min(middle - top, height));
  return { block: blocks().indexOf(block), share: within / (height || 1), gap: middle - top - within };
}

export const blockOf = (place: Place | undefined): HTMLElement | undefined => place && blocks()[place.block];

/** If the block is no longer shown, as off the ten-minute path, the first words of its scene stand for it. */
export function returnTo(place: Place | undefined): void {
  const own = blockOf(place);
  if (!own || !place) return scrollTo(0, 0);
  layOutAll();
  const fold = own.matches("summary") ? null : own.closest("details");
  if (fold) fold.open = true;
  const others = [...(own.closest(".scene, section")?.querySelectorAll<HTMLElement>(BLOCK) ?? [])];
  const block = [own, ...others].find(isShown);
  if (!block) return;
  const { top, height } = block.getBoundingClientRect();
  scrollBy(0, top + (block === own ? place.share * height + place.gap : 1) - innerHeight / 2);
  findPassage();
}

/** Reports each new place, and returns to the last whenever the text changes its width: as a pane opens or closes,
 * or a phone is turned. */
export function followPlace(report: (place: Place | undefined) => void): void {
  const sheet = document.querySelector(".sheet") as HTMLElement;
  let [width, place] = [sheet.clientWidth, currentPlace()];
  addEventListener("scroll", () => {
    // At another width, it is the browser that has scrolled.
    if (sheet.clientWidth === width) report((place = currentPlace()));
  });
  new ResizeObserver(() => {
    if (sheet.clientWidth === width || matchMedia("print").matches) return;
    width = sheet.clientWidth;
    returnTo(place);
  }).observe(sheet);
}
