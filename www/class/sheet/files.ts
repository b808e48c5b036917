/** Saves a student's work as a file, takes one in again, and signs the student off. */

import { button, download, h } from "../../controls/dom.ts";
import { adds, type Answers } from "../answers.ts";
import type { Homework } from "../homework.ts";
import type { Session } from "../keeping/session.ts";
import { workText } from "../work.ts";
import { counted, fileStem, part, tell } from "./parts.ts";

/** The answers that each session last saved. */
const saved = new WeakMap<Session, Answers>();

export function saveFile(session: Session, homework: Homework | undefined): void {
  session.refresh();
  const { student, answers } = session;
  const name = ["llob", homework?.title, student].flatMap((text) => (text ? [fileStem(text)] : [])).join("-");
  download(
    `${name}.json`,
    new Blob([workText({ student, homework, answers })], { type: "application/json" }),
  );
  saved.set(session, answers);
}

/** Merges a file's answers into the page's, and says what came of each. Either choice can then be reversed. */
export function takeIn(session: Session, answers: Answers, show: () => void): void {
  session.refresh();
  const before = session.answers;
  const { taken, older } = session.takeIn(answers);
  const replaced = taken.filter((id) => before.get(id)?.text.trim());
  const named = (ids: string[]): string =>
    `problem${ids.length === 1 ? "" : "s"} ${session.problems.flatMap(({ id, number }) => (ids.includes(id) ? [number] : [])).join(", ")}`;
  const restore = (label: string, from: Answers, ids: string[]): HTMLElement[] => {
    const press = button(label, () => {
      session.restore(from, ids);
      press.remove();
      show();
    });
    return ids.length ? [press] : [];
  };
  const words = [
    taken.length
      ? `The file gave ${counted(taken.length, "answer")}.`
      : "The file has nothing newer than this page.",
    replaced.length ? `It replaced your older ${named(replaced)}.` : "",
    older.length ? `Your newer work on ${named(older)} was kept.` : "",
  ];
  tell(part("#news"), "");
  tell(
    part("#news"),
    words.filter(Boolean).join(" "),
    ...restore("Put back what was replaced", before, replaced),
    ...restore("Use the file’s older answers", answers, older),
  );
  show();
}

/** Asks whether the work is to stay in this browser. It can be removed only once it is in a file. */
export function askToSignOff(session: Session, homework: Homework | undefined, leave: () => void): void {
  const isSaved = (): boolean => (session.refresh(), !adds(session.answers, saved.get(session) ?? new Map()));
  const remove = button("Remove it and sign off", () => {
    remove.disabled = !isSaved();
    if (remove.disabled) return;
    session.store.remove();
    dialog.close();
    leave();
  });
  remove.disabled = !isSaved();
  const dialog = h(
    "dialog",
    { class: "report", "aria-label": "Sign off" },
    h(
      "p",
      {},
      "Anyone who types your name in this browser can see your work, and change it. On a shared computer, save it, check that you have the file, and then remove it. “Open saved work” brings it back.",
    ),
    h(
      "p",
      {},
      button("Save a copy", () => (saveFile(session, homework), (remove.disabled = false))),
      remove,
      button("Leave it here and sign off", () => (dialog.close(), leave())),
      button("Cancel", () => dialog.close()),
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}
