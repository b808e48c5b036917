/** Says where a student's work is: in the bar at the top, and beside each answer that is not safe yet.
 *
 * A course system's frame may reach below the window, so nothing is said at the foot of the page. */

import { button } from "../../controls/dom.ts";
import { isHandedIn, textOf, type Answers } from "../answers.ts";
import type { Session } from "../keeping/session.ts";
import { scoreOf } from "../marks.ts";
import { complain, part } from "./parts.ts";

interface Trouble {
  /** A few words, for the bar and for each answer. */
  brief: string;
  advice: string;
  buttons?: HTMLElement[];
}

const SAVE = "Press “Save my work” before you leave.";

function troubleOf({ attempt, store }: Session, reloadCourse: () => void): Trouble | undefined {
  if (!attempt)
    return store.failing
      ? { brief: "Not kept", advice: `This browser is not keeping your work. ${SAVE}` }
      : undefined;
  const brief = "Not sent";
  const meanwhile = (words: string): string =>
    store.failing
      ? `This browser is not keeping it either. ${SAVE}`
      : `Your work is safe in this browser. ${words}`;
  const { connection } = attempt.scorm;
  if (connection === "unsent")
    return { brief, advice: `You are offline. ${meanwhile("It will be sent when you are back online.")}` };
  if (connection === "lost")
    return {
      brief,
      advice: `The course system has stopped listening to this page. ${meanwhile("Reload the course page to send it.")}`,
      buttons: [button("Reload the course page", reloadCourse)],
    };
  if (connection === "refused" || attempt.refused)
    return {
      brief,
      advice: `The course system did not take your work. ${meanwhile("Log in again if need be, and reopen the homework here to send it.")}`,
    };
  return undefined;
}

/** Returns the function that shows the state of `session`. */
export function statusOf(session: Session, reloadCourse: () => void): () => void {
  const { problems, attempt } = session;
  /** The answers as they were when all was last known to be well. */
  let safe: Answers = attempt?.launched.answers ?? session.answers;
  let complained = false;
  return () => {
    const { answers } = session;
    const trouble = troubleOf(session, reloadCourse);
    const leftOut = attempt?.leftOut ?? [];
    if (!trouble && !attempt?.scorm.pending) safe = answers;

    const { right, outOf } = scoreOf(problems, answers);
    const written = problems.filter(({ id }) => textOf(answers, id).trim()).length;
    part("#score").textContent = outOf
      ? `${right} of ${outOf} right`
      : `${written} of ${problems.length} written`;
    const handedIn = isHandedIn(answers);
    const state = attempt ? (handedIn ? "Handed in" : "Not handed in") : "Kept in this browser";
    part("#keeping").textContent = trouble?.brief ?? state;
    part("#keeping").classList.toggle("unkept", trouble !== undefined);
    part("#hand-in").textContent = handedIn ? "Take it back" : "Hand in";

    const noRoom = `The course system has your score, but has no room for your longest derivation. ${SAVE}`;
    const advice = trouble?.advice ?? (leftOut.length ? noRoom : "");
    if (advice || complained) complain(advice, ...(trouble?.buttons ?? []));
    complained = advice !== "";

    for (const { id } of problems) {
      const unsafe = trouble && textOf(answers, id) !== textOf(safe, id);
      const words = unsafe
        ? ` ${trouble.brief} yet.`
        : leftOut.includes(id)
          ? " Too long for the course system."
          : "";
      const mark = part(`#${id} .unkept`);
      if (mark.textContent === words) continue;
      mark.textContent = words;
      if (words && mark.closest("form")?.matches(":focus-within"))
        mark.parentElement?.scrollIntoView({ block: "nearest" });
    }
  };
}
