import type { ClaimRow, Verdict } from "../engine/types.ts";
import { brief } from "../params/text.ts";

/** A value that matches neither the paper nor our own derivation is no evidence against the paper. */
const VERDICTS: Record<Verdict, string> = {
  holds: "holds",
  corrected: "corrected",
  unexplained: "unexplained: suspect our solver",
};

/** Fills in a claim's row of the table. The build does this once, and the page again. */
export function showClaim(page: Document, { id, paper, computed, verdict }: ClaimRow): void {
  const row = page.getElementById(`claim-${id}`);
  if (!row) throw new Error(`the text has no row for the claim ${id}`);
  row.className = verdict;
  const claimed = brief(paper, 5) + (row.hasAttribute("data-ours") ? " (ours)" : "");
  const cells = { paper: claimed, computed: brief(computed, 5), verdict: VERDICTS[verdict] };
  for (const [name, text] of Object.entries(cells)) {
    const cell = row.querySelector(`.${name}`);
    if (cell) cell.textContent = text;
  }
}
