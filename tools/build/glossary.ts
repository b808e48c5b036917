/** The glossary's words and symbols, and how to find them in maths and in a figure's labels. */

import { parseHTML } from "linkedom";
import type { Plot } from "../../www/engine/types.ts";
import { inPlainWords, withPlainControls } from "../../www/figure/picture/plain.ts";
import { figureOf, type Engine } from "./engine.ts";
import { mathmlOf } from "./maths/tex.ts";

export interface Glossary {
  /** A word's name is in quotation marks, so that it is never a symbol's. */
  words: { name: string; pattern: RegExp }[];
  /** The names of all words and symbols. A symbol's is like `D`, `m_0` or `^p_t`. */
  names: Set<string>;
}

/** Letters that belong to mathematics itself. */
const CONSTANTS = new Set("deiπ∂∞∅…⋯");

/** Each letter of a formula, with its hat and its subscript. */
function letters(math: Element): [base: string, subscript: string][] {
  const isScript = (part: Element | null): boolean =>
    !!part &&
    ((!!part.parentElement?.matches("msub, msubsup") && part.parentElement.children[1] === part) ||
      isScript(part.parentElement));
  return [...math.querySelectorAll("mi")].flatMap((letter): [string, string][] => {
    const text = letter.textContent ?? "";
    if ([...text].length !== 1 || !/\p{L}/u.test(text) || CONSTANTS.has(text) || isScript(letter)) return [];
    let [whole, hat] = [letter, ""];
    // A letter with an accent is wrapped in a row of its own.
    while (whole.parentElement?.matches("mover, mrow") && whole.parentElement.firstElementChild === whole) {
      if (whole.parentElement.matches("mover"))
        hat = whole.nextElementSibling?.textContent === "^" ? "^" : "";
      else if (whole.parentElement.children.length > 1) break;
      whole = whole.parentElement;
    }
    const scripted =
      whole.parentElement?.matches("msub, msubsup") && whole.parentElement.firstElementChild === whole;
    return [[hat + text, (scripted && whole.nextElementSibling?.textContent) || ""]];
  });
}

/** A letter's entry: its own, or else that of the same thing at any time, as `y_t` is for `y_s`. */
function entryFor([base, subscript]: [string, string], { names }: Glossary): string {
  const choices = subscript ? [`${base}_${subscript}`, `${base}_t`, base] : [base, `${base}_t`];
  return choices.find((name) => names.has(name)) ?? base;
}

export function symbolsInMaths(math: Element, glossary: Glossary): string[] {
  return letters(math).map((letter) => entryFor(letter, glossary));
}

/** In a label, a symbol is in italics, is Greek, is `m₀`, or is a capital that stands alone and is no word. */
export function symbolsInLabel(label: string, glossary: Glossary): string[] {
  const found = label.split("*").flatMap((part, i, parts): [string, string][] => {
    if (i % 2) return [...part].map((letter) => [letter, parts[i + 1]?.startsWith("₀") ? "0" : ""]);
    const loose = part.match(/m₀|\p{Script=Greek}|(?<!\p{L})[B-HJ-UW-Z](?!\p{L})/gu) ?? [];
    return loose.map((letter) => (letter === "m₀" ? ["m", "0"] : [letter, ""]));
  });
  return found.filter(([base]) => !CONSTANTS.has(base)).map((letter) => entryFor(letter, glossary));
}

/** Each of `words` lists a word's forms, and each of `symbols` is TeX. */
export function glossaryOf(words: string[], symbols: string[]): Glossary {
  const patterns = words.map((entry) => {
    const forms = entry.split(", ");
    return { name: `“${forms[0]}”`, pattern: new RegExp(`(?<![\\w-])(${forms.join("|")})s?(?![\\w-])`, "i") };
  });
  const names = symbols.flatMap((tex) =>
    letters(parseHTML(mathmlOf(tex)).document.documentElement).map((letter) =>
      letter.filter(Boolean).join("_"),
    ),
  );
  return { words: patterns, names: new Set([...patterns.map(({ name }) => name), ...names]) };
}

function labelsOf({ panels, details }: Plot): string[] {
  return panels.flatMap(({ title, x, y, series, notes }, i) => [
    ...(details[i]?.annotations.map(({ text }) => text) ?? []),
    ...(details[i]?.phases.map(([, , text]) => text) ?? []),
    title,
    x.label,
    y.label,
    ...series.flatMap(({ key, tag }) => [key, tag?.text ?? ""]),
    ...notes.map(({ text }) => text),
  ]);
}

/** The words that a figure shows at first, and those of its folded controls. */
export function figureWords(
  engine: Engine,
  id: string,
  short: boolean,
): Record<"shown" | "folded", string[]> {
  const { spec: whole, plot } = figureOf(engine, id);
  const plain = short ? whole.interaction.plain : undefined;
  if (short && !plain) throw new Error(`${id} is on the ten-minute path, but declares no plain form`);
  const { params, interaction, origin } = plain ? withPlainControls(whole, plain) : whole;
  const controls = (folded: boolean): string[] =>
    params.flatMap(({ name, label, symbol }) =>
      interaction.folded.includes(name) === folded ? [label, symbol] : [],
    );
  const question = origin.kind === "exercise" ? origin.detail : "";
  const drawn = labelsOf(plain ? inPlainWords(plot, plain) : plot);
  return {
    shown: [question, plot.remark, ...drawn, ...controls(false)].filter(Boolean),
    folded: controls(true),
  };
}
