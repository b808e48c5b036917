/** The shorthand for whole blocks of the text. `docs/architecture.md` lists it. */

import { toLeg, peakRate } from "../../www/engine/legs.ts";
import { printView } from "../../www/params/size.ts";
import { paramPairs, readPairs, writePairs } from "../../www/params/link.ts";
import { checkChanges } from "../../www/params/values.ts";
import { escapeHtml } from "../../www/params/text.ts";
import type { Engine } from "./engine.ts";
import { figureOf, typeset } from "./markup.ts";
import { referenceList } from "./references.ts";

type Attributes = Record<string, string | undefined>;
type Expansion = (attributes: Attributes, body: string) => string;

/** With the ids of the edition's own figures, in order. */
export type Numbered = Engine & { own: string[] };

const BADGE = '<span class="badge">Beyond the paper</span> ';

/** The lines of a block, cut at ` | `. */
export function rowsOf(body: string): string[][] {
  return body
    .trim()
    .split("\n")
    .map((line) => line.split(/ \|(?: |$)/));
}

/** The paper's figures have its numbers. The edition's own are E1, E2 and so on, in the text's order. */
function figureName(engine: Numbered, id: string): string {
  const { origin } = figureOf(engine, id).spec;
  return `Figure\u00a0${origin.kind === "paper" ? origin.detail : `E${engine.own.indexOf(id) + 1}`}`;
}

function figureElement(engine: Engine, id: string): string {
  const { spec, description } = figureOf(engine, id);
  const { width, height } = printView(spec);
  const still = `<img src="figures/${id}.svg" alt="${escapeHtml(`${spec.title}. ${description}`)}" width="${width}" height="${height}" loading="lazy">`;
  const linked = `<label slot="tools" class="linked"><input type="checkbox" data-figure="${id}" data-linked checked autocomplete="off"> Shared rate</label>`;
  return `<llob-figure figure="${id}">${still}${spec.params.some(({ name }) => name === "rate") ? linked : ""}</llob-figure>`;
}

/** A link that sets a figure. Its settings are checked now, so that none can fail for a reader. */
function setter(engine: Engine, { figure = "", set = "", preset }: Attributes, label: string): string {
  const { spec } = figureOf(engine, figure);
  const presets = spec.params.flatMap(({ kind }) => (kind.type === "schedule" ? kind.presets : []));
  const legs = presets.find(({ label }) => label === preset)?.legs.map(toLeg) ?? [];
  const changes = checkChanges(
    spec,
    preset ? { schedule: legs, rate: peakRate(legs) } : Object.fromEntries(readPairs(set)),
  );
  return `<a href="#figure-${figure}" data-figure="${figure}" data-set="${escapeHtml(writePairs(paramPairs(changes)))}">${label}</a>`;
}

function claimsTable(engine: Numbered, body: string): string {
  const rows = rowsOf(body).map(([id, section = "", claim, figure = "", set = "", whose]) => {
    const link = setter(engine, { figure, set }, figureName(engine, figure));
    const where = `<td>${/^[A-D]$/.test(section) ? "App." : "Sec."} ${section}</td>`;
    return `<tr id="claim-${id}"${whose ? " data-ours" : ""}><th scope="row">${claim}</th>${where}<td class="paper" data-label="paper"></td><td class="computed" data-label="solver"></td><td class="verdict"></td><td>${link}</td></tr>`;
  });
  const head = ["Quantity", "Where", "Paper", "Solver", "Verdict", "See it"]
    .map((name) => `<th scope="col">${name}</th>`)
    .join("");
  const caption =
    '<caption id="claims-status">The solver computed these values when the page was built.</caption>';
  return `<table class="wide">${caption}<thead><tr>${head}</tr></thead><tbody>${rows.join("")}</tbody></table>`;
}

