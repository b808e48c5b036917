/** The part of the editor in which a teacher writes questions of their own. */

import { button, h } from "../../controls/dom.ts";
import { LIMITS, type OwnQuestion } from "../homework.ts";
import { part } from "../sheet/parts.ts";

export interface OwnQuestions {
  element: HTMLElement;
  /** Those that have any words. */
  read(): OwnQuestion[];
  show(questions: OwnQuestion[]): void;
}

/** A question keeps its id while others come and go, so that an answer stays with it if the set is sent out again. */
export function ownQuestions(changed: () => void): OwnQuestions {
  const list = h("div");
  let highest = 0;
  const more = button("Add a question of your own", () => {
    part("textarea", add({ id: `own-${highest + 1}`, text: "" })).focus();
  });
  const limit = (): void =>
    void (more.disabled = list.querySelectorAll(".own:not(.removed)").length >= LIMITS.questions);

  function add({ id, text, solution = "" }: OwnQuestion): HTMLElement {
    highest = Math.max(highest, Number(id.slice("own-".length)));
    const box = (label: string, name: string, words: string): HTMLElement =>
      h("label", {}, label, h("textarea", { name, rows: 2, maxlength: LIMITS.text, dir: "auto" }, words));
    const remove = button("Remove", () => {
      remove.textContent = item.classList.toggle("removed") ? "Removed. Put it back" : "Remove";
      limit();
      changed();
    });
    const item = h(
      "div",
      { class: "own row", "data-id": id },
      box("Your question", "text", text),
      box("Your solution, if you like. Students do not get it.", "solution", solution),
      remove,
    );
    list.append(item);
    limit();
    return item;
  }

  return {
    element: h("div", {}, list, h("div", { class: "row" }, more)),
    read: () =>
      [...list.querySelectorAll<HTMLElement>(".own:not(.removed)")]
        .map((item) => {
          const words = (name: string): string =>
            part<HTMLTextAreaElement>(`[name=${name}]`, item).value.trim();
          return { id: item.dataset.id ?? "", text: words("text"), solution: words("solution") };
        })
        .filter(({ text, solution }) => text || solution),
    show(questions): void {
      list.replaceChildren();
      for (const question of questions) add(question);
      limit();
    },
  };
}
