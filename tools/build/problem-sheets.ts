/** Turns the problems' text into the page of problems, the page of solutions, and the teacher's list to tick. */

import { CATALOGUE, type Listing } from "../../www/class/catalogue.ts";
import type { Question } from "../../www/engine/types.ts";
import { failAt, TextError } from "./text/source.ts";

function replace(element: Element, html: string): void {
  element.insertAdjacentHTML("afterend", html);
  element.remove();
}

/** Fails the build unless a problem's text has a hint for each slip. */
function checkHints(problem: Element, { id, slips }: Question): void {
  const wanted = slips.map(([slip]) => slip).join(", ");
  if ([...problem.querySelectorAll("slip")].map((slip) => slip.id).join(", ") !== wanted)
    failAt(problem, `the problem ${id} should have the hints ${wanted}`);
}

/** Fails the build if a problem quotes a number that it does not have. Returns the names that it quotes. */
function checkNumbers(problem: Element, { id, numbers, slips, answer }: Question): string[] {
  const known = [...numbers, ...slips].map(([name]) => name).concat(answer === undefined ? [] : "answer");
  const quoted = [...problem.querySelectorAll("[data-number]")].map((number) => {
    const name = number.getAttribute("data-number") ?? "";
    if (!known.includes(name))
      failAt(number, `the problem ${id} quotes ${name}, which the solver does not give`);
    return name;
  });
  return [...new Set(quoted)];
}

interface Worded extends Listing {
  id: string;
  number: number;
  wording: string;
  hints: [slip: string, html: string][];
}

/** Replaces each `<problem>` with what `inside` makes of it. */
function expand(page: Document, questions: Question[], inside: (problem: Worded) => string): void {
  const problems = [...page.querySelectorAll("problem")];
  const ids = questions.map(({ id }) => id).join(", ");
  if (problems.map(({ id }) => id).join(", ") !== ids || [...CATALOGUE.keys()].join(", ") !== ids)
    throw new TextError(`the problems, and their catalogue, should be ${ids}, in that order`);
  for (const [i, problem] of problems.entries()) {
    const [{ id }, question, listing] = [
      problem,
      questions[i] as Question,
      CATALOGUE.get(problem.id) as Listing,
    ];
    checkHints(problem, question);
    const quoted = checkNumbers(problem, question).join(", ");
    if (quoted !== listing.given.join(", "))
      failAt(problem, `the catalogue should say that ${id} gives ${quoted}`);
    const hints = [...problem.querySelectorAll("slip")].map((slip): [string, string] => {
      slip.remove();
      return [slip.id, `<span data-slip="${slip.id}">${slip.innerHTML}</span>`];
    });
    const html = inside({ ...listing, id, number: i + 1, wording: problem.innerHTML, hints });
    replace(problem, `<div class="problem" id="${id}">${html}</div>`);
    checkNumbers(page.getElementById(id) as Element, question);
  }
}

const asked = ({ number, title, wording }: Worded): string =>
  `<h3><span class="position">${number}. </span>${title}</h3>${wording}`;
const hidden = ({ hints }: Worded): string =>
  `<div class="hints">${hints.map(([, html]) => html).join("")}</div>`;

function forStudent(page: Document): void {
  for (const section of page.querySelectorAll("section")) section.classList.add("for-student");
}

/** The page's script adds the boxes for the answers. */
export function asProblems(page: Document, questions: Question[]): void {
  expand(page, questions, (problem) => asked(problem) + hidden(problem));
  forStudent(page);
  for (const scene of page.querySelectorAll(".scene"))
    scene.setAttribute("style", `--rows:${scene.children.length - 1}`);
}

/** The page must also hold a `<solution>` for each problem. */
export function asSolutions(page: Document, questions: Question[]): void {
  expand(page, questions, (problem) => {
    const { id, unit, hints } = problem;
    const solution = page.querySelector(`solution[id="${id}"]`);
    if (!solution) failAt(page.getElementById(id) as Element, `the problem ${id} has no solution`);
    solution.remove();
    const answer = unit ? `<p><b>Answer: <span data-number="answer"></span> ${unit}.</b></p>` : "";
    const slips = hints
      .map(([slip, html]) => `<li><span data-number="${slip}"></span>: ${html}</li>`)
      .join("");
    return `${asked(problem)}<div class="solution">${solution.innerHTML}${answer}${slips && `<div class="slips">Common slips, and their hints:<ul>${slips}</ul></div>`}</div>`;
  });
  forStudent(page);
  for (const figure of page.querySelectorAll("figure")) figure.remove();
  for (const extra of page.querySelectorAll("solution"))
    failAt(extra, `there is no problem ${extra.id} to solve`);
}

/** Moves the problems into the page's `#catalogue`, each with a box to tick. */
export function asCatalogue(page: Document, questions: Question[]): void {
  expand(page, questions, (problem) => {
    const { id, title, unit, wording } = problem;
    const kind = unit ? "" : ' <span class="badge">written</span>';
    return `<label><input type="checkbox" value="${id}"> ${title}${kind}</label><div class="wording">${wording}</div>${hidden(problem)}`;
  });
  for (const section of page.querySelectorAll("section")) {
    const problems = [...section.querySelectorAll(".problem")];
    if (!problems.length) continue;
    page.getElementById("catalogue")?.append(...problems);
    section.remove();
  }
}
