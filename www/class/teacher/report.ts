/** Lays out a class's marks, its hard problems, and its written answers. */

import { h } from "../../controls/dom.ts";
import { textOf } from "../answers.ts";
import { CATALOGUE } from "../catalogue.ts";
import { titleKey, type Problem } from "../homework.ts";
import { givenText } from "../marking/csv.ts";
import { difficulties, outcomeOf, type Difficulty, type Outcome } from "../marking/difficulty.ts";
import { groupBy, isMarked, type Marked, type Row } from "../marking/gradebook.ts";
import { counted, part } from "../sheet/parts.ts";
import { proseNumber } from "../../params/quote.ts";

const OUTCOMES: Record<Outcome, [sign: string, words: string]> = {
  first: ["✓", "right at once"],
  later: ["✓", "right later"],
  wrong: ["✗", "wrong"],
  blank: ["·", "blank"],
};
const ORDER = Object.keys(OUTCOMES) as Outcome[];

const sentence = (note: string): string => `${note.charAt(0).toUpperCase()}${note.slice(1)}.`;
const nameOf = ({ id, number }: Problem): string =>
  `${number}. ${CATALOGUE.get(id)?.title ?? "Your question"}`;
const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** A cell that says, when it is pressed, what the student was given and what they answered. */
function markCell(row: Marked, problem: Problem, detail: HTMLElement): HTMLElement {
  const [text, first] = [textOf(row.answers, problem.id), row.answers.get(problem.id)?.first?.text];
  if (!problem.unit) return h("td", { class: "mark-cell" }, text.trim() ? "text" : "·");
  const { outcome } = outcomeOf(row, problem);
  const words = [
    `${row.student}, problem ${problem.number}: ${OUTCOMES[outcome][1]}.`,
    `Given ${givenText(problem)}, the answer is ${proseNumber(problem.answer ?? NaN, 4)} ${problem.unit}.`,
    text && `They wrote “${text}”.`,
    first && first !== text && `Their first try was “${first}”.`,
  ]
    .filter(Boolean)
    .join(" ");
  const press = h(
    "button",
    { type: "button", class: outcome, title: words, "aria-label": words },
    OUTCOMES[outcome][0],
  );
  press.addEventListener("click", () => (detail.textContent = words));
  return h("td", { class: "mark-cell" }, press);
}

function marksTable(rows: Row[], problems: Problem[]): HTMLElement[] {
  const detail = h(
    "p",
    { class: "detail", role: "status" },
    problems.length > 0 && "Press a mark to see that student’s numbers and answer.",
  );
  const heading = (words: string, more = {}): HTMLElement => h("th", { scope: "col", ...more }, words);
  const head = h(
    "tr",
    {},
    heading("Student"),
    heading("Score"),
    ...problems.map((problem) =>
      heading(String(problem.number), { class: "mark-cell", title: nameOf(problem) }),
    ),
    heading("File"),
  );
  const lines = rows.map((row) => {
    const name = h("th", { scope: "row" }, row.student || "No name");
    const notes = row.notes.map((note) => h("span", { class: "remark" }, sentence(note)));
    if (!isMarked(row))
      return h(
        "tr",
        { class: "unmarked" },
        name,
        h("td", { colspan: problems.length + 1 }, ...notes),
        h("td", { class: "file" }, row.path),
      );
    return h(
      "tr",
      { class: !row.counts && "superseded" },
      name,
      h("td", {}, row.score.outOf ? `${row.score.right} of ${row.score.outOf}` : "–"),
      ...row.problems.map((problem) => markCell(row, problem, detail)),
      h(
        "td",
        { class: "file" },
        row.path,
        row.changed !== undefined && h("span", {}, `Last changed ${when.format(row.changed)}`),
        ...notes,
      ),
    );
  });
  const table = h("table", { class: "marks" }, h("thead", {}, head), h("tbody", {}, ...lines));
  return [
    h("div", { class: "scrolls", tabindex: 0, role: "group", "aria-label": "The marks" }, table),
    detail,
  ];
}

