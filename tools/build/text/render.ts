/** Writes the parsed text as HTML. */

import type { Engine } from "../engine.ts";
import { typeset } from "../maths/tex.ts";
import { parseInline, type Inline } from "./parse-inline.ts";
import type { TagNode, TreeNode } from "./parse-tags.ts";
import { draggableNumber, quotedResult } from "./quotes.ts";
import { at, withPlace } from "./source.ts";

/** What a tag may have, and the HTML that it stands for. */
export interface Tag {
  required?: string[];
  optional?: string[] | ((attribute: string) => boolean);
  /** Whether it may hold nothing. */
  empty?: boolean;
  html(tag: TagNode, context: Context): string;
}

export interface Context {
  engine: Engine;
  /** Every tag that this text may use. */
  tags: Record<string, Tag>;
  /** The id of the glossary's entry for the TeX of a symbol. */
  symbols?: Map<string, string>;
  /** Whether `[=L]` has a student's number to stand for. */
  hasStudent?: boolean;
}

export function inkClass({ inks }: Engine, ink: string): string {
  if (!inks.includes(ink)) throw new Error(`there is no ink ${ink}, only ${inks.join(", ")}`);
  return `ink-${ink}`;
}

/** Returns `tex`, once every ink that it names is known to exist. */
export function checkedTex(engine: Engine, tex: string): string {
  for (const [, ink = ""] of tex.matchAll(/\\ink\{([^}]*)\}/g)) inkClass(engine, ink);
  return tex;
}

function renderTag(node: TagNode, context: Context): string {
  const { name, attributes, children } = node;
  const tag = Object.hasOwn(context.tags, name) && context.tags[name];
  if (!tag) throw new Error(`<${name}> is not a tag that can be used here`);
  const { required = [], optional = [] } = tag;
  const allows = (attribute: string): boolean =>
    required.includes(attribute) ||
    (Array.isArray(optional) ? optional.includes(attribute) : optional(attribute));
  const unknown = Object.keys(attributes).find((attribute) => !allows(attribute));
  if (unknown) throw new Error(`<${name}> has no attribute ${unknown}`);
  const missing = required.find((attribute) => !attributes[attribute]);
  if (missing) throw new Error(`<${name}> needs the attribute ${missing}`);
  if (tag.empty && children.length) throw new Error(`<${name}> must be empty`);
  return tag.html(node, context);
}

function renderPart(part: Inline, context: Context): string {
  switch (part.kind) {
    case "words":
      return part.text;
    case "maths":
      return typeset(checkedTex(context.engine, part.tex));
    case "parameter":
      return draggableNumber(context.engine, part.figure, part.name);
    case "result":
      return quotedResult(context.engine, part.figure, part.name, part.form);
    case "equation":
      return `<a href="#eq-${part.number}" data-preview="eq-${part.number}">Eq.\u00a0(${part.number})</a>`;
    case "citation":
      // `numberCitations` fills it in.
      return `\u00a0<a class="citation" href="#ref-${part.key}" data-preview="ref-${part.key}"></a>`;
    case "student's number":
      if (!context.hasStudent) throw new Error(`[=${part.name}] can be used only in the problem set`);
      return `<span data-number="${part.name}"></span>`;
    case "ink":
      return `<span class="${inkClass(context.engine, part.ink)}">${renderParts(part.inside, context)}</span>`;
    case "tag":
      return renderTag(part.tag, context);
  }
}

function isDefinedSymbol(part: Inline): boolean {
  if (part.kind !== "tag" || part.tag.name !== "dfn") return false;
  const inside = parseInline(part.tag.children);
  return inside.length === 1 && inside[0]?.kind === "maths";
}

/** What a part takes from the end of the words before it, and from the start of those after it. A line may not
 * break between a formula and its punctuation, or before a citation or the mark of a note. */
function clings(part: Inline): [before?: RegExp, after?: RegExp] {
  if (part.kind === "maths") return [/\($/, /^[.,:;)]/];
  if (part.kind === "citation") return [/ $/];
  if (part.kind === "tag" && part.tag.name === "note") return [/\S* $/];
  return isDefinedSymbol(part) ? [undefined, /^[.,:;]/] : [];
}

/** Removes a pattern's match from a part, if that is words, and returns the match. */
function take(part: Inline | undefined, pattern: RegExp | undefined): string {
  if (part?.kind !== "words" || !pattern) return "";
  const [taken = ""] = pattern.exec(part.text) ?? [];
  part.text = part.text.replace(pattern, "");
  return taken;
}

function renderParts(parts: Inline[], context: Context): string {
  const taken = parts.map((part, i): [string, string] => {
    const [before, after] = clings(part);
    return [take(parts[i - 1], before).trim(), take(parts[i + 1], after)];
  });
  const written = parts.map((part, i) => {
    const html = at(part.place, () => renderPart(part, context));
    if (part.kind === "words") return html;
    const [before = "", after = ""] = taken[i] ?? [];
    const symbol = part.kind === "maths" && context.symbols?.get(part.tex);
    const preview = symbol ? ` data-preview="${symbol}"` : "";
    const tight = before || after || preview;
    return withPlace(
      tight ? `<span class="tight"${preview}>${before}${html}${after}</span>` : html,
      part.place,
    );
  });
  return written.join("");
}

export function render(nodes: TreeNode[], context: Context): string {
  return renderParts(parseInline(nodes), context);
}

/** An attribute that holds words for the reader, which may have shorthand in them. */
export function renderAttribute({ attributes, place }: TagNode, name: string, context: Context): string {
  return render([{ text: attributes[name] ?? "", place }], context);
}
