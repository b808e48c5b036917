/** Marks what was handed in. `class.html` and `llob mark` both use this. The wasm module must be running. */

import { tasks } from "../../engine/tasks.ts";
import { adds, isDated, lastChange, merge, textOf, type Answers } from "../answers.ts";
import { problemsOf, seedOf, titleKey, type Homework, type Problem } from "../homework.ts";
import { judge, scoreOf, type Score } from "../marks.ts";
import type { HandedIn } from "./handed-in.ts";

export interface Marked {
  path: string;
  student: string;
  homework: Homework | undefined;
  problems: Problem[];
  answers: Answers;
  score: Score;
  /** When an answer last changed, if the file says. */
  changed: number | undefined;
  /** False if another file from the same student is the one to go by. */
  counts: boolean;
  notes: string[];
}

export interface Unmarked {
  path: string;
  student: string;
  notes: string[];
}

export type Row = Marked | Unmarked;

export const isMarked = (row: Row): row is Marked => "score" in row;

export function groupBy<T>(items: T[], key: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) groups.set(key(item), [...(groups.get(key(item)) ?? []), item]);
  return [...groups.values()];
}

const idsOf = (homework?: Homework): string[] =>
  homework ? [...homework.problems, ...homework.questions.map(({ id }) => id)] : [];

/** Each file lists its own problems, and a student could shorten that list. So go by most files, or else the longest. */
function agreedSets(sets: Homework[]): Map<string, Homework | undefined> {
  const entries = groupBy(sets, titleKey).map((titled) => {
    const [[agreed] = []] = groupBy(titled, (set) => String(idsOf(set))).sort(
      (a, b) => b.length - a.length || idsOf(b[0]).length - idsOf(a[0]).length,
    );
    return [titleKey(agreed), agreed] as const;
  });
  return new Map(entries);
}

/** Says, of each file from one student, which is the later. If their times do not tell, the fuller one counts. */
function compare(twins: Marked[]): void {
  const latest = twins.reduce((a, b) =>
    ((b.changed ?? 0) - (a.changed ?? 0) || b.answers.size - a.answers.size) >= 0 ? b : a,
  );
  for (const row of twins.filter((row) => row !== latest)) {
    const differ = (answers: Answers): Problem[] =>
      row.problems.filter(({ id }) => textOf(answers, id) !== textOf(latest.answers, id));
    const say = (own: string, others: string): void => {
      row.notes.push(`it has the same name as ${latest.path}, ${own}`);
      latest.notes.push(`it has the same name as ${row.path}, ${others}`);
    };
    row.counts = false;
    if (!differ(row.answers).length) say("and the same answers", "and the same answers");
    else if (row.changed === latest.changed)
      say("and their times do not show which is the later", "and their times do not show which is the later");
    else say("which is the later", "and is the later");
    const newer =
      adds(row.answers, latest.answers) && row.changed ? differ(merge(row.answers, latest.answers)) : [];
    if (newer.length)
      row.notes.push(`yet its answer is the newer for ${newer.map(({ id }) => id).join(", ")}`);
  }
}

/** A row for each file, in their order. */
export function markAll(files: HandedIn[]): Row[] {
  const sets = agreedSets(files.flatMap((file) => ("work" in file && file.work.homework) || []));
  const rows = files.map((file): Row => {
    const { path } = file;
    if (!("work" in file)) return { path, student: file.student ?? "", notes: [`not marked: ${file.fault}`] };
    const { student, answers } = file.work;
    const homework = sets.get(titleKey(file.work.homework));
    const problems = problemsOf(tasks.problems(seedOf(student, homework)), homework);
    const notes = problems
      .filter((problem) => judge(problem, textOf(answers, problem.id)).kind === "unreadable")
      .map(({ id }) => `the answer to ${id} is not one number, and gets 0`);
    if (String(idsOf(homework)) !== String(idsOf(file.work.homework)))
      notes.push("it lists other problems than the rest with its title, and is marked on theirs");
    else if (
      [...answers.keys()].some((id) => textOf(answers, id) && !problems.some((problem) => problem.id === id))
    )
      notes.push(`it answers a problem that ${homework ? "its set" : "this llob"} does not have`);
    const last = lastChange(answers);
    const changed = isDated(last) ? last : undefined;
    return {
      path,
      student,
      homework,
      problems,
      answers,
      score: scoreOf(problems, answers),
      changed,
      counts: true,
      notes,
    };
  });
  for (const twins of groupBy(rows.filter(isMarked), ({ student, homework }) => seedOf(student, homework)))
    compare(twins);
  return rows;
}
