/** The menus from which an author inserts a figure, a live number or a shared slider. */

import { h } from "../controls/dom.ts";
import type { FigureSpec } from "../engine/types.ts";
import type { LlobFigure } from "../figure/element.ts";
import { specOf } from "../figure/prose/tied.ts";
import { FIGURES } from "../params/catalogue.ts";
import { writePairs, type Pair } from "../params/link.ts";
import { quote } from "../params/quote.ts";
import { isShare, meaningOf } from "../params/results.ts";
import { titleOf, unmarked } from "../params/text.ts";
import { nameOf, wholeTag } from "./tags.ts";

/** Each choice is its label and the text that it inserts. */
type Group = [heading: string, choices: [label: string, text: string][]];

const headingOf = ({ origin, title }: FigureSpec): string =>
  origin.kind === "paper" ? `Figure ${origin.detail}. ${title}` : title;

/** These choices are the text of a link, since a figure's tag depends on what the handout holds by then. */
export function figureChoices(): Group[] {
  const choices = (kind: FigureSpec["origin"]["kind"]): Group[1] =>
    FIGURES.filter(({ origin }) => origin.kind === kind).flatMap((spec) =>
      spec.panelNames.map((name, i, all): [string, string] => {
        const panel: Pair[] = all.length > 1 ? [["panel", String(i + 1)]] : [];
        const label = i ? `\u2003its panel ${i + 1}: ${unmarked(name)}` : headingOf(spec);
        return [label, writePairs([["figure", spec.id], ...panel])];
      }),
    );
  return [
    ["The paper’s figures", choices("paper")],
    ["Further figures", choices("beyond")],
    ["Exercises", choices("exercise")],
  ];
}

export const numberChoices = (present: LlobFigure[]): Group[] =>
  present.map((figure): Group => {
    const spec = specOf(figure);
    const tag = (name: string, ...more: Pair[]): string =>
      wholeTag("llob-value", [["figure", nameOf(figure)], ["name", name], ...more]);
    const results = spec.results.map((name): [string, string] => {
      const [value, format] = [figure.values[name], isShare(spec.id, name) ? "%" : ""];
      const now = value === undefined ? "" : ` (now ${quote(value, format)})`;
      return [meaningOf(spec.id, name) + now, format ? tag(name, ["format", format]) : tag(name)];
    });
    const params = spec.params
      .filter(({ kind }) => kind.type === "number")
      .map((param): [string, string] => [
        `${titleOf(param)}, which readers can drag`,
        tag(param.name, ["adjustable", ""]),
      ]);
    return [headingOf(spec) + (figure.id && ` (${figure.id})`), [...results, ...params]];
  });

export function sliderChoices(present: LlobFigure[]): Group[] {
  const sharing = new Map<string, { label: string; name: string; figures: LlobFigure[] }>();
  for (const figure of present) {
    // Two figures may give one name to different things, and then their symbols differ.
    for (const param of specOf(figure).params.filter(({ kind }) => kind.type === "number")) {
      const key = `${param.name} ${param.symbol}`;
      sharing.set(key, {
        label: titleOf(param),
        name: param.name,
        figures: [...(sharing.get(key)?.figures ?? []), figure],
      });
    }
  }
  const choices = [...sharing.values()]
    .sort((a, b) => b.figures.length - a.figures.length)
    .map(({ label, name, figures }): [string, string] => [
      `${label}, for ${figures.length > 1 ? `${figures.length} figures` : `“${specOf(figures[0] as LlobFigure).title}”`}`,
      wholeTag("llob-slider", [
        ["name", name],
        ["figure", figures.map(nameOf).join(" ")],
      ]),
    ]);
  return choices.length ? [["A slider for", choices]] : [];
}

/** Fills a menu, whose first option is its name. */
export function fillMenu(menu: HTMLSelectElement, groups: Group[]): void {
  const options = groups.map(([label, choices]) =>
    h("optgroup", { label }, ...choices.map(([words, value]) => h("option", { value }, words))),
  );
  menu.replaceChildren(
    menu.options[0] as Node,
    ...(options.length ? options : [h("option", { disabled: true }, "First insert a figure")]),
  );
  menu.selectedIndex = 0;
}
