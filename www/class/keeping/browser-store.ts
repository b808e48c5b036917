/** Work in the browser's own storage, which all of its tabs share. */

import { adds, merge, type Answers } from "../answers.ts";
import { seedOf, type Homework } from "../homework.ts";
import { keyOf } from "../student.ts";
import { readRecord, recordText, type WorkRecord } from "./record.ts";

/** A function, because a browser that blocks storage throws as soon as `localStorage` is named. */
export type OpenStorage = () => Pick<Storage, "getItem" | "setItem" | "removeItem">;

export class BrowserStore {
  /** Whether the browser refused the last change. */
  failing = false;

  /** Work is kept under `key`. What version 1 kept under `oldKey` is read too. */
  constructor(
    readonly storage: OpenStorage,
    readonly key: string,
    readonly oldKey?: string,
  ) {}

  /** Work outside a course system. Its keys may never change. */
  static of(storage: OpenStorage, student: string, homework?: Homework): BrowserStore {
    const oldKey = homework ? undefined : `llob work 1: ${keyOf(student)}`;
    return new BrowserStore(storage, `llob work 2: ${seedOf(student, homework)}`, oldKey);
  }

  /** A text that cannot be read is set aside, where the next save will not replace it. */
  #read(key: string | undefined): WorkRecord {
    let text = "";
    try {
      text = (key && this.storage().getItem(key)) || "";
      return readRecord(text);
    } catch {
      if (text) this.#write(`${key} (unreadable)`, text);
      return { answers: new Map() };
    }
  }

  #write(key: string, text: string): void {
    try {
      this.storage().setItem(key, text);
      this.failing = false;
    } catch {
      this.failing = true;
    }
  }

  load(): WorkRecord {
    const record = this.#read(this.key);
    return { ...record, answers: merge(record.answers, this.#read(this.oldKey).answers) };
  }

  /** Merges `record` with what is stored, which another tab may have changed. Returns the merged answers. */
  save(record: WorkRecord): Answers {
    const stored = this.load().answers;
    const answers = merge(record.answers, stored);
    if (adds(answers, stored)) this.#write(this.key, recordText({ ...record, answers }).text);
    return answers;
  }

  remove(): void {
    try {
      for (const key of [this.key, this.oldKey]) if (key) this.storage().removeItem(key);
    } catch {
      // A browser that blocks storage has kept nothing.
    }
  }
}
