/** The class kit's text as HTML. `problem-sheets.ts` goes on to arrange its problems, slips and solutions. */

import { isOption, readOption } from "../../../www/params/options.ts";
import { escapeHtml } from "../../../www/params/text.ts";
import { checkChanges } from "../../../www/params/values.ts";
import { figureOf, type Engine } from "../engine.ts";
import { attributesHtml, HTML_TAGS } from "./html-tags.ts";
import { parseTags } from "./parse-tags.ts";
import { PROSE_TAGS } from "./prose-tags.ts";
import { render, renderAttribute, type Tag } from "./render.ts";
import type { Source } from "./source.ts";

/** A tag that stays in the page for now. Its attributes then hold HTML. */
const kept = (required: string[]): Tag => ({
  required,
  html(tag, context) {
    const attributes = Object.keys(tag.attributes).map(
      (name) => ` ${name}="${escapeHtml(renderAttribute(tag, name, context))}"`,
    );
    return `<${tag.name}${attributes.join("")}>${render(tag.children, context)}</${tag.name}>`;
  },
});

/** A figure beside a problem. It has the attributes of `<llob-figure>`. */
const helping: Tag = {
  required: ["figure"],
  optional: () => true,
  empty: true,
  html({ attributes }, { engine }) {
    const { figure = "", ...settings } = attributes;
    const { spec } = figureOf(engine, figure);
    for (const [name, text = ""] of Object.entries(settings)) {
      if (isOption(name)) readOption(spec, name, text);
      else checkChanges(spec, { [name]: text });
    }
    return `<figure><llob-figure${attributesHtml(attributes)}></llob-figure></figure>`;
  },
};

/** A link to a section of the article. The page's script puts in the article's address, if students have one. */
const reading: Tag = {
  required: ["at"],
  html: ({ attributes: { at }, children }, context) =>
    `<a href="index.html#at=${at}" data-at="${at}" target="_blank">${render(children, context)}</a>`,
};

/** `read` gives the kit's text that has a name. */
export function renderClassPage(engine: Engine, read: (name: string) => Source, names: string[]): string {
  const tags: Record<string, Tag> = {
    ...HTML_TAGS,
    ...PROSE_TAGS,
    helping,
    reading,
    problem: kept(["id"]),
    slip: kept(["id"]),
    solution: kept(["id"]),
    naming: { empty: true, html: (_, context) => render(parseTags(read("naming")), context) },
  };
  const nodes = names.map(read).flatMap(parseTags);
  return render(nodes, { engine, tags, hasStudent: true });
}
