/** The marks as a table for a spreadsheet. Columns are only ever added at the end. */

import { textCell } from "../../engine/csv.ts";
import { rounded } from "../../params/text.ts";
import { textOf } from "../answers.ts";
import { CATALOGUE } from "../catalogue.ts";
import type { Problem } from "../homework.ts";
import { judge } from "../marks.ts";
import { isMarked, type Marked, type Row } from "./gradebook.ts";

/** Excel needs this before a file, to know that its names are in UTF-8. */
export const BYTE_ORDER_MARK = "\ufeff";

/** A spreadsheet would also turn a student's number such as 007, or a name such as TRUE, into a value. */
function wordsCell(text: string): string {
  const plain = text.replace(/[^\P{Cc}\n]/gu, " ").trim();
  return textCell(/^([\d.($＝＋－＠]|(true|false)$)/i.test(plain) ? `'${plain}` : plain);
}

/** The numbers that a student was given, such as `L = 800, Q = 9500`. */
export const givenText = ({ given, numbers }: Problem): string =>
  given.map((name) => `${name} = ${rounded(new Map(numbers).get(name) ?? NaN, 4)}`).join(", ");

type Value = string | number | Date | undefined;
type Column = [heading: string, cell: (row: Row) => Value];

const ofMarked = (heading: string, cell: (row: Marked) => Value): Column => [
  heading,
  (row) => (isMarked(row) ? cell(row) : undefined),
];

/** A column about one problem, which is empty for a student who was not set it. */
const ofProblem = (heading: string, id: string, cell: (problem: Problem, text: string) => Value): Column =>
  ofMarked(heading, ({ problems, answers }) => {
    const problem = problems.find((problem) => problem.id === id);
    return problem && cell(problem, textOf(answers, id));
  });

const markColumn = (id: string): Column =>
  ofProblem(id, id, (problem, text) => {
    const { kind } = judge(problem, text);
    return kind === "blank" ? undefined : kind === "written" ? text : Number(kind === "right");
  });

export function marksCsv(rows: Row[]): string {
  const set = rows.filter(isMarked).flatMap(({ problems }) => problems);
  const ids = [...new Set([...CATALOGUE.keys(), ...set.map(({ id }) => id)])].filter((id) =>
    set.some((problem) => problem.id === id),
  );
  const details = ids.flatMap((id): Column[] => {
    const numbers = new Set(set.filter((problem) => problem.id === id).map(({ number }) => number));
    const name = numbers.size === 1 ? `problem ${[...numbers].join()} (${id})` : id;
    if (!CATALOGUE.get(id)?.unit) return [ofProblem(`${name}: question`, id, ({ title }) => title)];
    return [ofProblem(`${name}: given`, id, givenText), ofProblem(`${name}: answer`, id, (_, text) => text)];
  });
  const columns: Column[] = [
    ["student", ({ student }) => student],
    ofMarked("score", ({ score }) => score.right),
    ofMarked("out of", ({ score }) => score.outOf),
    ofMarked("percent", ({ score }) => score.percent),
    ["file", ({ path }) => path],
    ...[...CATALOGUE.keys()].map(markColumn),
    ofMarked("homework", ({ homework }) => homework?.title),
    ofMarked("last change", ({ changed }) => changed && new Date(changed)),
    ofMarked("counts", ({ counts }) => Number(counts)),
    ["notes", ({ notes }) => notes.join("; ")],
    ...ids.filter((id) => !CATALOGUE.has(id)).map(markColumn),
    ...details,
  ];
  const cell = (value: Value): string =>
    typeof value === "string"
      ? wordsCell(value)
      : value instanceof Date
        ? value.toISOString()
        : String(value ?? "");
  const lines = [
    columns.map(([heading]) => heading),
    ...rows.map((row) => columns.map(([, of]) => cell(of(row)))),
  ];
  return `${lines.map((line) => line.join(",")).join("\n")}\n`;
}
