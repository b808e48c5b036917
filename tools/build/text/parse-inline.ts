/** Reads the shorthand within a sentence. `CONTRIBUTING.md` lists it. */

import { excerpt } from "../../../www/params/text.ts";
import type { TagNode, TextNode, TreeNode } from "./parse-tags.ts";
import { after, fail, type Place } from "./source.ts";

type Token =
  | { kind: "words"; text: string }
  | { kind: "maths"; tex: string }
  | { kind: "parameter"; figure: string; name: string }
  | { kind: "result"; figure: string; name: string; form: string }
  | { kind: "equation"; number: string }
  | { kind: "citation"; key: string }
  | { kind: "student's number"; name: string }
  | { kind: "ink"; ink: string; inside: Inline[] }
  | { kind: "tag"; tag: TagNode };

export type Inline = Token & { place: Place };

type EndOfInk = { kind: "end of ink" };

/** At each point of the text, the first pattern that matches there is taken. */
const TOKENS: [RegExp, (...groups: string[]) => Token | EndOfInk][] = [
  [/(?:\\\$|\[(?![[@=])|[^$[{}])+/y, (text) => ({ kind: "words", text: text.replaceAll("\\$", "$") })],
  // Pandoc's rule, by which two prices are never taken for a formula: no space lies just inside either
  // dollar sign, and no digit follows the second.
  [/\$(?!\s)((?:\\.|[^\\$\n])+)(?<!\s)\$(?!\d)/y, (_, tex) => ({ kind: "maths", tex })],
  [/\{\{([\w-]+)\.([\w-]+)\}\}/y, (_, figure, name) => ({ kind: "parameter", figure, name })],
  [
    /\{\{([\w-]+):([\w-]+)([^{}\n]*)\}\}/y,
    (_, figure, name, form) => ({ kind: "result", figure, name, form }),
  ],
  [/\[\[([\w-]+)\]\]/y, (_, number) => ({ kind: "equation", number })],
  [/\[@([\w-]+)\]/y, (_, key) => ({ kind: "citation", key })],
  [/\[=(\w+)\]/y, (_, name) => ({ kind: "student's number", name })],
  [/\{(\w+)\|/y, (_, ink) => ({ kind: "ink", ink, inside: [] })],
  [/\}/y, () => ({ kind: "end of ink" })],
];

/** What may have been meant by a character at which no pattern matches. */
const ADVICE: Record<string, string> = {
  $: "Write \\$ for a dollar sign. Maths ends on its line, and has no space just inside its dollar signs",
  "{": "Write {{figure.parameter}}, {{figure:result}} or {ink|words}, or &#123; for a brace",
  "[": "Write [[equation]], [@reference] or [=number]",
};

function tokenAt(text: string, index: number): [Token | EndOfInk, written: string] | undefined {
  for (const [pattern, token] of TOKENS) {
    pattern.lastIndex = index;
    const match = pattern.exec(text);
    if (match) return [token(...match), match[0]];
  }
}

function* tokensOf({ text, place }: TextNode): Generator<(Token | EndOfInk) & { place: Place }> {
  for (let index = 0; index < text.length;) {
    const [token, written] =
      tokenAt(text, index) ??
      fail(place, `cannot read ${excerpt(text.slice(index).trim())}. ${ADVICE[text.charAt(index)]}`);
    yield { ...token, place };
    [index, place] = [index + written.length, after(place, written)];
  }
}

/** Reads the children of one tag. An ink may hold tags, so it is read across them. */
export function parseInline(nodes: TreeNode[]): Inline[] {
  const top: Inline[] = [];
  const inks: (Inline & { kind: "ink" })[] = [];
  const add = (part: Inline): number => (inks.at(-1)?.inside ?? top).push(part);
  for (const node of nodes) {
    if (!("text" in node)) {
      add({ kind: "tag", tag: node, place: node.place });
      continue;
    }
    for (const token of tokensOf(node)) {
      if (token.kind !== "end of ink") add(token);
      else if (!inks.pop()) fail(token.place, "} closes nothing. Write &#125; for a brace");
      if (token.kind === "ink") inks.push(token);
    }
  }
  for (const { ink, place } of inks) fail(place, `{${ink}| is never closed`);
  return top;
}
