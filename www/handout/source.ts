/** The box that holds the Markdown, and the changes that buttons make to it. */

import type { Span } from "./preview.ts";

export class Source {
  constructor(readonly box: HTMLTextAreaElement) {}

  get selection(): Span {
    return [this.box.selectionStart, this.box.selectionEnd];
  }

  /** Counted from 1. */
  lineAt(place: number): number {
    return this.box.value.slice(0, place).split("\n").length;
  }

  select([from, to]: Span): void {
    // A box scrolls to its caret as it gets the focus, but not to a selection.
    this.box.blur();
    this.box.setSelectionRange(from, from);
    this.box.focus();
    this.box.setSelectionRange(from, to);
  }

  replace(span: Span, text: string): void {
    this.select(span);
    // This is the only way to a change that the browser's own Undo takes back.
    if (document.execCommand("insertText", false, text)) return;
    this.box.setRangeText(text, ...span, "end");
    this.box.dispatchEvent(new Event("input"));
  }

  /** Adds a paragraph at `place`, with a blank line on each side. */
  addParagraph(place: number, text: string): void {
    const [before, after] = [this.box.value.slice(0, place), this.box.value.slice(place)];
    const gap = (newlines: string | undefined): string => "\n\n".slice(newlines?.length);
    const start = before && gap(/\n{0,2}$/.exec(before)?.[0]);
    this.replace([place, place], start + text + gap(/^\n{0,2}/.exec(after)?.[0]));
  }
}
