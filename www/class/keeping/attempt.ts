/** One attempt in a course system: whose it is, what it held at launch, and what is reported of it. */

import { messageOf } from "../../engine/errors.ts";
import {
  adds,
  HANDED_IN,
  isHandedIn,
  merge,
  textOf,
  UNDATED,
  withoutHandingIn,
  type Answers,
} from "../answers.ts";
import type { Problem } from "../homework.ts";
import { judge, scoreOf } from "../marks.ts";
import { tidyName } from "../student.ts";
import { BrowserStore, type OpenStorage } from "./browser-store.ts";
import { readRecord, recordText, type WorkRecord } from "./record.ts";
import type { Scorm } from "./scorm.ts";

/** The room in `suspend_data`: Moodle's, and then what the standard promises. One character is kept spare. */
const ROOMS = [64_000 - 1, 4096 - 1];

/** The standard's limit on an interaction's response, less that spare character. Moodle takes more. */
const RESPONSE_ROOM = 254;

const COMPLETE = ["completed", "passed", "failed"];

/** When each of a student's attempts that this browser has seen began, the latest last. */
function attemptsAt(storage: OpenStorage, key: string, current?: number): number[] {
  try {
    const known = (storage().getItem(key) ?? "").split(" ").filter(Boolean).map(Number);
    const all = current === undefined ? known : [...known.filter((began) => began !== current), current];
    if (current !== undefined) storage().setItem(key, all.join(" "));
    return all;
  } catch {
    return [];
  }
}

export class Attempt {
  /** The name that the work began with. The numbers follow from it, whatever the system calls the student now. */
  readonly student: string;
  /** The browser's copy, which holds whatever the system has not received. */
  readonly store: BrowserStore;
  /** What the system held at launch. */
  readonly launched: WorkRecord;
  /** The answers of the attempt before this one, if this browser has them. */
  readonly earlier: Answers;
  /** The ids of answers for which the system has no room. */
  leftOut: string[] = [];
  /** Whether the system refused the last score or status. */
  refused = false;

  /** What the system is known to have been told. */
  #reported: { answers: Answers; complete: boolean; score: string };
  #rooms = ROOMS;
  /** Whether the system holds no name yet, as at the start or after version 1. */
  #unnamed: boolean;
  /** Whether the next report is written even if no answer has changed. */
  #due: boolean;

  /** `activity` tells this homework from any other in the system. Throws if what the system holds cannot be read. */
  constructor(
    readonly scorm: Scorm,
    storage: OpenStorage,
    activity: string,
    now: number,
  ) {
    let held: WorkRecord;
    try {
      held = readRecord(scorm.get("suspend_data"));
    } catch (error) {
      throw new Error(`The work that the course system holds was left as it is, because ${messageOf(error)}`);
    }
    const key = `llob course 2: ${JSON.stringify([activity, scorm.id])}`;
    const storeOf = (began: number | undefined): BrowserStore => new BrowserStore(storage, `${key} ${began}`);
    // A system that holds nothing has started a new attempt, or else has not received the last one.
    const last = attemptsAt(storage, key).at(-1);
    const unfinished = scorm.connection === "lost" || !isHandedIn(storeOf(last).load().answers);
    const began = held.began ?? (unfinished ? last : undefined) ?? now;
    this.store = storeOf(began);
    this.earlier = withoutHandingIn(storeOf(attemptsAt(storage, key, began).at(-2)).load().answers);

    const local = this.store.load();
    const status = scorm.get("core.lesson_status");
    const complete = COMPLETE.includes(status);
    const handedIn = new Map(complete ? [[HANDED_IN, { text: "yes", at: UNDATED.store }]] : []);
    this.student = tidyName(held.student ?? local.student ?? scorm.name);
    const answers = merge(held.answers, handedIn);
    this.launched = { answers, student: this.student, began, floor: held.floor ?? local.floor };
    this.#reported = { answers, complete, score: scorm.get("core.score.raw") };
    this.#unnamed = held.student === undefined;
    // A completed attempt that is only being read is left alone.
    this.#due = scorm.inherited ? answers.size > 0 : this.#unnamed && !complete;

    scorm.set("core.exit", "suspend");
    if (!complete && status !== "incomplete") scorm.set("core.lesson_status", "incomplete");
  }

  #writeRecord(answers: Answers): boolean {
    for (const [i, room] of this.#rooms.entries()) {
      const { text, leftOut } = recordText({ ...this.launched, answers }, room);
      if (!this.scorm.set("suspend_data", text)) continue;
      if (i < this.#rooms.length - 1 && this.scorm.get("suspend_data").length < text.length) continue;
      [this.#rooms, this.leftOut] = [this.#rooms.slice(i), leftOut];
      return true;
    }
    return false;
  }

  /** Interactions cannot be read back, so each problem keeps one index, and is written over. */
  #writeInteractions(problems: Problem[], answers: Answers): void {
    for (const [i, problem] of problems.entries()) {
      const set = (name: string, value: string): boolean =>
        this.scorm.set(`interactions.${i}.${name}`, value);
      const text = textOf(answers, problem.id);
      const { kind } = judge(problem, text);
      // A system need not support interactions.
      if (!set("id", `${String(problem.number).padStart(2, "0")}-${problem.id}`)) return;
      set("type", "fill-in");
      if (!set("student_response", text)) set("student_response", text.slice(0, RESPONSE_ROOM));
      set(
        "result",
        kind === "right" ? "correct" : kind === "blank" || kind === "written" ? "neutral" : "wrong",
      );
    }
  }

  /** Tells the system of whatever is new. A page that changes nothing writes nothing, so it cannot undo another's work. */
  report(problems: Problem[], answers: Answers): void {
    const { scorm } = this;
    // Old answers that score less than the system says were given under another name, and so for other numbers.
    if (
      this.#unnamed &&
      (scoreOf(problems, this.launched.answers).percent ?? 0) < Number(this.#reported.score)
    )
      this.launched.floor = Number(this.#reported.score);
    this.#unnamed = false;
    const { percent } = scoreOf(problems, answers);
    const scored = percent !== undefined && answers.size > 0;
    const score = scored ? String(Math.max(percent, this.launched.floor ?? 0)) : this.#reported.score;
    const complete = isHandedIn(answers);
    const same =
      !adds(answers, this.#reported.answers) &&
      complete === this.#reported.complete &&
      (score === this.#reported.score || (this.#reported.score !== "" && +score === +this.#reported.score));
    if (same && !this.#due && !this.refused) return;

    const replies = [this.#writeRecord(answers)];
    if (scored)
      replies.push(
        scorm.set("core.score.min", "0"),
        scorm.set("core.score.max", "100"),
        scorm.set("core.score.raw", score),
      );
    // A status such as `passed` is the system's own, and stays for as long as the attempt is complete.
    if (complete !== this.#reported.complete || this.refused || scorm.inherited)
      replies.push(scorm.set("core.lesson_status", complete ? "completed" : "incomplete"));
    this.#writeInteractions(problems, answers);
    [this.#reported, this.refused, this.#due] = [
      { answers, complete, score },
      replies.includes(false),
      false,
    ];
  }

  /** Commits what has been reported. `repeat` says how much of what was committed before is sent again. */
  send(repeat: "nothing" | "grade" | "everything"): void {
    this.scorm.commit(
      (name) => repeat === "everything" || (repeat === "grade" && !name.startsWith("interactions")),
    );
  }
}
