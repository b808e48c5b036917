/** `docs/figures.md`, from the figures' own declarations. */

import type { FigureSpec } from "../../www/engine/types.ts";
import { meaningOf } from "../../www/params/results.ts";
import { titleOf, unmarked } from "../../www/params/text.ts";
import { allowedValues, defaultValue, valueText } from "../../www/params/values.ts";

function entry({ id, title, origin, params, panelNames, results, interaction }: FigureSpec): string {
  const rows = params.map((param) => {
    return `| \`${param.name}\` | ${titleOf(param)} | ${allowedValues(param)} | ${valueText(defaultValue(param)) || "none"} |`;
  });
  const takes = [
    params.some(({ name }) => name === "rate") && "`curves`",
    interaction.takesUnits && "`units`",
  ].filter(Boolean);
  const heading = `## \`${id}\`\n\n${origin.kind === "paper" ? `Figure ${origin.detail}. ` : ""}${title}`;
  return [
    `${heading}\n`,
    "| Parameter | Meaning | Values | Default |",
    "| --- | --- | --- | --- |",
    ...rows,
    `\nPanels: ${panelNames.map((name, i) => `(${i + 1}) ${unmarked(name)}`).join("; ")}.`,
    ...(takes.length ? [`\nIt also takes ${takes.join(" and ")}.`] : []),
    ...(results.length ? ["\n| Result | Meaning |\n| --- | --- |"] : []),
    ...results.map((name) => `| \`${name}\` | ${meaningOf(id, name)} |`),
  ].join("\n");
}

export function figureReference(figures: FigureSpec[]): string {
  const head =
    "# Figures and their parameters\n\nThis page is made from the declarations in `src/figures`. `LLOB_UPDATE=1 npm test` writes it again.";
  return `${[head, ...figures.map(entry)].join("\n\n")}\n`;
}
