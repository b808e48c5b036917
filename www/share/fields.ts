/** The editor's lists and boxes, each of which gives the text of one option. */

import { button, h, menu } from "../controls/dom.ts";
import { numberText } from "../controls/units.ts";
import { planSweep } from "../engine/compose.ts";
import type { FigureSpec, Plot } from "../engine/types.ts";
import { readPairs, writePairs, type Pair } from "../params/link.ts";
import { exact, titleOf, unmarked } from "../params/text.ts";

const box = (label: string, value: string, more = {}): HTMLInputElement =>
  h("input", { type: "text", "aria-label": label, placeholder: label, value, autocomplete: "off", ...more });

/** Rows of two boxes. There is always an empty one at the end, until there are `most`. */
function pairList(
  labels: Pair,
  pairs: Pair[],
  most: number,
  changed: (pairs: Pair[]) => void,
  first = {},
): HTMLElement {
  const list = h("div", { class: "pairs" });
  const read = (): Pair[] =>
    [...list.children].map((row) => [...row.querySelectorAll("input")].map(({ value }) => value) as Pair);
  const update = (): void => {
    if (list.children.length < most && read().every(([name]) => name.trim())) add(["", ""]);
  };
  const report = (): void => (update(), changed(read().filter(([name]) => name.trim())));
  function add([name, value]: Pair): void {
    const remove = button("✕", () => (row.remove(), report(), list.querySelector("input")?.focus()), {
      "aria-label": "Remove this row",
    });
    const row = h("div", {}, box(labels[0], name, first), box(labels[1], value), remove);
    list.append(row);
  }
  pairs.forEach(add);
  update();
  list.addEventListener("input", report);
  return list;
}

const unescaped = (text: string): string => readPairs(`a=${text.replaceAll("&", "%26")}`)[0]?.[1] ?? "";

export function curvesField(
  curves: string | undefined,
  changed: (curves: string | undefined) => void,
): HTMLElement[] {
  const items = curves && curves !== "none" ? curves.split("_") : [];
  let pairs = items.map((item): Pair => [
    item.split(":")[0] ?? "",
    unescaped(item.split(":").slice(1).join(":")),
  ]);
  const none = h("input", { type: "checkbox", checked: curves === "none" });
  const leaveOut = h(
    "label",
    { class: "check", hidden: pairs.length > 0 },
    none,
    "Leave out the built-in rates",
  );
  const report = (): void => {
    const item = ([rate, label]: Pair): string =>
      numberText(rate) +
      (label.trim() && `:${label.trim().replace(/[%_]/g, (c) => (c === "%" ? "%25" : "%5F"))}`);
    leaveOut.hidden = pairs.length > 0;
    changed(pairs.map(item).join("_") || (none.checked ? "none" : undefined));
  };
  none.addEventListener("change", report);
  const list = pairList(["Rate", "Its label"], pairs, 6, (rows) => ((pairs = rows), report()), {
    inputmode: "decimal",
  });
  return [list, leaveOut];
}

/** The words and symbols of a figure, for an author to choose from. */
export function wordsOf({ params }: FigureSpec, plot: Plot | undefined): string[] {
  const { panels = [], details = [] } = plot ?? {};
  const texts = [
    ...params.flatMap(({ label, symbol }) => [symbol, label]),
    ...panels.flatMap(({ title, x, y, series, notes }) => [
      title,
      ...[x, y].flatMap(({ label }) => label.split("  ")),
      ...series.map(({ key, tag }) => tag?.text ?? key),
      ...notes.map(({ text }) => text),
    ]),
    ...details.flatMap(({ phases, annotations }) => [
      ...phases.map((phase) => phase[2]),
      ...annotations.map(({ text }) => text),
    ]),
  ];
  // A number changes with the figure, so only the words around it can be replaced.
  const pieces = texts.flatMap((text) => unmarked(text).split(/:|(?: =)? [−\d]\S*/));
  return pieces.map((piece) => piece.trim()).filter((piece) => /\p{L}/u.test(piece));
}

/** `offered` are the words that its boxes suggest. */
export function labelsField(
  offered: string[],
  labels: string | undefined,
  changed: (labels: string | undefined) => void,
): HTMLElement[] {
  const words = h(
    "datalist",
    { id: "words" },
    ...[...new Set(offered)].map((value) => h("option", { value })),
  );
  // A row replaces nothing until its second box has something in it.
  const report = (pairs: Pair[]): void => changed(writePairs(pairs.filter(([, to]) => to)) || undefined);
  return [
    pairList(["Words or symbol", "Yours"], readPairs(labels ?? ""), 100, report, { list: words.id }),
    words,
  ];
}

export const sweepable = ({ params }: FigureSpec): FigureSpec["params"] =>
  params.filter(({ kind }) => kind.type === "number" && kind.scale !== "seed");

/** `changed` gets the text of a sweep, starting with the figure's usual one. */
export function sweepField(figure: FigureSpec, changed: (sweep: string) => void): HTMLElement[] {
  const [from, to] = [box("From", "", { inputmode: "decimal" }), box("To", "", { inputmode: "decimal" })];
  const report = (): void => changed(`${choice.value}=${numberText(from.value)}:${numberText(to.value)}`);
  const start = (name: string): void => {
    const { param, values } = planSweep(figure, name);
    [choice.value, from.value, to.value] = [
      param,
      exact(values[0] as number),
      exact(values.at(-1) as number),
    ];
    report();
  };
  const choice = menu(
    sweepable(figure).map((param) => [param.name, titleOf(param)]),
    start,
  );
  for (const end of [from, to]) end.addEventListener("input", report);
  start("");
  return [
    h("label", { class: "field" }, "Sweep", choice),
    h("div", { class: "field ends" }, "From", from, "to", to),
  ];
}
