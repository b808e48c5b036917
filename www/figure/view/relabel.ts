/** Puts an author's words and symbols on a figure's controls. */

import { italics } from "../../controls/dom.ts";
import { relabelled } from "../../engine/compose.ts";
import type { FigureSpec } from "../../engine/types.ts";

/** One piece of wording on the page, as markup. */
interface Slot {
  get(): string;
  set(markup: string): void;
}

/** What holds a user's own text, or text that the module has relabelled already. */
const LEFT_ALONE = "dialog, textarea, table, .symbol, .message, .remark, .problem, .reading, .tick";

const withoutMarks = (markup: string): string =>
  italics(markup)
    .map((part) => (part instanceof Node ? part.textContent : part))
    .join("");

function slotsIn(root: HTMLElement): Map<object, Slot> {
  const slots = new Map<object, Slot>();
  const walker = root.ownerDocument.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  for (let node = walker.nextNode(); node; node = walker.nextNode()) {
    const text = node as Text;
    if (text.data.trim() && !text.parentElement?.closest(LEFT_ALONE))
      slots.set(text, { get: () => text.data, set: (markup) => (text.data = withoutMarks(markup)) });
  }
  for (const symbol of root.querySelectorAll(".symbol")) {
    const marked = (part: ChildNode): string => (part instanceof Text ? part.data : `*${part.textContent}*`);
    slots.set(symbol, {
      get: () => [...symbol.childNodes].map(marked).join(""),
      set: (markup) => symbol.replaceChildren(...italics(markup)),
    });
  }
  for (const slider of root.querySelectorAll("input[type=range]"))
    slots.set(slider, {
      get: () => slider.ariaLabel ?? "",
      set: (markup) => (slider.ariaLabel = withoutMarks(markup)),
    });
  return slots;
}

/** Returns what applies some labels to the wording within `roots`, or with none restores it. A control may reword
 * itself, as Play does, so call it after each picture. */
export function relabeller(figure: FigureSpec, roots: HTMLElement[]): (labels: string | undefined) => void {
  const known = new WeakMap<object, { original: string; shown: string; labels: string | undefined }>();
  let used = false;
  return (labels) => {
    if (!(used ||= labels !== undefined)) return;
    const due = roots
      .flatMap((root) => [...slotsIn(root)])
      .flatMap(([key, slot]) => {
        const [now, before] = [slot.get(), known.get(key)];
        if (before?.shown === now && before.labels === labels) return [];
        return [{ key, slot, original: before?.shown === now ? before.original : now }];
      });
    const texts = due.map(({ original }) => original);
    for (const [i, markup] of (labels && due.length ? relabelled(figure, labels, texts) : texts).entries()) {
      const { key, slot, original } = due[i] as (typeof due)[number];
      if (markup !== slot.get()) slot.set(markup);
      known.set(key, { original, shown: slot.get(), labels });
    }
  };
}
