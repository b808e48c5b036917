/** The article's tags that show a figure, set one, or point to one. */

import { peakRate, toLeg } from "../../../www/engine/legs.ts";
import type { FigureSpec } from "../../../www/engine/types.ts";
import { paramPairs, readPairs, writePairs } from "../../../www/params/link.ts";
import { printView } from "../../../www/params/size.ts";
import { escapeHtml } from "../../../www/params/text.ts";
import { checkChanges, paramNamed } from "../../../www/params/values.ts";
import { figureOf, type Engine } from "../engine.ts";
import { parseRows, type Row } from "./parse-rows.ts";
import { plainText, tagsNamed, type TagNode, type TreeNode } from "./parse-tags.ts";
import { render, type Context, type Tag } from "./render.ts";
import { at, withPlace } from "./source.ts";

function figureElement(engine: Engine, id: string): string {
  const { spec } = figureOf(engine, id);
  const { width, height } = printView(spec);
  const alt = escapeHtml(`${spec.title}. ${spec.description}`);
  const still = `<img src="figures/${id}.svg" alt="${alt}" width="${width}" height="${height}" loading="lazy">`;
  const linked = `<label slot="tools" class="linked"><input type="checkbox" data-figure="${id}" data-linked autocomplete="off"> Use this rate in every figure</label>`;
  return `<llob-figure figure="${id}">${still}${spec.params.some(({ name }) => name === "rate") ? linked : ""}</llob-figure>`;
}

function presetChanges({ id, params }: FigureSpec, preset: string): Record<string, unknown> {
  const presets = params.flatMap(({ kind }) => (kind.type === "schedule" ? kind.presets : []));
  const legs = presets.find(({ label }) => label === preset)?.legs.map(toLeg);
  if (!legs) throw new Error(`${id} has no preset ${preset}`);
  return { schedule: legs, rate: peakRate(legs) };
}

/** A phrase that sets a figure where the reader is, or a link that does on the way to it. Its settings are checked now, so that
 * none can fail for a reader. `holds` says what its sentence claims of the results, which a test then checks. */
function setter(
  engine: Engine,
  kind: "set" | "visit",
  { figure = "", set = "", preset, ...manner }: TagNode["attributes"],
  label: string,
): string {
  const { spec, plot } = figureOf(engine, figure);
  const changes = checkChanges(
    spec,
    preset ? presetChanges(spec, preset) : Object.fromEntries(readPairs(set)),
  );
  const { glide, from, panel, keeps, holds } = manner;
  if (glide && typeof changes[glide] !== "number")
    throw new Error(`the phrase glides ${glide}, but sets no such number`);
  if (glide && from) checkChanges(spec, { [glide]: from });
  if (panel && !plot.groups[Number(panel) - 1]) throw new Error(`${figure} has no panel ${panel}`);
  for (const name of keeps?.split(" ") ?? []) paramNamed(spec, name);
  for (const claim of holds?.split(" ") ?? []) {
    if (!plot.values.some(([name]) => new RegExp(`^${name}=\\S+\\.\\.\\S+$`).test(claim)))
      throw new Error(`${claim} should be a result of ${figure} and its range, as in price=101..102`);
  }
  const text = writePairs(paramPairs(changes));
  if (kind === "visit")
    return `<a href="#figure-${figure}" data-figure="${figure}" data-visit="${escapeHtml(text)}">${label}</a>`;
  // Its words must hold whatever the reader did before, so it resets what it does not name.
  const attributes = Object.entries({ figure, set: text, glide, from, panel, keeps, "data-holds": holds });
  return `<llob-set${attributes.map(([name, value]) => (value ? ` ${name}="${escapeHtml(value)}"` : "")).join("")} reset>${label}</llob-set>`;
}

/** What a caption starts with. The stage sets it over the figure, without its full stops. */
function heading(name: string, title: string): string {
  const stop = '<span class="full-stop">.</span>';
  return `<b class="figure-title"><span class="figure-name">${name}${stop}</span> ${title}${title.endsWith("?") ? "" : stop}</b>`;
}

