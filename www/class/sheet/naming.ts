/** Whose numbers a page shows. The name is in the page's address, and the form changes it. */

import { messageOf } from "../../engine/errors.ts";
import { WorkerQueue } from "../../engine/worker-queue.ts";
import { readPairs, writePairs } from "../../params/link.ts";
import { problemsOf, seedOf, type Homework, type Problem } from "../homework.ts";
import { keyOf, tidyName } from "../student.ts";
import { complain, fillNumbers, part } from "./parts.ts";

const nameBox = (): HTMLInputElement => part("#student");

/** Fills in a student's numbers. The problems stay hidden until `reveal`. */
export async function pose(student: string, homework: Homework | undefined): Promise<Problem[]> {
  const problems = problemsOf(await WorkerQueue.named().run("problems", seedOf(student, homework)), homework);
  fillNumbers(problems);
  part("#whose").textContent = student;
  return problems;
}

export const reveal = (shown: boolean): void =>
  void document.documentElement.classList.toggle("named", shown);

/** Makes `student` the name in the page's address. */
export function goToStudent(student: string): void {
  nameBox().value = student;
  location.hash = writePairs([["student", student]]);
}

/** Takes the name out of the address, and out of this entry of the history. */
export function goToNobody(): void {
  nameBox().value = "";
  location.replace("#");
}

/** Calls `open` with the name in the address, or with none, now and whenever that changes. */
export function followAddress(open: (student: string | undefined) => Promise<void>): void {
  let shown: string | undefined;
  // The problems are on show only while the box holds their student's name, so nobody can type into another's work.
  const revealIfNamed = (): void => reveal(shown !== undefined && keyOf(nameBox().value) === keyOf(shown));
  // One name is opened at a time, so that a slow one cannot overwrite a later one.
  let turn = Promise.resolve();
  const attempt = (action: () => Promise<void> | void): void => {
    turn = turn
      .then(action)
      .catch((error: unknown) => complain(`The problems could not be set: ${messageOf(error)}.`))
      .then(revealIfNamed);
  };
  const follow = (): void => {
    const given = new Map(readPairs(location.hash)).get("student");
    nameBox().value = given ?? "";
    attempt(async () => {
      shown = undefined;
      reveal(false);
      complain("");
      const student = given ? tidyName(given) : undefined;
      await open(student);
      shown = student;
    });
  };
  const takeName = (event: Event): void => {
    event.preventDefault();
    const typed = nameBox().value;
    if (typed) attempt(() => goToStudent(tidyName(typed)));
  };
  nameBox().addEventListener("input", revealIfNamed);
  for (const type of ["submit", "change"]) part("#naming").addEventListener(type, takeName);
  addEventListener("hashchange", follow);
  follow();
}
