/** What tells others about the page: its tags for link previews and for citation, and its BibTeX.
 *
 * All of it comes from `CITATION.cff`, and from the project's address if `LLOB_PROJECT_URL` gives one. */

import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { escapeHtml } from "../../www/params/text.ts";

type Author = { name: string } | Record<"family-names" | "given-names", string>;

interface Work {
  title: string;
  authors: Author[];
}

interface Citation extends Work {
  version: string;
  references: [Work & Record<"journal" | "year" | "volume" | "issue" | "start" | "end" | "doi", string>];
}

function projectAddress(): string | undefined {
  const address = process.env.LLOB_PROJECT_URL?.replace(/\/+$/, "");
  if (address && !/^https:\/\/[^\s{}?#]+$/.test(address))
    throw new Error(
      `LLOB_PROJECT_URL must be the https address of the project's repository, but is ${address}`,
    );
  return address || undefined;
}

const nameOf = (author: Author): string =>
  "name" in author ? author.name : `${author["family-names"]}, ${author["given-names"]}`;

function entry(kind: string, key: string, work: Work, more: Record<string, string | undefined>): string {
  // Braces keep BibTeX from taking a group's name for a person's.
  const names = work.authors.map((author) => ("name" in author ? `{${author.name}}` : nameOf(author)));
  const fields = Object.entries({ author: names.join(" and "), title: work.title, ...more });
  const lines = fields.flatMap(([name, value]) => (value ? [`${name} = {${value}}`] : []));
  return `@${kind}{${key},\n${lines.join(",\n")}\n}`;
}

export function addCitation(page: Document): void {
  const [edition, url] = [parse(readFileSync("CITATION.cff", "utf8")) as Citation, projectAddress()];
  const [paper] = edition.references;
  const { journal, year, volume, issue: number, start, end, doi } = paper;
  (page.getElementById("bibtex") as Element).textContent = [
    entry("article", "donier2015", paper, { journal, year, volume, number, pages: `${start}--${end}`, doi }),
    entry("misc", "llob", edition, { note: `Version ${edition.version}`, url }),
  ].join("\n");

  const tags = [
    ["generator", `llob ${edition.version}`],
    ["llob-project", url],
    ["og:type", "article"],
    ["og:title", page.querySelector("h1")?.textContent],
    ["og:description", page.querySelector('meta[name="description"]')?.getAttribute("content")],
    ["og:image", url && `${url}/raw/HEAD/docs/page.png`],
    ["twitter:card", url ? "summary_large_image" : "summary"],
    ["citation_title", edition.title],
    ...edition.authors.map((author) => ["citation_author", nameOf(author)]),
    ["citation_reference", `citation_title=${paper.title}; citation_doi=${doi}`],
  ];
  const html = tags.map(([name, content]) =>
    content
      ? `<meta ${name?.startsWith("og:") ? "property" : "name"}="${name}" content="${escapeHtml(content)}">`
      : "",
  );
  page.querySelector('meta[name="description"]')?.insertAdjacentHTML("afterend", html.join(""));
}