/** An exercise is a scene of its own: a prompt in the text, and the figure on which to answer it. */
function exercise(engine: Engine, id: string): string {
  const { title, origin, params } = figureOf(engine, id).spec;
  if (origin.kind !== "exercise") throw new Error(`${id} is not an exercise`);
  const [invitation, how] = params.some(({ kind }) => kind.type === "sketch")
    ? ["Sketch it", "Draw what you expect"]
    : ["Make a guess", "Drag the ring to your guess"];
  const question = escapeHtml(origin.detail).replaceAll(" = ", "\u00a0=\u00a0");
  const prompt = `<div class="prompt"><span class="kicker">Predict, then reveal</span><p>${question}</p><button type="button" class="scripted">${invitation}</button></div>`;
  const caption = `<figcaption>${heading("Your turn", title)} <span class="scripted">${how}, and only then show the answer.</span></figcaption>`;
  return `<div class="scene exercise" data-llob-lazy>${prompt}<figure id="figure-${id}">${figureElement(engine, id)}${caption}</figure></div>`;
}

/** A figure's caption on the ten-minute path. */
const PLAIN: Tag = {
  html: ({ children }, context) => `<span class="plain">${render(children, context)}</span>`,
};

/** `article` is the whole text, from which the figures get their numbers. */
export function figureTags(engine: Engine, article: TreeNode[]): Record<string, Tag> {
  const own = tagsNamed(article, "fig")
    .map(({ attributes: { id = "" } }) => id)
    .filter((id) => engine.figures.get(id)?.spec.origin.kind === "beyond");

  /** The paper's figures have its numbers. The edition's own are E1, E2 and so on, in the text's order. */
  function figureName(id: string): string {
    const { origin } = figureOf(engine, id).spec;
    if (origin.kind === "exercise") throw new Error(`${id} is an exercise, and has no number`);
    return `Figure\u00a0${origin.kind === "paper" ? origin.detail : `E${own.indexOf(id) + 1}`}`;
  }

  function fig({ attributes: { id = "" }, children }: TagNode, context: Context): string {
    const { title, origin } = figureOf(engine, id).spec;
    const plain = children.find((node): node is TagNode => "name" in node && node.name === "plain");
    const caption = children.filter((node) => node !== plain);
    const full = `${heading(figureName(id), title)} ${render(caption, context)}${origin.kind === "paper" ? "" : " <i>Not in the paper.</i>"}`;
    const tags = { ...context.tags, plain: PLAIN };
    const captions = plain
      ? `<span class="full">${full}</span>${render([plain], { ...context, tags })}`
      : full;
    return `<figure id="figure-${id}">${figureElement(engine, id)}<figcaption>${captions}</figcaption></figure>`;
  }

  /** A row is a claim, its section, its words, a figure that shows it, that figure's settings, and perhaps `ours`. */
  function claimRow({ cells, place }: Row, context: Context): string {
    const cell = (i: number): string => plainText(cells[i] ?? []);
    const [id, section, figure, set, ours] = [cell(0), cell(1), cell(3), cell(4), cell(5)];
    if (!engine.claims.some((claim) => claim.id === id)) throw new Error(`there is no claim ${id}`);
    const link = setter(engine, "visit", { figure, set }, figureName(figure));
    const where = `<td>${/^[A-D]$/.test(section) ? "App." : "Sec."} ${section}</td>`;
    return withPlace(
      `<tr id="claim-${id}"${ours ? " data-ours" : ""}><th scope="row">${render(cells[2] ?? [], context)}</th>${where}<td class="paper" data-label="paper"></td><td class="computed" data-label="solver"></td><td class="verdict"></td><td>${link}</td></tr>`,
      place,
    );
  }

  function claims(tag: TagNode, context: Context): string {
    const rows = parseRows(tag, 5, 6).map((row) => at(row.place, () => claimRow(row, context)));
    const head = ["Quantity", "Where", "Paper", "Solver", "Verdict", "See it"]
      .map((name) => `<th scope="col">${name}</th>`)
      .join("");
    const caption =
      '<caption id="claims-status">The solver computed these values when the page was built.</caption>';
    return `<table class="wide">${caption}<thead><tr>${head}</tr></thead><tbody>${rows.join("")}</tbody></table>`;
  }

  return {
    fig: { required: ["id"], html: fig },
    claims: { html: claims },
    try: {
      required: ["figure"],
      optional: ["set", "preset", "glide", "from", "panel", "keeps", "holds"],
      html: ({ attributes, children }, context) =>
        setter(engine, "set", attributes, render(children, context)),
    },
    see: {
      required: ["id"],
      empty: true,
      html: ({ attributes: { id = "" } }) => `<a href="#figure-${id}">${figureName(id)}</a>`,
    },
    exercise: {
      required: ["id"],
      empty: true,
      html: ({ attributes: { id = "" } }) => exercise(engine, id),
    },
  };
}
