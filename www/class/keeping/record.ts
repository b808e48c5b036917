/** The text in which a browser or a course system keeps work between visits. It is short, as a system may keep little. */

import { checkEntry, UNDATED, type Answer, type Answers } from "../answers.ts";
import { isRecord, plainJson } from "../json.ts";

export interface WorkRecord {
  answers: Answers;
  /** The name that the work began with. Version 1 has none. */
  student?: string | undefined;
  /** When an attempt in a course system began, which tells it from the student's other attempts. */
  began?: number | undefined;
  /** A score below which the attempt's may not fall. */
  floor?: number | undefined;
}

const VERSION = 2;

/** The shortest answers come first, so that a record which is cut short loses as few as can be. */
function rowsOf(answers: Answers): (string | number)[][] {
  return [...answers]
    .sort(([a, one], [b, other]) => one.text.length - other.text.length || (a < b ? -1 : 1))
    .map(([id, { text, at, first }]) => [id, text, at, ...(first ? [first.text, first.at] : [])]);
}

/** The record with as many answers as fit in `room` characters, and the ids of the others. */
export function recordText(record: WorkRecord, room = Infinity): { text: string; leftOut: string[] } {
  const [{ student, began, floor }, rows] = [record, rowsOf(record.answers)];
  for (let count = rows.length; ; count--) {
    const text = plainJson({ version: VERSION, student, began, floor, answers: rows.slice(0, count) });
    if (text.length <= room || !count) return { text, leftOut: rows.slice(count).map(([id]) => String(id)) };
  }
}

/** Some course systems cut a long text short without a word. The rows before the cut are whole. */
function parse(text: string): unknown {
  const ends = [...text.matchAll(/\d\](?=,)/g)].map(({ index }) => `${text.slice(0, index + 2)}]}`);
  for (const candidate of [text, ...ends.reverse()]) {
    try {
      return JSON.parse(candidate);
    } catch {
      // Try an earlier end.
    }
  }
  return undefined;
}

/** Reads either version. Throws if the text is neither. */
export function readRecord(text: string): WorkRecord {
  if (!text.trim()) return { answers: new Map() };
  const given = parse(text);
  if (!isRecord(given)) throw new Error("it is damaged");
  if (given.version === undefined) {
    const entries = Object.entries(given).map(([id, text]) => [id, checkEntry(text, UNDATED.store)] as const);
    return { answers: new Map(entries), began: 0 };
  }
  if (given.version !== VERSION || !Array.isArray(given.answers)) throw new Error("it may need a newer llob");
  const entries = (given.answers as unknown[][]).map(([id, text, at, first, firstAt]): [string, Answer] => [
    String(id),
    { ...checkEntry(text, at), first: first === undefined ? undefined : checkEntry(first, firstAt) },
  ]);
  const number = (value: unknown): number | undefined => (typeof value === "number" ? value : undefined);
  const student = typeof given.student === "string" ? given.student : undefined;
  return { answers: new Map(entries), student, began: number(given.began), floor: number(given.floor) };
}