const key = (): HTMLElement =>
  h(
    "p",
    { class: "key-row" },
    ...ORDER.map((outcome) =>
      h("span", {}, h("i", { class: outcome }, OUTCOMES[outcome][0]), OUTCOMES[outcome][1]),
    ),
  );

function hardProblem({ problem, students, slips }: Difficulty): HTMLElement {
  const bars = ORDER.filter((outcome) => students[outcome]).map((outcome) => {
    const bar = h("span", { class: outcome }, String(students[outcome]));
    bar.style.flexGrow = String(students[outcome]);
    return bar;
  });
  const label = ORDER.map((outcome) => `${students[outcome]} ${OUTCOMES[outcome][1]}`).join(", ");
  const hints = slips.map(([slip, count]) =>
    h(
      "p",
      {},
      h("b", {}, `${counted(count, "student")}: `),
      part(`#${problem.id} [data-slip="${slip}"]`).cloneNode(true),
    ),
  );
  return h(
    "li",
    {},
    h("span", {}, nameOf(problem)),
    h("span", { class: "bars", role: "img", "aria-label": label }, ...bars),
    h("div", { class: "slips" }, ...hints),
  );
}

function writtenAnswers(rows: Marked[], problem: Problem): HTMLElement {
  const answered = rows.filter(({ answers }) => textOf(answers, problem.id).trim());
  const silent = rows.filter((row) => !answered.includes(row)).map(({ student }) => student);
  const question = CATALOGUE.has(problem.id)
    ? h("div", {}, ...[...part(`#${problem.id} .wording`).childNodes].map((node) => node.cloneNode(true)))
    : h("p", { class: "as-typed", dir: "auto" }, problem.title);
  const answers = answered.flatMap(({ student, answers }) => [
    h("dt", {}, student),
    h("dd", { class: "as-typed", dir: "auto" }, textOf(answers, problem.id).trim()),
  ]);
  return h(
    "div",
    { class: "written" },
    h("h4", {}, nameOf(problem)),
    question,
    answers.length > 0 && h("dl", {}, ...answers),
    silent.length > 0 &&
      h(
        "p",
        { class: "remark" },
        answered.length ? `No answer from ${silent.join("; ")}.` : "Nobody answered this.",
      ),
  );
}

function setReport(marked: Marked[], unmarked: Row[]): HTMLElement[] {
  const { homework, problems } = marked[0] as Marked;
  const students = marked.filter(({ counts }) => counts);
  const [hard, written] = [difficulties(students), problems.filter(({ unit }) => !unit)];
  return [
    h("h3", {}, `${homework?.title ?? "The full set of problems"}: ${counted(students.length, "student")}`),
    ...(hard.length ? [key()] : []),
    ...marksTable([...marked, ...unmarked], problems),
    ...(hard.length
      ? [
          h("h3", {}, "What the class found hard"),
          key(),
          h("ol", { class: "hard" }, ...hard.map(hardProblem)),
        ]
      : []),
    ...(written.length
      ? [h("h3", {}, "Written answers"), ...written.map((problem) => writtenAnswers(students, problem))]
      : []),
  ];
}

/** Each set of homework gets a report, the largest first. Files that could not be read end its table. */
export function reportOf(rows: Row[]): HTMLElement[] {
  const byName = rows.toSorted((a, b) => a.student.localeCompare(b.student));
  const unmarked = byName.filter((row) => !isMarked(row));
  const sets = groupBy(byName.filter(isMarked), ({ homework }) => titleKey(homework)).sort(
    (a, b) => b.length - a.length,
  );
  if (!sets.length) return unmarked.length ? marksTable(unmarked, []) : [];
  return sets.flatMap((marked, i) => setReport(marked, i ? [] : unmarked));
}
