/** The list of references, and the citations that point into it. */

/** A row is a key, the authors, the year, the title, where it appeared, a DOI and an arXiv number. */
export function referenceList(rows: string[][]): string {
  const items = rows.map(([key, authors, year, title, venue, doi, arxiv]) => {
    if (!doi && !arxiv) throw new Error(`the reference ${key} has neither a DOI nor an arXiv number`);
    const links = [
      doi && `<a href="https://doi.org/${doi}">doi:${doi}</a>`,
      arxiv && `<a href="https://arxiv.org/abs/${arxiv}">arXiv:${arxiv}</a>`,
    ];
    const text = `${authors} (${year}). <cite>${title}</cite>. ${venue && `${venue}. `}${links.filter(Boolean).join(", ")}`;
    return `<li id="ref-${key}"><span>${text}</span></li>`;
  });
  return `<ol class="references wide">${items.join("")}</ol>`;
}

/** Numbers each `[@key]`. It fails on a key that is not listed, and on a reference that is not cited. */
export function cite(text: string, rows: string[][]): string {
  const keys = rows.map(([key = ""]) => key);
  const idle = keys.find((key) => !text.includes(`[@${key}]`));
  if (idle) throw new Error(`the reference ${idle} is never cited`);
  return text.replace(/ ?\[@([\w-]+)\]/g, (_, key: string) => {
    if (!keys.includes(key)) throw new Error(`the text cites ${key}, which is not among the references`);
    return `\u00a0<a class="citation" href="#ref-${key}" data-preview="ref-${key}">[${keys.indexOf(key) + 1}]</a>`;
  });
}
