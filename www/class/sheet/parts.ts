/** Finds the parts of a page of the kit, and writes its notices. */

import { h } from "../../controls/dom.ts";
import type { Question } from "../../engine/types.ts";
import { proseNumber } from "../../params/quote.ts";

/** An element that the page's own markup has. */
export function part<E extends HTMLElement = HTMLElement>(
  selector: string,
  within: ParentNode = document,
): E {
  const found = within.querySelector<E>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

/** Puts words, and perhaps buttons, in a notice. With no words it is hidden. */
export function tell(notice: HTMLElement, words: string, ...buttons: HTMLElement[]): void {
  notice.hidden = !words;
  // A screen reader would say the same words again.
  if (notice.firstChild?.textContent === words) return;
  notice.replaceChildren(words, ...(buttons.length ? [h("span", { class: "row" }, ...buttons)] : []));
}

export const complain = (words: string, ...buttons: HTMLElement[]): void =>
  tell(part("#complaint"), words, ...buttons);

/** Writes each question's numbers into its text. */
export function fillNumbers(questions: Question[]): void {
  for (const { id, numbers, answer, slips } of questions) {
    const values = new Map([...numbers, ...slips, ["answer", answer ?? NaN]]);
    for (const slot of document.querySelectorAll<HTMLElement>(`#${id} [data-number]`))
      slot.textContent = proseNumber(values.get(slot.dataset.number ?? "") ?? NaN, 4);
  }
}

/** Some text as part of the name of a file. */
export const fileStem = (text: string): string =>
  text
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .slice(0, 60);

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;
