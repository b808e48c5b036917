/** A set of homework that a teacher has made. Where there is none, the homework is every problem. */

import type { Question } from "../engine/types.ts";
import { excerpt } from "../params/text.ts";
import { CATALOGUE, type Listing } from "./catalogue.ts";
import { isRecord } from "./json.ts";
import { keyOf } from "./student.ts";

/** A question in the teacher's own words. */
export interface OwnQuestion {
  id: string;
  text: string;
  /** The teacher's answer. Only the page of solutions holds it. */
  solution?: string;
}

export interface Homework {
  kind: typeof KIND;
  version: typeof VERSION;
  title: string;
  /** Ids from the catalogue, in its order. */
  problems: string[];
  questions: OwnQuestion[];
}

const [KIND, VERSION] = ["llob homework", 1] as const;

export const LIMITS = { title: 120, questions: 20, text: 4000 };

function checkQuestion(given: unknown): OwnQuestion {
  const { id, text, solution = "" } = isRecord(given) ? given : ({} as Record<string, unknown>);
  if (
    typeof id !== "string" ||
    !/^own-\d{1,4}$/.test(id) ||
    typeof text !== "string" ||
    typeof solution !== "string"
  )
    throw new Error("one of the teacher’s questions is damaged");
  if (Math.max(text.length, solution.length) > LIMITS.text)
    throw new Error(`a question, or its solution, may have at most ${LIMITS.text} letters`);
  return { id, text, ...(solution && { solution }) };
}

/** A set from its parts. It may be unfinished: see `checkFinished`. */
export function homeworkOf(title: string, problems: unknown[], questions: unknown[]): Homework {
  if (title.length > LIMITS.title) throw new Error(`a title may have at most ${LIMITS.title} letters`);
  if (questions.length > LIMITS.questions)
    throw new Error(`a set may have at most ${LIMITS.questions} questions of the teacher’s own`);
  for (const id of problems)
    if (!CATALOGUE.has(id as string))
      throw new Error(`it has the problem ${excerpt(String(id))}, so it may need a newer llob`);
  const own = questions.map(checkQuestion);
  if (new Set(own.map(({ id }) => id)).size < own.length) throw new Error("two of its questions have one id");
  return {
    kind: KIND,
    version: VERSION,
    title: title.replace(/[\p{Cc}\s]+/gu, " ").trim(),
    problems: [...CATALOGUE.keys()].filter((id) => problems.includes(id)),
    questions: own,
  };
}

/** A set from its JSON, which anyone could have edited. */
export function readHomework(given: unknown): Homework {
  if (!isRecord(given) || given.kind !== KIND) throw new Error("it holds no set of homework");
  if (given.version !== VERSION)
    throw new Error(`its homework is not of version ${VERSION}, so it may need a newer llob`);
  const { title, problems, questions } = given;
  if (typeof title !== "string" || !Array.isArray(problems) || !Array.isArray(questions))
    throw new Error("its set of homework is damaged");
  return homeworkOf(title, problems, questions);
}

export function checkFinished(homework: Homework): Homework {
  if (!titleKey(homework)) throw new Error("the homework has no title");
  if (!homework.problems.length && !homework.questions.length)
    throw new Error("the homework has no problems");
  return homework;
}

export const forStudents = (homework: Homework): Homework => ({
  ...homework,
  questions: homework.questions.map(({ id, text }) => ({ id, text })),
});

/** Sets with one key have the same numbers. The whole catalogue has the empty key. It may never change. */
export const titleKey = (homework?: Homework): string =>
  (homework?.title ?? "").normalize("NFKC").toLowerCase().replaceAll("’", "'");

/** The text that a student's numbers follow from. It may never change. */
export const seedOf = (student: string, homework?: Homework): string =>
  homework ? `${keyOf(student)}\n${titleKey(homework)}` : keyOf(student);

export const nameOfSet = (homework?: Homework): string =>
  homework ? `the homework ${excerpt(homework.title)}` : "the full set of problems";

/** A problem or a teacher's question, as one student is given it. */
export interface Problem extends Question, Listing {
  /** Its number on the student's page. */
  number: number;
}

/** The set's problems, from the solver's `questions` for one seed. */
export function problemsOf(questions: Question[], homework?: Homework): Problem[] {
  const ticked = questions
    .filter(({ id }) => homework?.problems.includes(id) ?? true)
    .map((question) => ({ ...question, ...(CATALOGUE.get(question.id) as Listing) }));
  const own = (homework?.questions ?? []).map(({ id, text }) => {
    return { id, title: text, numbers: [], slips: [], given: [], answer: undefined };
  });
  return [...ticked, ...own].map((problem, i) => ({ ...problem, number: i + 1 }));
}
