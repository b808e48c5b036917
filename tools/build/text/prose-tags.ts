/** The shorthand's tags for equations and for kinds of prose. */

import { escapeHtml } from "../../../www/params/text.ts";
import { parseRows } from "./parse-rows.ts";
import { plainText } from "./parse-tags.ts";
import { figureOf } from "../engine.ts";
import { typeset, typesetJoining } from "../maths/tex.ts";
import { checkedTex, inkClass, render, renderAttribute, type Tag } from "./render.ts";
import { at } from "./source.ts";

const eq: Tag = {
  optional: ["n", "key", "joins"],
  html({ attributes: { n, key, joins }, children }, context) {
    const tex = checkedTex(context.engine, plainText(children));
    const body = `<div class="formula">${joins === undefined ? typeset(tex, true) : typesetJoining(tex)}</div>`;
    const [id, number] = n ? [` id="eq-${n}"`, `<span class="number">(${n})</span>`] : ["", ""];
    return `<div class="equation${key === undefined ? "" : " key"}"${id}>${body}${number}</div>`;
  },
};

/** A row is an ink, a term's TeX, its meaning, and perhaps the name by which `figure` highlights it. */
const terms: Tag = {
  optional: ["figure", "explain"],
  html(tag, context) {
    const [{ figure, explain }, { engine }] = [tag.attributes, context];
    const rows = parseRows(tag, 3, 4).map(({ cells: [ink = [], tex = [], words = [], term], place }) =>
      at(place, () => {
        const symbol = typeset(checkedTex(engine, plainText(tex)));
        const start = `<dt class="${inkClass(engine, plainText(ink))}"${term ? ` data-term="${plainText(term)}"` : ""}>`;
        return `${start}${explain === undefined ? symbol : `<dfn>${symbol}</dfn>`}</dt><dd>${render(words, context)}</dd>`;
      }),
    );
    const lights = figure ? ` data-figure="${figureOf(engine, figure).spec.id}" data-lights` : "";
    return `<dl class="terms"${lights}>${rows.join("")}</dl>`;
  },
};

/** A small mark in its paragraph, and what it opens. */
const note: Tag = {
  optional: ["claim"],
  html({ attributes: { claim }, children }, context) {
    if (claim !== undefined && !context.engine.claims.some(({ id }) => id === claim))
      throw new Error(`there is no claim ${claim}`);
    const body = render(children, context);
    const name = claim ? "A correction to the paper" : "A note";
    const mark = `<button type="button" class="mark${claim ? " corrects" : ""}" aria-expanded="false" aria-label="${name}" title="${name}"></button>`;
    return claim
      ? `${mark}<span class="note correction" role="note" hidden="until-found" data-claim="${claim}"><b>Correction.</b> ${body} <a href="#claim-${claim}">See the check.</a></span>`
      : `${mark}<span class="note" role="note" hidden="until-found">${body}</span>`;
  },
};

const fold: Tag = {
  required: ["summary"],
  html: (tag, context) =>
    `<details class="fold"><summary>${renderAttribute(tag, "summary", context)}</summary>${render(tag.children, context)}</details>`,
};

/** Text with a figure beside it. The scene holds that figure, or shows one `again` from elsewhere, at one `panel`. */
const scene: Tag = {
  optional: ["again", "panel"],
  html({ attributes: { again, panel = "1" }, children }, context) {
    if (!again) return `<div class="scene" data-llob-lazy>${render(children, context)}</div>`;
    const { spec, plot } = figureOf(context.engine, again);
    if (!plot.groups[Number(panel) - 1]) throw new Error(`${again} has no panel ${panel}`);
    const mirror = `<canvas class="mirror" role="img" aria-label="${escapeHtml(spec.title)}"></canvas>`;
    return `<div class="scene" data-again="${again}" data-panel="${panel}">${mirror}${render(children, context)}</div>`;
  },
};

const between = (start: string, end: string): Tag => ({
  html: ({ children }, context) => start + render(children, context) + end,
});

export const PROSE_TAGS: Record<string, Tag> = {
  eq,
  terms,
  note,
  fold,
  scene,
  stop: between('<p class="stop">', "</p>"),
  onward: between('<p class="onward"><b>In part two:</b> ', "</p>"),
};
