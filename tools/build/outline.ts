/** The article's parts: the numbers over its headings, and its table of contents. */

import type { Engine } from "./engine.ts";
import { failAt } from "./text/source.ts";

const entry = (id: string, numeral: string | number | undefined, title = ""): string =>
  `<li><a href="#${id}">${numeral ? `<span>${numeral}</span> ` : ""}<span>${title}</span></a></li>`;

/** A section of the paper has a `number`. A chapter of part two says which section it grows `from`. */
export function outline(page: Document, engine: Engine): void {
  const lists: Record<string, string[]> = { "part-one": [], "part-two": [], "back-matter": [] };
  let part = "part-one";
  const sections = [...page.querySelectorAll("section")];
  const numerals = new Map(sections.map((section) => [section.id, section.getAttribute("number") ?? ""]));
  for (const section of sections) {
    const [heading, numeral] = [section.querySelector("h2:not(.stop)"), numerals.get(section.id)];
    const from = section.getAttribute("from");
    part = section.getAttribute("begins") ?? part;
    const entries =
      lists[part] ?? failAt(section, `there is no part ${part}, only ${Object.keys(lists).join(", ")}`);
    section.classList.add(part);
    for (const name of ["number", "from", "begins"]) section.removeAttribute(name);
    if (!heading) continue;
    const title = heading.lastChild?.textContent?.trim();
    entries.push(entry(section.id, numeral, title));
    if (numeral) {
      const kind = part === "part-one" ? "Section" : "Appendix";
      heading.insertAdjacentHTML("afterbegin", `<span class="kicker">${kind} ${numeral}</span> `);
    } else if (from) {
      if (!page.querySelector(`#${from} a[href="#${section.id}"]`))
        failAt(section, `the chapter ${section.id} grows from ${from}, which does not point to it`);
      const origin = `<a href="#${from}">Section ${numerals.get(from)}</a>`;
      heading.insertAdjacentHTML("beforebegin", `<div class="badge">Beyond the paper · from ${origin}</div>`);
    }
  }
  const figures = [...engine.figures.values()].flatMap(({ spec: { id, title, origin } }) =>
    origin.kind === "paper" ? [entry(`figure-${id}`, origin.detail, title)] : [],
  );
  const columns = Object.entries({
    "Part one: the paper": lists["part-one"],
    "The paper’s figures": figures,
    "Part two: beyond the paper": lists["part-two"],
    "For reference": lists["back-matter"],
  }).map(([title, entries]) => `<div><div class="kicker">${title}</div><ol>${entries?.join("")}</ol></div>`);
  page.getElementById("contents")?.insertAdjacentHTML("beforeend", columns.join(""));
}
