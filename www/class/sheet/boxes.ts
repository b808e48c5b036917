/** The boxes in which a student answers, and the verdict under each. */

import { h } from "../../controls/dom.ts";
import { proseNumber } from "../../params/quote.ts";
import { LONGEST_ANSWER, textOf, type Answers } from "../answers.ts";
import type { Problem } from "../homework.ts";
import { judge, type Verdict } from "../marks.ts";
import { part } from "./parts.ts";

const WORDS: Record<Verdict["kind"], string> = {
  blank: "",
  written: "",
  right: "✓ Right.",
  slip: "✗ ",
  close: "✗ Close. Keep more digits on the way.",
  wrong: "✗ Not yet. Try the figure, and check your units.",
  "wrong-unit": "✗ That unit measures something else.",
  unreadable: "✗ Write one number, such as 1234.5 or 2/3.",
};

/** A box for a number in `unit`, or else for some writing. */
export function answerForm(unit?: string): HTMLFormElement {
  const onPaper = h("span", { class: "on-paper" });
  const box = unit
    ? h("input", { class: "answer", maxlength: 40, inputmode: "decimal", autocomplete: "off" })
    : h("textarea", { class: "answer", rows: 4, maxlength: LONGEST_ANSWER, dir: "auto" });
  const label = unit
    ? h("label", {}, "Your answer ", box, onPaper, ` ${unit}`)
    : h("label", {}, "Your answer, for your teacher to judge", box, onPaper);
  return h(
    "form",
    {},
    h("div", { class: "row" }, label, unit && h("button", {}, "Check")),
    h(
      "p",
      { class: "outcome", role: "status" },
      h("span", { class: "verdict" }),
      h("b", { class: "unkept" }),
    ),
  );
}

export const boxOf = (id: string): HTMLInputElement => part(`#${id} .answer`);

export function showVerdict(problem: Problem): void {
  const { kind, slip, converted } = judge(problem, boxOf(problem.id).value);
  const line = part(`#${problem.id} .verdict`);
  line.dataset.kind = kind;
  line.replaceChildren(WORDS[kind]);
  if (slip) line.append(part(`#${problem.id} [data-slip="${slip}"]`).cloneNode(true));
  if (converted !== undefined) line.append(` It was read as ${proseNumber(converted, 4)} ${problem.unit}.`);
}

/** Brings the boxes up to date. Only those that change are judged, unless `all` are wanted. */
export function showAnswers(problems: Problem[], answers: Answers, all = false): void {
  for (const problem of problems) {
    const [box, text] = [boxOf(problem.id), textOf(answers, problem.id)];
    part(`#${problem.id} .on-paper`).textContent = text;
    if (box.value === text && !all) continue;
    box.value = text;
    showVerdict(problem);
  }
}
