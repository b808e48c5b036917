/** The editor's buttons and menus that tie words to figures. */

import type { LlobFigure } from "../figure/element.ts";
import { specOf } from "../figure/prose/tied.ts";
import { part } from "../class/sheet/parts.ts";
import { readPairs } from "../params/link.ts";
import type { Editor } from "./editor.ts";
import { figureChoices, fillMenu, numberChoices, sliderChoices } from "./menus.ts";
import type { Span } from "./preview.ts";
import { figureTag, phraseTag, restartedTag } from "./tags.ts";

/** Returns what brings the menus up to date. */
export function offerTying(editor: Editor): () => void {
  const { source, preview } = editor;
  /** The figure that the author last worked, and the words that they last selected in the preview. */
  let touched: LlobFigure | undefined;
  let selected: Range | undefined;

  for (const type of ["pointerdown", "keydown"])
    preview.element.addEventListener(
      type,
      ({ target }) => (touched = (target as Element).closest<LlobFigure>("llob-figure") ?? touched),
      true,
    );
  document.addEventListener("selectionchange", () => {
    const selection = getSelection();
    const range = selection?.rangeCount ? selection.getRangeAt(0) : undefined;
    // Working a figure clears the browser's selection, but the author still means those words.
    if (range?.toString().trim() && preview.element.contains(range.commonAncestorContainer))
      selected = range.cloneRange();
  });
  source.box.addEventListener("focus", () => (selected = undefined));
  for (const button of part("#tools").querySelectorAll("button"))
    button.addEventListener("mousedown", (event) => event.preventDefault());

  /** That figure, or else the last one before a place in the text. */
  function figureFor(place: number): LlobFigure | undefined {
    const { figures } = preview;
    return (
      figures.find((figure) => figure === touched) ??
      figures.findLast((figure) => preview.spanOf(figure)[0] < place) ??
      figures[0]
    );
  }

  function makePhrase(): string {
    editor.draw();
    const span = selected ? preview.spanOfWords(selected) : source.selection;
    if (!span) return "Those words hold a formula or some formatting. Select them in the text on the left.";
    const [typed, figure] = [source.box.value.slice(...span), figureFor(span[0])];
    const [words, before] = [typed.trim(), source.box.value.slice(0, span[0])];
    if (!figure) return "First insert a figure.";
    if (!words) return "Set a figure as you want it, select some words, and then press “Make a phrase”.";
    if (/\n\s*\n|<\/?llob-(set|figure|slider)/.test(words) || /<llob-[^>]*$/.test(before))
      return "A phrase must lie within one paragraph, and outside any other tag.";
    // Within a phrase, the press gives that phrase the new setting.
    const within = /<llob-set\b[^>]*>(?=((?!<\/llob-set)[^])*$)/.exec(before);
    const from = span[0] + typed.indexOf(words);
    if (within) source.replace([within.index, within.index + within[0].length], phraseTag(figure));
    else source.replace([from, from + words.length], `${phraseTag(figure)}${words}</llob-set>`);
    return `Those words now set “${specOf(figure).title}” as it stands.`;
  }

  function startHere(): string {
    editor.draw();
    const figure = figureFor(source.selection[0]);
    if (!figure) return "First insert a figure.";
    const span = preview.spanOf(figure);
    if (source.box.value.slice(...span) !== figure.dataset.source)
      return "Put that figure’s tag on one line first.";
    source.replace(span, restartedTag(figure, editor.handout.labels));
    return `“${specOf(figure).title}” now opens as it stands.`;
  }

  part("#phrase").addEventListener("click", () => editor.say(makePhrase()));
  part("#start-here").addEventListener("click", () => editor.say(startHere()));

  const caret = (): Span => (selected && preview.spanOfWords(selected)) ?? source.selection;
  const afterBlock = (tag: string): void =>
    source.addParagraph(preview.blockAt(caret()[1])?.span[1] ?? 0, tag);
  const menus = [
    [
      "#figures",
      figureChoices,
      (link: string): void => afterBlock(figureTag(readPairs(link), preview.figures)),
    ],
    ["#numbers", numberChoices, (tag: string): void => source.replace(caret(), tag)],
    ["#sliders", sliderChoices, afterBlock],
  ] as const;
  for (const [selector, , insert] of menus) {
    const menu = part<HTMLSelectElement>(selector);
    // An arrow key on a closed menu would insert its first choice, so it opens the menu instead.
    menu.addEventListener("keydown", (event) => {
      if (!event.key.startsWith("Arrow") || !("showPicker" in menu)) return;
      event.preventDefault();
      menu.showPicker();
    });
    menu.addEventListener("change", () => {
      const tag = menu.value;
      menu.selectedIndex = 0;
      editor.draw();
      insert(tag);
      editor.draw();
      preview.blockAt(source.selection[0] - 3)?.element.scrollIntoView({ block: "nearest" });
    });
  }
  return () => {
    for (const [selector, choices] of menus)
      if (document.activeElement !== part(selector)) fillMenu(part(selector), choices(preview.figures));
  };
}
