/** Cuts a page of problems or solutions down to the teacher's set, and points its links at the article. */

import { h } from "../../controls/dom.ts";
import type { Homework, OwnQuestion } from "../homework.ts";
import { readSetting, SETTING_ID } from "../template.ts";
import { part } from "./parts.ts";

const all = (selector: string): HTMLElement[] => [...document.querySelectorAll<HTMLElement>(selector)];

function keepOnly(ids: string[]): void {
  for (const problem of all(".problem")) if (!ids.includes(problem.id)) problem.remove();
  for (const given of all("[data-for]"))
    if (!given.dataset.for?.split(" ").some((id) => ids.includes(id))) given.remove();
  for (const group of all(".scene, section"))
    if (!group.querySelector(".problem, [data-for]")) group.remove();
}

/** `rest` makes what follows the words of a teacher's own question. Returns the page's set, if it has one. */
export function arrange(rest: (question: OwnQuestion) => Node[]): Homework | undefined {
  const { homework, article } = readSetting(part(`#${SETTING_ID}`).textContent ?? "");
  if (homework) {
    keepOnly(homework.problems);
    part("h1").append(h("span", { class: "set-title" }, homework.title));
    const own = homework.questions.map((question) =>
      h(
        "div",
        { class: "problem", id: question.id },
        h("h3", {}, h("span", { class: "position" }), "A written question"),
        h("p", { class: "as-typed", dir: "auto" }, question.text),
        ...rest(question),
      ),
    );
    if (own.length)
      part("main").append(h("section", { class: "for-student" }, h("h2", {}, "From your teacher"), ...own));
    for (const [i, position] of all(".position").entries()) position.textContent = `${i + 1}. `;
  }
  for (const link of all("a[data-at]")) {
    if (article) link.setAttribute("href", `${article.split("#")[0]}#at=${link.dataset.at}`);
    else link.replaceWith(...link.childNodes);
  }
  return homework;
}
