/** Judges an answer. The page, a course system's score and the teacher's marks all use this. */

import { textOf, type Answers } from "./answers.ts";
import type { Problem } from "./homework.ts";
import { readAnswer } from "./read-answer.ts";

/** A right answer is within this share of the solver's. That allows for rounding to three digits on the way. */
export const TOLERANCE = 0.015;

export interface Verdict {
  kind: "blank" | "written" | "unreadable" | "wrong-unit" | "right" | "slip" | "close" | "wrong";
  slip?: string;
  /** The answer in the problem's unit, if it was given in another. */
  converted?: number;
}

/** An answer that could be two numbers gets the better of their verdicts. */
export function judge(
  { answer, slips, unit }: Pick<Problem, "answer" | "slips" | "unit">,
  text = "",
): Verdict {
  if (!text.trim()) return { kind: "blank" };
  if (answer === undefined || !unit) return { kind: "written" };
  const reading = readAnswer(text, unit);
  if (!reading.values.length) return { kind: "unreadable" };
  if (reading.unit === "unrelated") return { kind: "wrong-unit" };

  const distance = (given: number, value: number): number =>
    given === value ? 0 : Math.abs(given / value - 1);
  const nearest = (value: number): number =>
    reading.values.reduce((a, b) => (distance(b, value) < distance(a, value) ? b : a));
  const off = (value: number): number => distance(nearest(value), value);
  const read = (value: number): Partial<Verdict> =>
    reading.unit === "converted" ? { converted: nearest(value) } : {};
  if (off(answer) <= TOLERANCE) return { kind: "right", ...read(answer) };
  const [slip] = slips.toSorted((a, b) => off(a[1]) - off(b[1]));
  if (slip && off(slip[1]) <= TOLERANCE) return { kind: "slip", slip: slip[0], ...read(slip[1]) };
  return { kind: off(answer) <= 4 * TOLERANCE ? "close" : "wrong", ...read(answer) };
}

export interface Score {
  right: number;
  /** The number of problems that the solver can mark. */
  outOf: number;
  /** A set that has only written questions has none. */
  percent: number | undefined;
  /** Whether every number is right, and every written question has an answer. */
  finished: boolean;
}

export function scoreOf(problems: Problem[], answers: Answers): Score {
  const kinds = problems.map((problem) => judge(problem, textOf(answers, problem.id)).kind);
  const right = kinds.filter((kind) => kind === "right").length;
  const outOf = problems.filter(({ unit }) => unit).length;
  return {
    right,
    outOf,
    percent: outOf ? Math.round((1000 * right) / outOf) / 10 : undefined,
    finished: kinds.every((kind) => kind === "right" || kind === "written"),
  };
}
