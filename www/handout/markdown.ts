/** A handout's Markdown as HTML. Only llob's own tags, and a few that style words, get through; the rest stays text. */

import { tex } from "@mdit/plugin-tex";
import { renderToString } from "katex";
import MarkdownIt from "markdown-it";
import { messageOf } from "../engine/errors.ts";
import { OBSERVED } from "../figure/attributes.ts";
import { LlobSet } from "../figure/prose/set.ts";
import { LlobSlider } from "../figure/prose/slider.ts";
import { LlobValue } from "../figure/prose/value.ts";
import { escapeHtml, excerpt } from "../params/text.ts";

/** A paragraph, a list or the like. Each is drawn by itself, so a mistake in one leaves the others whole. */
export interface Block {
  html: string;
  /** Its first line and the one after its last, counted from 0. */
  lines: [number, number];
}

/** The attributes that each tag may have. */
const TAGS = new Map<string, string[]>([
  ["llob-figure", [...OBSERVED, "id"]],
  ["llob-set", LlobSet.observedAttributes],
  ["llob-value", LlobValue.observedAttributes],
  ["llob-slider", LlobSlider.observedAttributes],
  ...["b", "i", "em", "strong", "sub", "sup", "br"].map((name): [string, string[]] => [name, []]),
]);

/** These hold nothing, so an end tag is optional. */
const EMPTY = ["llob-figure", "llob-value", "llob-slider", "br"];

const ATTRIBUTE = /([^\s"'<>/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'<>]+)))?/g;
const TAG = /<(\/?)([a-z][\w-]*)((?:\s+[^\s"'<>/=]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'<>]+))?)*)\s*\/?>/iy;

/** `source` is the text at fault, by which the editor finds its line. */
const mistake = (source: string, cause: string): string =>
  `<span class="mistake" data-source="${escapeHtml(source)}" title="${escapeHtml(cause)}">${escapeHtml(source)}</span>`;

function maths(source: string, displayMode: boolean): string {
  try {
    return renderToString(source, { displayMode, strict: false, maxSize: 50 });
  } catch (error) {
    return mistake(
      source.trim(),
      messageOf(error).replace(/^KaTeX parse error: | at (position|end of input).*/gs, ""),
    );
  }
}

const markdown = new MarkdownIt({ html: false, typographer: true })
  .disable("replacements")
  .use(tex, { render: maths });

function tagHtml([source, end, typed = "", rest = ""]: RegExpExecArray, labels: string): string {
  const name = typed.toLowerCase();
  const allowed = TAGS.get(name);
  if (!allowed) return end ? escapeHtml(source) : mistake(source, `A handout has no tag <${name}>`);
  if (end) return EMPTY.includes(name) ? "" : `</${name}>`;
  const attributes = new Map(name === "llob-figure" && labels ? [["labels", labels]] : []);
  let faults = "";
  for (const [whole, key = "", ...values] of rest.matchAll(ATTRIBUTE)) {
    // Only a whole entity is one, so `&time=1` stays as it is.
    const value = values.join("").replace(/&#?\w+;/g, (entity) => markdown.utils.unescapeAll(entity));
    if (!allowed.includes(key.toLowerCase()))
      faults += mistake(whole, `<${name}> has no attribute ${excerpt(key)}`);
    // A script could take an element with another id for one of its own variables.
    else if (key.toLowerCase() === "id" && !/^[a-z][a-z\d-]*$/.test(value))
      faults += mistake(whole, "An id may have small letters, digits and hyphens");
    else attributes.set(key.toLowerCase(), value);
  }
  const written = [...attributes, ...(allowed.length ? [["data-source", source]] : [])].map(
    ([key, value = ""]) => ` ${key}="${escapeHtml(value)}"`,
  );
  return `${faults}<${name}${written.join("")}>${EMPTY.includes(name) && name !== "br" ? `</${name}>` : ""}`;
}

markdown.inline.ruler.before("autolink", "llob", (state, silent) => {
  if (state.src[state.pos] !== "<") return false;
  TAG.lastIndex = state.pos;
  const found = TAG.exec(state.src);
  const [broken] = found ? [] : (/^<\/?llob-.*/i.exec(state.src.slice(state.pos, state.posMax)) ?? []);
  if (!found && !broken) return false;
  const isOpen = found && /^<llob-set/i.test(found[0]) && !/<\/llob-set/i.test(state.src.slice(state.pos));
  if (!silent)
    state.push("html_inline", "", 0).content = found
      ? isOpen
        ? mistake(found[0], "This phrase lacks its end, </llob-set>")
        : tagHtml(found, (state.env as { labels: string }).labels)
      : mistake(broken as string, "This tag lacks a quotation mark, or its >");
  state.pos += ((found?.[0] ?? broken) as string).length;
  return true;
});

// A picture from the web would be missing offline, and would tell its server who was reading.
markdown.renderer.rules.image = (tokens, i) => {
  const [source, alt] = [String(tokens[i]?.attrGet("src") ?? ""), tokens[i]?.content ?? ""];
  return source.startsWith("data:image/")
    ? `<img src="${escapeHtml(source)}" alt="${escapeHtml(alt)}">`
    : mistake(`![${alt}]`, "A handout works offline, so a picture must be given as a data: address");
};

// Following a link must not take the editor away.
markdown.renderer.rules.link_open = (tokens, i, options, _, renderer) => {
  if (!String(tokens[i]?.attrGet("href")).startsWith("#")) tokens[i]?.attrSet("target", "_blank");
  return renderer.renderToken(tokens, i, options);
};

/** `labels` go to every figure that has none of its own. */
export function blocksOf(text: string, labels: string): Block[] {
  const [env, blocks] = [{ labels }, [] as Block[]];
  const tokens = markdown.parse(text, env);
  let start = 0;
  for (const [i, { level, nesting }] of tokens.entries()) {
    if (level > 0 || nesting > 0) continue;
    const own = tokens.slice(start, (start = i + 1));
    blocks.push({ html: markdown.renderer.render(own, markdown.options, env), lines: own[0]?.map ?? [0, 0] });
  }
  return blocks;
}
