/** The handout that is being written: its text, its preview, its mistakes and its draft. */

import { part } from "../class/sheet/parts.ts";
import { button, h } from "../controls/dom.ts";
import { OpenDraft } from "./drafts.ts";
import type { Handout } from "./format.ts";
import { Preview } from "./preview.ts";
import { Source } from "./source.ts";

/** Typing is drawn once it has paused this long, and its figures are heard for their complaints after as long again. */
const PAUSE_MS = 150;

export class Editor {
  readonly source = new Source(part("#source"));
  readonly preview = new Preview(part("#preview"));
  draft = new OpenDraft();
  /** Called once the preview has settled. */
  settled = (): void => undefined;
  #labels = "";
  #notice = part("#notice");
  #mistakes = part("#mistakes");
  #timers = { draw: 0, settle: 0 };
  #unkept = false;

  constructor() {
    this.source.box.addEventListener("input", () => this.#changed());
    this.source.box.addEventListener("click", () =>
      this.preview.blockAt(this.source.selection[0])?.element.scrollIntoView({ block: "nearest" }),
    );
    // This event does not bubble, but it can be caught on its way down.
    this.preview.element.addEventListener("draw", () => this.#settleSoon(), true);
    addEventListener("beforeunload", (event) => this.#unkept && event.preventDefault());
  }

  get handout(): Handout {
    return { markdown: this.source.box.value, labels: this.#labels };
  }

  set labels(labels: string) {
    this.#labels = labels;
    this.#changed();
  }

  /** Shows another handout, and returns whether it did. `key` is that of its draft, if it has one yet. */
  open({ markdown, labels }: Handout, key?: string): boolean {
    if (
      this.#unkept &&
      !confirm("This browser has not kept what you wrote, and you have not saved it. Replace it?")
    )
      return false;
    [this.source.box.value, this.#labels, this.draft, this.#unkept] = [
      markdown,
      labels,
      new OpenDraft(key),
      false,
    ];
    this.say("");
    this.draw();
    return true;
  }

  /** Stores the draft. */
  keep(): void {
    try {
      this.draft.save(this.handout);
      this.#unkept = false;
      this.say("");
    } catch {
      this.#unkept = true;
      this.say("This browser is not keeping your draft. Press Save before you leave.");
    }
  }

  /** Hears that the handout is safe in a file. */
  saved(): void {
    this.#unkept = false;
  }

  #changed(): void {
    this.keep();
    clearTimeout(this.#timers.draw);
    this.#timers.draw = window.setTimeout(() => this.draw(), PAUSE_MS);
  }

  draw(): void {
    clearTimeout(this.#timers.draw);
    this.preview.show(this.handout);
    this.#settleSoon();
  }

  #settleSoon(): void {
    clearTimeout(this.#timers.settle);
    this.#timers.settle = window.setTimeout(() => (this.#listMistakes(), this.settled()), PAUSE_MS);
  }

  #listMistakes(): void {
    const items = this.preview.mistakes.map(({ span, cause }) =>
      h(
        "li",
        {},
        button(`Line ${this.source.lineAt(span[0])}`, () => this.source.select(span)),
        ` ${cause}`,
      ),
    );
    if (items.map((item) => item.textContent).join("") !== this.#mistakes.textContent)
      this.#mistakes.replaceChildren(...items);
  }

  say(words: string): void {
    if (this.#notice.textContent !== words) this.#notice.textContent = words;
  }
}
