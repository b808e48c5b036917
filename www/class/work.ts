/** The file that a student hands in. It holds no marks. `docs/class.md` gives its format. */

import {
  checkEntry,
  isDated,
  UNDATED,
  withoutHandingIn,
  type Answer,
  type Answers,
  type Entry,
} from "./answers.ts";
import { checkFinished, forStudents, readHomework, type Homework } from "./homework.ts";
import { decode, isRecord } from "./json.ts";
import { tidyName } from "./student.ts";

export interface Work {
  student: string;
  homework?: Homework | undefined;
  answers: Answers;
}

const [KIND, VERSION] = ["llob work", 2];

export const MOST_BYTES = 1_000_000;

export function workText({ student, homework, answers }: Work): string {
  const each = (value: (answer: Answer) => unknown): Record<string, unknown> =>
    Object.fromEntries([...withoutHandingIn(answers)].map(([id, answer]) => [id, value(answer)]));
  const time = ({ at }: Entry): string | undefined => (isDated(at) ? new Date(at).toISOString() : undefined);
  const file = {
    kind: KIND,
    version: VERSION,
    student,
    homework: homework && forStudents(homework),
    answers: each(({ text }) => text),
    changed: each(time),
    firstTries: each(({ first }) => first && { text: first.text, at: time(first) }),
  };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES) throw new Error("it is over 1 MB, which no saved work is");
}

function answersIn({ answers, changed, firstTries }: Record<string, unknown>): Answers {
  if (!isRecord(answers)) throw new Error("it has no answers");
  const byId = (table: unknown): Map<string, unknown> =>
    new Map(Object.entries(isRecord(table) ? table : {}));
  const [times, tries] = [byId(changed), byId(firstTries)];
  const entry = (text: unknown, at: unknown): Entry =>
    checkEntry(text, at === undefined ? UNDATED.file : typeof at === "string" && Date.parse(at));
  const entries = Object.entries(answers).map(([id, text]): [string, Answer] => {
    const first = tries.get(id);
    return [
      id,
      { ...entry(text, times.get(id)), first: isRecord(first) ? entry(first.text, first.at) : undefined },
    ];
  });
  return withoutHandingIn(new Map(entries));
}

/** Throws an `Error` that says what is wrong with the file. */
export function readWork(bytes: Uint8Array): Work {
  checkSize(bytes.length);
  const text = decode(bytes);
  let file: unknown;
  try {
    file = JSON.parse(text);
  } catch {
    throw new Error(
      text.includes(KIND) ? "it has been cut short or edited, and is no longer JSON" : "it is not saved work",
    );
  }
  if (!isRecord(file) || file.kind !== KIND) throw new Error("it is not saved work");
  if (file.version !== 1 && file.version !== VERSION)
    throw new Error(`it is not of version 1 or ${VERSION}, so it may need a newer llob`);
  if (typeof file.student !== "string") throw new Error("it has no student’s name");
  const homework = file.homework === undefined ? undefined : checkFinished(readHomework(file.homework));
  return { student: tidyName(file.student), homework, answers: answersIn(file) };
}

/** The name in a damaged file, if that much of it can be read. */
export function nameIn(bytes: Uint8Array): string | undefined {
  try {
    const [, quoted = ""] =
      /"student"\s*:\s*("(?:[^"\\]|\\.)*")/.exec(new TextDecoder().decode(bytes.subarray(0, 2000))) ?? [];
    return tidyName(JSON.parse(quoted) as string);
  } catch {
    return undefined;
  }
}
