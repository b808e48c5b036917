/** The class kit: the guide, the lecture, the problems, their solutions, and the package for a course system.
 * Each page but the lecture is one file, which can be sent as it is. */

import { strToU8, zipSync } from "fflate";
import { parseHTML } from "linkedom";
import { assetsScript, type Assets } from "../../www/engine/assets.ts";
import { PARTS } from "../../www/engine/parts.ts";
import type { Engine } from "./engine.ts";
import type { Files } from "./files.ts";
import { subsetFonts } from "./fonts.ts";
import { glyphsFor } from "./maths/picture.ts";
import { comment, fontNotices, packageNotices, read } from "./notices.ts";
import { asProblems, asSolutions } from "./problem-sheets.ts";
import { classicScript, styleSheet } from "./scripts.ts";
import { escapeScript } from "./single-file.ts";
import { renderClassPage } from "./text/class-pages.ts";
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
    guide: pageOf(engine, textNamed, "guide"),
    problems: pageOf(engine, textNamed, "problems-head", "problems", "problems-foot"),
    solutions: pageOf(engine, textNamed, "solutions-head", "problems", "solutions"),
  };
  asProblems(pages.problems, engine.questions);
  asSolutions(pages.solutions, engine.questions);
  for (const page of Object.values(pages)) {
    checkLinks(page);
    removePlaces(page);
  }
  return pages;
}

async function finished(page: Document, ...scripts: string[]): Promise<string> {
  const styles = [
    comment(fontNotices()),
    ...(await subsetFonts(page)),
    await styleSheet("www/styles/class.css"),
  ];
  const head = `<style>${styles.join("")}</style>${scripts.map((script) => `<script>${escapeScript(script)}</script>`).join("")}`;
  return `<!doctype html>\n${page.documentElement.outerHTML}`.replace("</head>", () => `${head}</head>`);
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

export function scormPackage(problems: string): Uint8Array {
  const files = { "imsmanifest.xml": read("www/class/imsmanifest.xml"), "problems.html": problems };
  const entries = Object.entries(files).map(([name, content]): [string, Uint8Array] => [
    name,
    strToU8(content),
  ]);
  // With a fixed date, the same source gives the same bytes.
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2026, 0, 1) });
}

export async function classKit(engine: Engine, bindings: string, { wasm, notices }: Assets): Promise<Files> {
  const { guide, problems, solutions } = classPages(engine);
  const live = async (page: Document, name: string): Promise<string> =>
    finished(
      page,
      assetsScript({ wasm, notices }),
      (await classicScript(`www/class/${name}.ts`, bindings)).text,
    );
  return {
    "class.html": await finished(guide),
    "lecture.html": lecture(),
    "problems.html": await live(problems, "problems"),
    "solutions.html": await live(solutions, "solutions"),
  };
}
