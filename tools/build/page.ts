/** Assembles `dist/index.html` from its shell and the sections of the text. */

import { parseHTML } from "linkedom";
import { readdirSync, readFileSync } from "node:fs";
import { showClaim } from "../../www/page/claim-row.ts";
import { addCitation } from "./citation.ts";
import type { Engine } from "./engine.ts";
import { subsetFonts } from "./fonts.ts";
import { glossaryOf } from "./glossary.ts";
import { glyphsFor } from "./maths/picture.ts";
import { outline } from "./outline.ts";
import { arrangePassages } from "./passages.ts";
import { addPlaceholder } from "./placeholder.ts";
import { styleSheet } from "./scripts.ts";
import { renderArticle } from "./text/article.ts";
import { entriesOf } from "./text/glossary-tags.ts";
import { checkLinks } from "./text/links.ts";
import { parseTags } from "./text/parse-tags.ts";
import { numberCitations } from "./text/references.ts";
import { failAt, readSource, removePlaces, TextError, type Source } from "./text/source.ts";
import { vocabularyFaults } from "./vocabulary.ts";

/** About how many lines tall a section is, which stands for it until it is laid out. */
function estimateLines(section: Element): number {
  const shown = (selector: string): Element[] =>
    [...section.querySelectorAll(selector)].filter((element) => !element.closest("details"));
  const characters = shown("p, li, dd").reduce((sum, element) => sum + (element.textContent?.length ?? 0), 0);
  return Math.round(
    4 +
      characters / 50 +
      3 * shown(".equation").length +
      4 * shown("figure").length +
      1.5 * shown("tr").length,
  );
}

/** Fails the build if a figure or a correction has no place, or a phrase has strayed from its figure. */
function checkFigures(page: Document, engine: Engine): void {
  const wanted = [
    ...[...engine.figures.keys()].map((id) => `#figure-${id}`),
    ...engine.claims.filter(({ verdict }) => verdict === "corrected").map(({ id }) => `[data-claim="${id}"]`),
  ];
  const missing = wanted.filter((selector) => page.querySelectorAll(selector).length !== 1);
  if (missing.length)
    throw new TextError(`the text should have exactly one of each of ${missing.join(", ")}`);
  // A figure sticks only within its scene, and on a phone only above what follows it.
  for (const part of page.querySelectorAll("llob-set, llob-value")) {
    const id = part.getAttribute("figure");
    if (!part.closest(`#figure-${id}, #figure-${id} ~ *, [data-again="${id}"]`))
      failAt(part, `“${part.textContent}” should follow the figure ${id}, in its scene`);
  }
}

/** The files of the text, in order. */
export function articleSources(): Source[] {
  return readdirSync("www/text")
    .sort()
    .map((file) => readSource(`www/text/${file}`));
}

export async function buildPage(engine: Engine, sources = articleSources()): Promise<string> {
  const article = sources.flatMap(parseTags);
  const { document: page } = parseHTML(
    readFileSync("www/shell.html", "utf8").replace("<!-- build: text -->", () =>
      renderArticle(engine, article),
    ),
  );
  numberCitations(page);
  outline(page, engine);
  // The opening has no formulas, and need not wait for these.
  page.querySelector(".opening")?.insertAdjacentHTML("afterend", glyphsFor(page));
  for (const row of engine.claims) showClaim(page, row);
  for (const section of page.querySelectorAll("section"))
    section.setAttribute("style", `--lines:${estimateLines(section)}`);
  checkLinks(page);
  checkFigures(page, engine);
  const glossary = glossaryOf(entriesOf(article, "words"), entriesOf(article, "glossary"));
  const faults = vocabularyFaults(page, engine, glossary);
  if (faults.length) throw new TextError(faults.join("\n"));
  arrangePassages(page);
  addPlaceholder(page, engine);
  addCitation(page);
  // A reader mode ignores the style sheet, and would mix the ten-minute path into the text.
  for (const part of page.querySelectorAll(".stop, .plain")) part.setAttribute("hidden", "");
  removePlaces(page);

  return withStyles(page, "www/styles/page.css");
}

/** What a translation must leave as it is: formulas, code, and live numbers that come with no words. */
const NOT_WORDS = '.maths, code, pre, [data-number], llob-value:not([format^="<"])';

/** The text of a page, with its fonts and its style sheet inside it. */
export async function withStyles(page: Document, sheet: string): Promise<string> {
  for (const part of page.querySelectorAll(NOT_WORDS)) part.setAttribute("translate", "no");
  const fonts = await subsetFonts(page);
  const styles = `<style>${fonts.join("")}${await styleSheet(sheet)}</style>`;
  const html = `<!doctype html>\n${page.documentElement.outerHTML}`.replace(
    "<!-- build: styles -->",
    () => styles,
  );
  return html.replace(/<!--.*?-->/g, "").replace(/\n\s+/g, "\n");
}
