/** Assembles `dist/figures.html`, which takes each figure's caption and section from the article. */

import { parseHTML } from "linkedom";
import { readFileSync } from "node:fs";
import type { Engine } from "./engine.ts";
import { withStyles } from "./page.ts";
import { glyphsFor } from "./maths/picture.ts";

function card(article: Document, id: string, number: number, title: string): string {
  const figure = article.getElementById(`figure-${id}`) as Element;
  for (const part of figure.querySelectorAll(".plain, .figure-title, .linked")) part.remove();
  const section = figure.closest("section")?.querySelector("h2 .kicker")?.textContent;
  const still = figure.querySelector("img")?.outerHTML;
  return `<figure id="${figure.id}">
    <h2><a href="#at=${figure.id}" data-open="${figure.id}"><span>Figure ${number}</span> ${title}</a></h2>
    <a class="passage-link" href="index.html#at=${figure.id}" data-article="${figure.id}"><span>Read </span>${section}</a>
    <llob-figure figure="${id}" controls="none">${still}</llob-figure>
    <figcaption>${figure.querySelector("figcaption")?.innerHTML}</figcaption>
  </figure>`;
}

/** `html` is the article. */
export function buildOverview(engine: Engine, html: string): Promise<string> {
  const { document: article } = parseHTML(html);
  const figures = [...engine.figures.values()].flatMap(({ spec: { id, title, origin } }) =>
    origin.kind === "paper" ? [{ id, title, number: origin.detail }] : [],
  );
  const steps = figures.map(
    ({ id, number }) =>
      `<a href="#at=figure-${id}" data-open="figure-${id}" aria-label="Figure ${number}">${number}</a>`,
  );
  const { document: page } = parseHTML(
    readFileSync("www/overview/shell.html", "utf8")
      .replace("<!-- build: steps -->", () => steps.join(""))
      .replace("<!-- build: figures -->", () =>
        figures.map(({ id, number, title }) => card(article, id, number, title)).join(""),
      ),
  );
  page.body.insertAdjacentHTML("beforeend", glyphsFor(page));
  return withStyles(page, "www/styles/overview.css");
}
