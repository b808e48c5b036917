/** A student's answers, and the one rule by which two copies of them are merged. */

/** Some text, and when it was typed, in milliseconds since 1970. */
export interface Entry {
  text: string;
  at: number;
}

export interface Answer extends Entry {
  /** The first answer that was checked. */
  first?: Entry | undefined;
}

/** Each answer, by the id of its problem. An answer that was erased stays, with empty text. */
export type Answers = ReadonlyMap<string, Answer>;

/** Version 1 recorded no times. Its answers count as older than any other, and a file's as older than a store's. */
export const UNDATED = { file: 0, store: 1 };

export const isDated = (at: number): boolean => at > UNDATED.store;

/** The most letters in one answer. A spreadsheet's cell holds 32,767. */
export const LONGEST_ANSWER = 10_000;

/** The latest time that a `Date` writes with a year of four digits. */
const LAST_TIME = Date.UTC(9999, 0);

/** An entry from anywhere that a student could have edited it. Throws if it is none. */
export function checkEntry(text: unknown, at: unknown): Entry {
  if (typeof text !== "string" && typeof text !== "number") throw new Error("one of its answers is not text");
  if (String(text).length > LONGEST_ANSWER)
    throw new Error(`one of its answers is over ${LONGEST_ANSWER} letters`);
  if (typeof at !== "number" || !(at >= 0 && at <= LAST_TIME)) throw new Error("one of its times is no time");
  return { text: String(text), at };
}

/** Entries of the same time are ordered by their text, so that every copy picks the same one. */
const isAfter = (a: Entry, b: Entry): boolean =>
  (a.at - b.at || a.text.length - b.text.length || Number(a.text > b.text)) > 0;

/** For each problem, the later answer and the earlier first try. The order of the two copies makes no difference. */
export function merge(ours: Answers, theirs: Answers): Answers {
  const merged = new Map(ours);
  for (const [id, their] of theirs) {
    const our = ours.get(id) ?? their;
    const { text, at } = isAfter(their, our) ? their : our;
    const first = !our.first || (their.first && isAfter(our.first, their.first)) ? their.first : our.first;
    merged.set(id, { text, at, first });
  }
  return merged;
}

/** `answers` with one changed. The change is dated after what it replaces, even if this computer's clock is slow. */
export function withText(answers: Answers, id: string, text: string, now: number): Answers {
  const old = answers.get(id);
  return new Map(answers).set(id, { ...old, text, at: Math.max(now, (old?.at ?? UNDATED.store) + 1) });
}

export const textOf = (answers: Answers, id: string): string => answers.get(id)?.text ?? "";

export const lastChange = (answers: Answers): number =>
  [...answers.values()].reduce((last, { at }) => Math.max(last, at), 0);

/** Whether merging `theirs` into `ours` would change it. */
export function adds(theirs: Answers, ours: Answers): boolean {
  const fingerprint = (answer?: Answer): string =>
    JSON.stringify([answer?.text, answer?.at, answer?.first?.text, answer?.first?.at]);
  return [...merge(ours, theirs)].some(([id, answer]) => fingerprint(answer) !== fingerprint(ours.get(id)));
}

/** Handing in is kept among the answers, so that it is merged by the same rule. Empty text takes it back. */
export const HANDED_IN = "handed in";

export const isHandedIn = (answers: Answers): boolean => textOf(answers, HANDED_IN) !== "";

export const withoutHandingIn = (answers: Answers): Answers =>
  new Map([...answers].filter(([id]) => id !== HANDED_IN));
