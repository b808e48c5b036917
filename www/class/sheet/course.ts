/** When the page sends work to a course system, and what it says of the attempt as it opens. */

import { button } from "../../controls/dom.ts";
import { isHandedIn, textOf } from "../answers.ts";
import type { Attempt } from "../keeping/attempt.ts";
import type { Session } from "../keeping/session.ts";
import { part, tell } from "./parts.ts";

/** Typing is sent once it has paused this long, and what was refused is sent again after the second. */
const [PAUSE_MS, RETRY_MS] = [1500, 20_000];

const COMPLETE =
  "This attempt is complete. You can still change your answers: each change is sent, and Moodle grades it, so your score can rise or fall. Some other systems ignore changes to a completed attempt, so press “Save my work” after any.";

function sayWhatCanBeDone(session: Session, attempt: Attempt, show: () => void): void {
  const missing = session.problems
    .map(({ id }) => id)
    .filter((id) => textOf(attempt.earlier, id) && !textOf(session.answers, id));
  const notice = part("#attempt");
  const bringBack = button("Bring them back", () => {
    session.restore(
      attempt.earlier,
      missing.filter((id) => !textOf(session.answers, id)),
    );
    tell(notice, "");
    show();
  });
  if (isHandedIn(session.answers)) tell(notice, COMPLETE);
  else if (missing.length)
    tell(notice, "This is a new attempt. This browser still has the answers of your last one.", bringBack);
}

/** `course` is the window that has the system's API. `show` brings the page up to date. */
export function followCourse(session: Session, attempt: Attempt, course: Window, show: () => void): void {
  const { scorm } = attempt;
  const send = (repeat: Parameters<Attempt["send"]>[0]): void => {
    attempt.send(repeat);
    show();
  };
  sayWhatCanBeDone(session, attempt, show);
  part("#hand-in").addEventListener("click", () => {
    session.setHandedIn(!isHandedIn(session.answers));
    tell(part("#attempt"), "");
    show();
  });

  // Browsers forbid a blocking request as a page goes, so each change is sent well before.
  let pause: number | undefined;
  part("main").addEventListener("input", () => {
    clearTimeout(pause);
    pause = window.setTimeout(() => scorm.pending && send("nothing"), PAUSE_MS);
    if (!navigator.onLine) send("nothing");
  });
  addEventListener("online", () => send("everything"));
  setInterval(() => scorm.connection !== "sent" && send("everything"), RETRY_MS);

  // A window hears that it is being left before its frames do, and a frame that is removed hears nothing.
  let [courseLeaves, frameLeavesAlone] = [false, false];
  const noteLeaving = (): void => void (courseLeaves = true);
  course.addEventListener("beforeunload", noteLeaving);
  addEventListener("beforeunload", () => (frameLeavesAlone = !courseLeaves && window !== window.top));
  addEventListener("pagehide", () => {
    course.removeEventListener("beforeunload", noteLeaving);
    // Once Moodle has had an interaction it cannot start again, so a frame that may be reloading leaves it open.
    if (frameLeavesAlone && scorm.hasInteractions) attempt.send("nothing");
    else scorm.finish(performance.now());
  });
  // A page that comes back from the browser's cache has finished its visit, and so has the system's page.
  addEventListener(
    "pageshow",
    ({ persisted }) => persisted && (course.top === window.top ? course : window).location.reload(),
  );
}
