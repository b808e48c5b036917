/** The script of `handout.html`. */

import "../figure/main.ts";
import { fileStem, part } from "../class/sheet/parts.ts";
import { download, h } from "../controls/dom.ts";
import { messageOf } from "../engine/errors.ts";
import { VIEW } from "../figure/element.ts";
import { specOf } from "../figure/prose/tied.ts";
import { readPairs } from "../params/link.ts";
import { excerpt } from "../params/text.ts";
import { labelsField, wordsOf } from "../share/fields.ts";
import { allDrafts, lastDraft } from "./drafts.ts";
import { Editor } from "./editor.ts";
import { handoutIn, titleOf } from "./format.ts";
import { savedPage } from "./saved-page.ts";
import { figureTag } from "./tags.ts";
import { offerTying } from "./tying.ts";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

function offerDrafts(editor: Editor, example: string): () => void {
  const menu = part<HTMLSelectElement>("#drafts");
  const fixed = [...menu.children];
  const fill = (): void => {
    const options = allDrafts().map(({ key, changed, handout }) =>
      h(
        "option",
        { value: key },
        `${key === editor.draft.key ? "✓ " : ""}${titleOf(handout)}, ${when.format(changed)}`,
      ),
    );
    menu.replaceChildren(
      ...fixed,
      ...(options.length ? [h("optgroup", { label: "In this browser" }, ...options)] : []),
    );
    menu.selectedIndex = 0;
  };
  menu.addEventListener("change", () => {
    const [choice, draft] = [menu.value, allDrafts().find(({ key }) => key === menu.value)];
    menu.selectedIndex = 0;
    if (draft) editor.open(draft.handout, draft.key);
    else if (choice === "new") editor.open({ markdown: "# A title\n\n", labels: editor.handout.labels });
    else if (choice === "example") editor.open({ markdown: example, labels: "" });
    else if (
      choice === "delete" &&
      confirm(`Delete the draft ${excerpt(titleOf(editor.handout))} from this browser?`)
    ) {
      editor.draft.remove();
      editor.open({ markdown: example, labels: "" });
    }
    fill();
  });
  return () => document.activeElement === menu || fill();
}

function offerFiles(editor: Editor): void {
  const styles = part("#handout-styles").textContent ?? "";
  async function save(): Promise<void> {
    const [{ handout }, { length }] = [editor, editor.preview.mistakes];
    const name = `${fileStem(titleOf(handout)) || "handout"}.html`;
    editor.say("Saving…");
    download(name, new Blob([await savedPage(handout, styles)], { type: "text/html" }));
    editor.saved();
    editor.say(
      `Your browser is saving ${name}.${length ? " It still shows the mistakes that are listed under the text." : ""}`,
    );
  }
  async function open(file: File | undefined): Promise<void> {
    if (!file) return;
    try {
      if (!editor.open(await handoutIn(file))) return;
      editor.say(`${excerpt(file.name)} is open. What you were writing is under Drafts.`);
    } catch (error) {
      editor.say(`${excerpt(file.name)} was not opened: ${messageOf(error)}.`);
    }
  }
  const picker = part<HTMLInputElement>("#file");
  part("#save").addEventListener(
    "click",
    () => void save().catch((error: unknown) => editor.say(`Not saved: ${messageOf(error)}.`)),
  );
  part("#open").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => void open(picker.files?.[0]).then(() => (picker.value = "")));
  addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  addEventListener("drop", (event) => {
    // A figure takes a file of trades for itself.
    if (event.defaultPrevented || !event.dataTransfer?.files.length) return;
    event.preventDefault();
    void open(event.dataTransfer.files[0]);
  });
}

function offerNotation(editor: Editor): void {
  const [dialog, list] = [part<HTMLDialogElement>("#notation-dialog"), part("#notation-list")];
  part("#notation").addEventListener("click", () => {
    const words = editor.preview.figures.flatMap((figure) => wordsOf(specOf(figure), figure[VIEW].area.plot));
    list.replaceChildren(
      ...labelsField(words, editor.handout.labels, (labels = "") => (editor.labels = labels)),
    );
    dialog.showModal();
  });
}

/** Share links here with a figure. It joins the end of the draft, and leaves the address so that a reload adds no other. */
function takeSharedFigure(editor: Editor): void {
  const pairs = readPairs(location.hash).filter(([name]) => /^[a-z]+$/i.test(name));
  if (!pairs.some(([name]) => name === "figure")) return;
  history.replaceState(null, "", location.pathname + location.search);
  editor.source.addParagraph(editor.handout.markdown.length, figureTag(pairs, editor.preview.figures));
  editor.draw();
  editor.preview.element.lastElementChild?.scrollIntoView();
  editor.say("Your figure has been added at the end.");
}

function start(): void {
  const editor = new Editor();
  const [example, draft] = [editor.source.box.defaultValue, lastDraft()];
  const fillers = [offerTying(editor), offerDrafts(editor, example)];
  editor.settled = (): void => fillers.forEach((fill) => fill());
  offerFiles(editor);
  offerNotation(editor);
  editor.open(draft?.handout ?? { markdown: example, labels: "" }, draft?.key);
  editor.settled();
  takeSharedFigure(editor);
}

document.documentElement.classList.add("live");
document.addEventListener("DOMContentLoaded", start);