/** An equation that is broken for a phone. With `joins`, it also has a form on one line, for a wide column. */
function formula(tex: string, joins: boolean): string {
  if (!joins) return `<div class="formula">${typeset(tex, true)}</div>`;
  const line = tex
    .replace(/\\(begin|end)\{(aligned|gathered)\}|\{\}&|&\{\}|&/g, "")
    .replace(/\\\\/g, tex.includes("gathered") ? "\\quad" : "");
  return `<div class="formula joins"><div>${typeset(line, true)}</div><div>${typeset(tex, true)}</div></div>`;
}

function expansions(engine: Numbered): Record<string, Expansion> {
  return {
    eq: ({ n, key, joins }, tex) =>
      `<div class="equation${key === undefined ? "" : " key"}"${n ? ` id="eq-${n}"` : ""}>${formula(tex, joins !== undefined)}${n ? `<span class="number">(${n})</span>` : ""}</div>`,
    terms: ({ figure }, body) =>
      `<dl class="terms"${figure ? ` data-figure="${figure}" data-lights` : ""}>${rowsOf(body)
        .map(
          ([ink, tex = "", words, term]) =>
            `<dt class="ink-${ink}"${term ? ` data-term="${term}"` : ""}>${typeset(tex)}</dt><dd>${words}</dd>`,
        )
        .join("")}</dl>`,
    glossary: (_, body) =>
      `<dl class="glossary wide">${rowsOf(body)
        .map(
          ([tex = "", words], i) =>
            `<div><dt>${typeset(tex)}</dt><dd id="symbol-${i}"><span>${words}</span></dd></div>`,
        )
        .join("")}</dl>`,
    references: (_, body) => referenceList(rowsOf(body)),
    stop: (_, body) => `<p class="stop">${body}</p>`,
    claims: (_, body) => claimsTable(engine, body),
    try: (attributes, label) => setter(engine, attributes, label),
    note: ({ claim }, body) =>
      claim
        ? `<div class="note correction" role="note" data-claim="${claim}"><span class="kicker">A correction</span> ${body} <a href="#claim-${claim}">See the check.</a></div>`
        : `<div class="note" role="note">${body}</div>`,
    fig: ({ id = "" }, caption) => {
      const { title, origin } = figureOf(engine, id).spec;
      const name = figureName(engine, id);
      return `<figure id="figure-${id}">${figureElement(engine, id)}<figcaption><b>${name}. ${title}${title.endsWith("?") ? "" : "."}</b> ${caption}${origin.kind === "paper" ? "" : " <i>Not in the paper.</i>"}</figcaption></figure>`;
    },
    see: ({ id = "" }) => `<a href="#figure-${id}">${figureName(engine, id)}</a>`,
    exercise: ({ id = "" }) =>
      `<details class="exercise"><summary><b>Predict, then reveal:</b> ${figureOf(engine, id).spec.title}</summary><figure id="figure-${id}" data-llob-lazy>${figureElement(engine, id)}</figure></details>`,
    fold: ({ summary }, body) => `<details class="fold"><summary>${summary}</summary>${body}</details>`,
    scene: (_, body) => `<div class="scene" data-llob-lazy>${body}</div>`,
    h2: ({ beyond }, body) => `<h2>${beyond === undefined ? "" : BADGE}${body}</h2>`,
    h3: ({ beyond }, body) => `<h3>${beyond === undefined ? "" : BADGE}${body}</h3>`,
  };
}

export function expandBlocks(text: string, engine: Numbered): string {
  return Object.entries(expansions(engine)).reduce((text, [tag, expand]) => {
    return text.replace(
      new RegExp(`<${tag}( [^>]*)?>(.*?)</${tag}>`, "gs"),
      (_, attributes: string | undefined, body: string) => {
        const pairs = [...(attributes ?? "").matchAll(/(\w+)(?:="([^"]*)")?/g)].map(
          ([, name = "", value = ""]): [string, string] => [name, value],
        );
        return expand(Object.fromEntries(pairs), body);
      },
    );
  }, text);
}
