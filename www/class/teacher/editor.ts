/** The form in which a teacher makes a set of homework. Its draft stays in the browser. */

import { button, h } from "../../controls/dom.ts";
import { messageOf } from "../../engine/errors.ts";
import { WorkerQueue } from "../../engine/worker-queue.ts";
import { excerpt } from "../../params/text.ts";
import { CATALOGUE } from "../catalogue.ts";
import { checkFinished, homeworkOf, seedOf, type Homework } from "../homework.ts";
import { decode } from "../json.ts";
import { counted, fillNumbers, part, tell } from "../sheet/parts.ts";
import { isArticleAddress, readSetting, settingIn, type Setting } from "../template.ts";
import { DOWNLOADS } from "./downloads.ts";
import { ownQuestions } from "./own-questions.ts";

const DRAFT = "llob homework 1: draft";

/** Whose numbers the problems show here. */
const SAMPLE_STUDENT = "A Student";

/** A page of homework is a little over 1 MB. */
const MOST_BYTES = 20_000_000;

export function startEditor(): void {
  const [form, notice] = [part("#editor"), part("#editor-news")];
  const [title, address] = [part<HTMLInputElement>("#set-title"), part<HTMLInputElement>("#article-address")];
  const ticks = [...form.querySelectorAll<HTMLInputElement>(".problem input")];
  const own = ownQuestions(changed);
  const read = (): Homework =>
    homeworkOf(
      title.value,
      ticks.filter(({ checked }) => checked).map(({ value }) => value),
      own.read(),
    );
  const setting = (): Setting => ({ homework: read(), article: address.value.trim() || undefined });
  const attempt = async (failure: string, action: () => Promise<void> | void): Promise<void> => {
    try {
      await action();
    } catch (error) {
      tell(notice, `${failure}: ${messageOf(error)}.`);
    }
  };

  let sampled: string | undefined;
  function summarise(): void {
    const homework = read();
    const marked = homework.problems.filter((id) => CATALOGUE.get(id)?.unit).length;
    const written = homework.problems.length - marked + homework.questions.length;
    part("#set-summary").textContent =
      `${counted(marked, "problem")} that the page marks, and ${written} for you to read.`;
    const seed = seedOf(SAMPLE_STUDENT, homework);
    if (seed !== sampled)
      void attempt("The numbers could not be worked out", async () =>
        fillNumbers(await WorkerQueue.named().run("problems", seed)),
      );
    sampled = seed;
  }

  function changed(): void {
    tell(notice, "");
    void attempt("The draft is not being kept", () => {
      summarise();
      localStorage.setItem(DRAFT, JSON.stringify(setting()));
    });
  }

  function show({ homework, article }: Setting): void {
    [title.value, address.value] = [homework?.title ?? "", article ?? ""];
    for (const tick of ticks) tick.checked = homework?.problems.includes(tick.value) ?? true;
    own.show(homework?.questions ?? []);
  }

  async function save(make: (typeof DOWNLOADS)[string]): Promise<void> {
    const [homework, { article }] = [read(), setting()];
    if (!homework.title) title.focus();
    checkFinished(homework);
    if (homework.questions.some(({ text }) => !text))
      throw new Error("one of your solutions has no question");
    if (article && !isArticleAddress(article))
      throw new Error("the article’s address should start with https://");
    tell(notice, "Making the file…");
    tell(notice, `Your browser is saving ${await make(homework, article)}.`);
  }

  async function open(file: File): Promise<void> {
    if (file.size > MOST_BYTES) throw new Error("it is over 20 MB, which no page of homework is");
    if (/\.zip$/i.test(file.name))
      throw new Error("it is a zip, so open the page of solutions that goes with it");
    const [before, opened] = [setting(), settingIn(decode(new Uint8Array(await file.arrayBuffer())))];
    show(opened);
    changed();
    tell(
      notice,
      `${excerpt(file.name)} is open.`,
      button("Go back to your draft", () => (show(before), changed())),
    );
  }

  const picker = h("input", { type: "file", accept: ".html,text/html", hidden: true, id: "set-file" });
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file)
      void attempt(`${excerpt(file.name)} was not opened`, () => open(file)).then(() => (picker.value = ""));
  });
  const tickAll = (label: string, checked: boolean): HTMLElement =>
    button(label, () => {
      for (const tick of ticks) tick.checked = checked;
      changed();
    });
  part("#ticking").append(tickAll("Tick all", true), tickAll("Tick none", false));
  part("#own-questions").append(own.element);
  part("#downloads").append(
    ...Object.entries(DOWNLOADS).map(([label, make]) =>
      button(label, () => void attempt("Nothing was saved", () => save(make)), { class: "main" }),
    ),
    button("Open an earlier set", () => picker.click()),
    picker,
  );
  form.addEventListener("input", ({ target }) => target === picker || changed());
  try {
    show(readSetting(localStorage.getItem(DRAFT) ?? "{}"));
  } catch {
    show({});
  }
  summarise();
}
