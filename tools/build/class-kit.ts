/** The class kit: the guide, the lecture, the problems, their solutions, and the package for a course system.
 * Each page but the lecture is one file, which can be sent as it is. */

import { parseHTML } from "linkedom";
import { scormPackage } from "../../www/class/scorm-package.ts";
import { settingScript, SOLVER_SLOT } from "../../www/class/template.ts";
import { assetsScript, type Assets } from "../../www/engine/assets.ts";
import { PARTS } from "../../www/engine/parts.ts";
import type { Engine } from "./engine.ts";
import { subsetFonts } from "./fonts.ts";
import { glyphsFor } from "./maths/picture.ts";
import { comment, fontNotices, packageNotices, read } from "./notices.ts";
import { asCatalogue, asProblems, asSolutions } from "./problem-sheets.ts";
import { classicScript, styleSheet } from "./scripts.ts";
import { escapeScript } from "./single-file.ts";
import { renderClassPage } from "./text/class-pages.ts";
import { pack } from "./site.ts";
import { checkLinks } from "./text/links.ts";
import { readSource, removePlaces, type Source } from "./text/source.ts";

const readText = (name: string): Source => readSource(`www/class/text/${name}.html`);

/** The texts with these names, in the kit's shell. */
function pageOf(engine: Engine, textNamed: typeof readText, ...names: string[]): Document {
  const main = renderClassPage(engine, textNamed, names);
  const { document: page } = parseHTML(read("www/class/shell.html").replace("<main>", () => `<main>${main}`));
  page.title = `${page.querySelector("h1")?.textContent} · llob`;
  for (const section of page.querySelectorAll("section")) section.classList.add("settled");
  page.body.insertAdjacentHTML("afterbegin", glyphsFor(page));
  return page;
}

/** The kit's pages, with no scripts or styles yet. */
export function classPages(
  engine: Engine,
  textNamed = readText,
): Record<"guide" | "problems" | "solutions", Document> {
  const pages = {
    guide: pageOf(engine, textNamed, "guide", "guide-homework", "problems"),
    problems: pageOf(engine, textNamed, "problems-head", "problems"),
    solutions: pageOf(engine, textNamed, "solutions-head", "problems", "solutions"),
  };
  asCatalogue(pages.guide, engine.questions);
  asProblems(pages.problems, engine.questions);
  asSolutions(pages.solutions, engine.questions);
  for (const page of Object.values(pages)) {
    checkLinks(page);
    removePlaces(page);
  }
  return pages;
}

async function finished(page: Document, sheet: string, head: string): Promise<string> {
  const styles = [
    comment(fontNotices()),
    ...(await subsetFonts(page)),
    await styleSheet(`www/styles/${sheet}.css`),
  ];
  const html = `<!doctype html>\n${page.documentElement.outerHTML}`;
  return html.replace("</head>", () => `<style>${styles.join("")}</style>${head}</head>`);
}

/** The example lecture, with reveal.js inside it, and the figures' script beside it. */
function lecture(): string {
  const reveal = (kind: string): string =>
    read(`node_modules/reveal.js/dist/reveal.${kind}`).replace(/\/\/# source.*/, "");
  const notice = comment(`${read("LICENSE")}\n\n${packageNotices(["node_modules/reveal.js/"])}`);
  return read("examples/lecture/index.html")
    .replace(`../../dist/${PARTS.element}`, PARTS.element)
    .replace(/<link [^>]*reveal\.css" \/>/, () => `<style>${reveal("css")}</style>`)
    .replace(/<script src="[^"]*reveal\.js">/, () => `<script>${notice}${escapeScript(reveal("js"))}`);
}

/** `article` is the whole article as one file, which a package for a course system carries. */
export async function classKit(
  engine: Engine,
  bindings: string,
  { wasm, notices }: Assets,
  article: string,
): Promise<Record<string, string | Uint8Array>> {
  const pages = classPages(engine);
  const scripts = async (name: string): Promise<string> => {
    const { text } = await classicScript(`www/class/${name}.ts`, bindings);
    return [assetsScript({ wasm, notices }), text]
      .map((script) => `<script>${escapeScript(script)}</script>`)
      .join("");
  };
  const sheet = async (name: "problems" | "solutions"): Promise<string> =>
    finished(pages[name], "class", settingScript({ article: "index.html" }) + (await scripts(name)));
  const [problems, solutions] = [await sheet("problems"), await sheet("solutions")];
  const templates = Object.entries({ problems, solutions, article }).map(
    ([name, html]) =>
      `<script type="text/plain" data-template="${name}">${pack(html.replace(wasm, SOLVER_SLOT))}</script>`,
  );
  const guide = await finished(pages.guide, "teacher", await scripts("teacher"));
  return {
    "class.html": guide.replace(/<\/body>\s*<\/html>$/, (end) => templates.join("") + end),
    "lecture.html": lecture(),
    "problems.html": problems,
    "solutions.html": solutions,
    "llob-scorm.zip": scormPackage(problems, { html: article }),
  };
}
