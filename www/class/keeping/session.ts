/** One student's work on one set, while a page has it open. Every change, from anywhere, goes through `#keep`. */

import {
  HANDED_IN,
  isHandedIn,
  lastChange,
  merge,
  textOf,
  withoutHandingIn,
  withText,
  type Answers,
} from "../answers.ts";
import type { Problem } from "../homework.ts";
import { judge, scoreOf } from "../marks.ts";
import type { Attempt } from "./attempt.ts";
import type { BrowserStore } from "./browser-store.ts";

export class Session {
  #answers: Answers = new Map();

  constructor(
    readonly student: string,
    readonly problems: Problem[],
    readonly store: BrowserStore,
    readonly attempt?: Attempt,
    readonly now: () => number = Date.now,
  ) {
    this.#keep(attempt?.launched.answers ?? this.#answers);
    this.#handInIfFinished();
    attempt?.send("everything");
  }

  get answers(): Answers {
    return this.#answers;
  }

  #keep(answers: Answers): void {
    this.#answers = this.store.save({ ...this.attempt?.launched, student: this.student, answers });
    this.attempt?.report(this.problems, this.#answers);
  }

  /** Takes in what other tabs have stored. */
  refresh(): void {
    this.#keep(this.#answers);
  }

  edit(id: string, text: string): void {
    this.#keep(withText(merge(this.#answers, this.store.load().answers), id, text, this.now()));
  }

  /** The student has asked for an answer's verdict, or has left its box. */
  check(id: string): void {
    const [answer, problem] = [this.#answers.get(id), this.problems.find((problem) => problem.id === id)];
    const isTry = problem && !["blank", "written", "unreadable"].includes(judge(problem, answer?.text).kind);
    if (answer && isTry && !answer.first)
      this.#keep(new Map(this.#answers).set(id, { ...answer, first: { text: answer.text, at: answer.at } }));
    this.#settle();
  }

  /** Merges a file's answers. Returns the ids of those that replaced other text, and of those that were older. */
  takeIn(answers: Answers): { taken: string[]; older: string[] } {
    this.refresh();
    const before = this.#answers;
    this.#keep(merge(before, answers));
    this.#settle();
    const ids = this.problems.map(({ id }) => id);
    const differs = (other: Answers, id: string): boolean => textOf(other, id) !== textOf(this.#answers, id);
    return {
      taken: ids.filter((id) => differs(before, id)),
      older: ids.filter((id) => textOf(answers, id).trim() && differs(answers, id)),
    };
  }

  /** Makes some earlier answers the newest, as if they had been typed again. */
  restore(answers: Answers, ids: string[]): void {
    for (const id of ids) this.edit(id, textOf(answers, id));
    this.#settle();
  }

  setHandedIn(handedIn: boolean): void {
    const after = Math.max(this.now(), lastChange(this.#answers) + 1);
    this.#keep(withText(this.#answers, HANDED_IN, handedIn ? "yes" : "", after));
    this.attempt?.send("everything");
  }

  #settle(): void {
    this.#handInIfFinished();
    this.attempt?.send("grade");
  }

  /** Finished work hands itself in, unless the student has taken it back since their last change. */
  #handInIfFinished(): void {
    const answers = this.#answers;
    const takenBack = (answers.get(HANDED_IN)?.at ?? -1) > lastChange(withoutHandingIn(answers));
    if (this.attempt && !isHandedIn(answers) && !takenBack && scoreOf(this.problems, answers).finished)
      this.#keep(withText(answers, HANDED_IN, "yes", this.now()));
  }
}
