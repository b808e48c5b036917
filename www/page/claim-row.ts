import type { ClaimRow } from "../engine/types.ts";
import { brief } from "../params/text.ts";

/** Fills in a claim's row of the table. The build does this once, and the page again. */
export function showClaim(page: Document, [id, paper, computed, holds]: ClaimRow): void {
  const row = page.getElementById(`claim-${id}`);
  if (!row) throw new Error(`the text has no row for the claim ${id}`);
  row.className = holds ? "holds" : "corrected";
  const cells = {
    paper: brief(paper, 5),
    computed: brief(computed, 5),
    verdict: holds ? "holds" : "corrected",
  };
  for (const [name, text] of Object.entries(cells)) {
    const cell = row.querySelector(`.${name}`);
    if (cell) cell.textContent = text;
  }
}
