/** Which problems a class found hard. */

import type { Problem } from "../homework.ts";
import { judge } from "../marks.ts";
import type { Marked } from "./gradebook.ts";

export type Outcome = "first" | "later" | "wrong" | "blank";

export interface Difficulty {
  problem: Problem;
  /** How many students were right at their first try, right later, still wrong, or gave no answer. */
  students: Record<Outcome, number>;
  /** Each slip, and how many students made it at first or still do. The commonest comes first. */
  slips: [slip: string, students: number][];
}

/** How one student fared. A file of version 1 has no first tries, so its last try stands for the first. */
export function outcomeOf({ answers }: Marked, problem: Problem): { outcome: Outcome; slips: string[] } {
  const answer = answers.get(problem.id);
  const [first, last] = [judge(problem, (answer?.first ?? answer)?.text), judge(problem, answer?.text)];
  const slips = [...new Set([first.slip, last.slip])].filter((slip) => slip !== undefined);
  if (last.kind === "right") return { outcome: first.kind === "right" ? "first" : "later", slips };
  return { outcome: last.kind === "blank" && first.kind === "blank" ? "blank" : "wrong", slips };
}

/** The numerical problems of one set, starting with those that the most got wrong at first. */
export function difficulties(rows: Marked[]): Difficulty[] {
  const all = (rows[0]?.problems ?? []).flatMap((problem, i): Difficulty[] => {
    if (!problem.unit) return [];
    const [students, slips] = [{ first: 0, later: 0, wrong: 0, blank: 0 }, new Map<string, number>()];
    for (const row of rows) {
      const fared = outcomeOf(row, row.problems[i] as Problem);
      students[fared.outcome]++;
      for (const slip of fared.slips) slips.set(slip, (slips.get(slip) ?? 0) + 1);
    }
    return [{ problem, students, slips: [...slips].sort((a, b) => b[1] - a[1]) }];
  });
  return all.sort(
    ({ students: a }, { students: b }) => b.wrong + b.later - (a.wrong + a.later) || a.first - b.first,
  );
}
