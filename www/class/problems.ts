/** The script of `problems.html`, and of the homework that `class.html` makes from it. */

import "../figure/main.ts";
import { messageOf } from "../engine/errors.ts";
import { excerpt } from "../params/text.ts";
import { CATALOGUE } from "./catalogue.ts";
import { nameOfSet, titleKey, type Homework } from "./homework.ts";
import { Attempt } from "./keeping/attempt.ts";
import { BrowserStore } from "./keeping/browser-store.ts";
import { findCourseWindow, Scorm } from "./keeping/scorm.ts";
import { Session } from "./keeping/session.ts";
import { arrange } from "./sheet/arrange.ts";
import { answerForm, boxOf, showAnswers, showVerdict } from "./sheet/boxes.ts";
import { followCourse } from "./sheet/course.ts";
import { askToSignOff, saveFile, takeIn } from "./sheet/files.ts";
import { followAddress, goToNobody, goToStudent, pose, reveal } from "./sheet/naming.ts";
import { complain, part, tell } from "./sheet/parts.ts";
import { statusOf } from "./sheet/status.ts";
import { keyOf } from "./student.ts";
import { checkSize, readWork, type Work } from "./work.ts";

const storage = (): Storage => localStorage;
const course = findCourseWindow(window);
let homework: Homework | undefined;

/** The work that is on show, and what brings the page up to date with it. */
let current: { session: Session; show: () => void } | undefined;
/** A file that was opened for another name, until that name's problems are on show. */
let opened: Work | undefined;
/** Work that the browser would not keep, by its key. It lasts as long as the page. */
const unkept = new Map<string, Session>();

function display(session: Session): NonNullable<typeof current> {
  const showStatus = statusOf(session, () => course?.location.reload());
  const show = (): void => (showAnswers(session.problems, session.answers), showStatus());
  showAnswers(session.problems, session.answers, true);
  showStatus();
  return (current = { session, show });
}

async function openFor(student: string | undefined): Promise<void> {
  if (current?.session.store.failing) unkept.set(current.session.store.key, current.session);
  current = undefined;
  tell(part("#news"), "");
  if (student === undefined) return;
  const [problems, store] = [await pose(student, homework), BrowserStore.of(storage, student, homework)];
  const { session, show } = display(unkept.get(store.key) ?? new Session(student, problems, store));
  if (opened && keyOf(opened.student) === keyOf(student)) takeIn(session, opened.answers, show);
  opened = undefined;
}

async function openInCourse(view: NonNullable<typeof course>): Promise<void> {
  document.documentElement.classList.add("in-course");
  const scorm = new Scorm(view.API, () => navigator.onLine);
  const attempt = new Attempt(scorm, storage, `${location.pathname}\n${titleKey(homework)}`, Date.now());
  const problems = await pose(attempt.student, homework);
  const { session, show } = display(new Session(attempt.student, problems, attempt.store, attempt));
  part("#renamed").hidden = keyOf(attempt.student) === keyOf(scorm.name);
  followCourse(session, attempt, view, show);
  reveal(true);
}

async function openFile(file: File): Promise<void> {
  try {
    checkSize(file.size);
    const work = readWork(new Uint8Array(await file.arrayBuffer()));
    if (titleKey(work.homework) !== titleKey(homework))
      throw new Error(`it answers ${nameOfSet(work.homework)}, which has other numbers`);
    if (current && keyOf(work.student) === keyOf(current.session.student)) {
      takeIn(current.session, work.answers, current.show);
      part<HTMLInputElement>("#student").value = current.session.student;
      return reveal(true);
    }
    if (course) throw new Error(`it is the work of ${excerpt(work.student)}, whose numbers are not yours`);
    opened = work;
    goToStudent(work.student);
  } catch (error) {
    complain(`${excerpt(file.name)} was not opened: ${messageOf(error)}. Your work is unchanged.`);
  }
}

function wireProblem(problem: HTMLElement): void {
  const { id } = problem;
  const form = problem.appendChild(answerForm(CATALOGUE.get(id)?.unit));
  form.addEventListener("input", () => {
    part(".verdict", form).textContent = "";
    current?.session.edit(id, boxOf(id).value);
    current?.show();
  });
  const check = (event: Event): void => {
    event.preventDefault();
    const posed = current?.session.problems.find((problem) => problem.id === id);
    if (posed) showVerdict(posed);
    current?.session.check(id);
    current?.show();
  };
  for (const type of ["change", "submit"]) form.addEventListener(type, check);
}

function wirePage(): void {
  part("#save").addEventListener(
    "click",
    () => current && (saveFile(current.session, homework), current.show()),
  );
  part("#sign-off").addEventListener(
    "click",
    () => current && askToSignOff(current.session, homework, goToNobody),
  );
  const picker = part<HTMLInputElement>("#file");
  part("#open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    complain("");
    if (file) void openFile(file).then(() => (picker.value = ""));
  });
  addEventListener("storage", ({ key, newValue }) => {
    if (key !== current?.session.store.key) return;
    // Another tab has signed off. Staying would put the work back.
    if (newValue === null && !course) return void ((current = undefined), goToNobody());
    current.session.refresh();
    current.show();
  });
  // A plot that sticks to the top of the window must stay clear of the bar, which grows with a warning.
  const bar = part(".work-bar");
  new ResizeObserver(() =>
    document.documentElement.style.setProperty("--bar", `${bar.offsetHeight}px`),
  ).observe(bar);
}

async function start(): Promise<void> {
  homework = arrange(() => []);
  for (const problem of document.querySelectorAll<HTMLElement>(".problem")) wireProblem(problem);
  wirePage();
  return course ? openInCourse(course) : followAddress(openFor);
}

document.documentElement.classList.add("live");
document.addEventListener(
  "DOMContentLoaded",
  () => void start().catch((error: unknown) => complain(`${messageOf(error)}.`)),
);
