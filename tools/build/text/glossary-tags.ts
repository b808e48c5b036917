/** The glossary's two lists: `<words>`, and `<glossary>` for the symbols. */

import { typeset } from "../maths/tex.ts";
import { parseRows } from "./parse-rows.ts";
import { plainText, tagsNamed, type TreeNode } from "./parse-tags.ts";
import { render, type Tag } from "./render.ts";
import { at } from "./source.ts";

/** The first cell of each row of a list: a word's forms, or a symbol's TeX. */
export function entriesOf(article: TreeNode[], list: "words" | "glossary"): string[] {
  return tagsNamed(article, list).flatMap((tag) =>
    parseRows(tag, 2).map(({ cells: [first = []] }) => plainText(first)),
  );
}

/** A symbol's id is its row's number, and links hold it. So new rows go last, and the list is sorted here. */
export const symbolId = (row: number): string => `symbol-${row}`;

const words: Tag = {
  html(tag, context) {
    const rows = parseRows(tag, 2).map(
      ({ cells: [forms = [], meaning = []] }) =>
        `<div><dt>${plainText(forms).split(", ")[0]}</dt><dd>${render(meaning, context)}</dd></div>`,
    );
    return `<dl class="glossary words wide">${rows.join("")}</dl>`;
  },
};

const glossary: Tag = {
  html(tag, context) {
    const rows = parseRows(tag, 2).map(({ cells: [tex = [], meaning = []], place }, i) => {
      const symbol = at(place, () => typeset(plainText(tex)));
      return {
        letter: /\p{L}/u.exec(symbol.replace(/<[^>]*>/g, ""))?.[0] ?? "",
        html: `<div><dt>${symbol}</dt><dd id="${symbolId(i)}"><span>${render(meaning, context)}</span></dd></div>`,
      };
    });
    rows.sort((a, b) => a.letter.localeCompare(b.letter, "en"));
    return `<dl class="glossary wide">${rows.map(({ html }) => html).join("")}</dl>`;
  },
};

export const GLOSSARY_TAGS = { words, glossary };
