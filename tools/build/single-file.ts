/** The whole article as one file, for e-mail and course systems. */

import { parseHTML } from "linkedom";
import { PARTS } from "../../www/engine/parts.ts";

export interface Contents {
  /** `index.html`. */
  page: string;
  /** The text of each script and picture that it names, and of the parts that it may load. */
  files: Record<string, string>;
  notices: string;
}

/** A script's text cannot hold what would end its element, or open a comment. */
export const escapeScript = (script: string): string => script.replace(/<(?=\/?script|!--)/gi, "\\x3c");

export function singleFile({ page: html, files, notices }: Contents): string {
  const { document: page } = parseHTML(html);
  const file = (name: string | null): string => {
    const text = files[name ?? ""];
    if (text === undefined) throw new Error(`the article needs ${name}, which the one file would lack`);
    return text;
  };
  // The parser waits here for the solver, so the first figure need not wait for the whole text.
  const solver = page.querySelector(`script[src="${PARTS.solver}"]`);
  if (solver) page.querySelector(".opening")?.after(solver);
  for (const script of page.querySelectorAll("script[src]")) {
    script.textContent = escapeScript(file(script.getAttribute("src")));
    script.removeAttribute("src");
  }
  for (const image of page.querySelectorAll("img")) {
    const svg = Buffer.from(file(image.getAttribute("src")));
    image.setAttribute("src", `data:image/svg+xml;base64,${svg.toString("base64")}`);
  }

  // The editor of handouts and the page of eight figures are other files. The contents list the same eight.
  for (const link of page.querySelectorAll('.overview-link, a[href="handout.html"]')) link.remove();
  page.querySelector('a[href="figures.html"]')?.setAttribute("href", "#contents");

  const credits = page.createElement("details");
  credits.innerHTML = '<summary>Notices</summary><pre style="white-space:pre-wrap"></pre>';
  credits.id = "notices";
  credits.querySelector("pre")?.append(notices);
  page.querySelector('a[href="NOTICES.txt"]')?.setAttribute("href", "#notices");
  page.querySelector("footer")?.append(credits);

  // As plain text it costs nothing until it is run.
  const carry = (name: string): string =>
    `<script type="text/plain" data-llob-part="${name}">${escapeScript(file(name))}</script>`;
  const part = carry(PARTS.pdf) + carry(PARTS.gif) + carry(PARTS.unpack);
  return `<!doctype html>\n${page.documentElement.outerHTML.replace(/<\/body>\s*<\/html>$/, (end) => part + end)}`;
}
