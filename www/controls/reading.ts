/** The choices that the reader of a file has: its instrument, its dates and its columns. */

import type { Columns, FillOptions, Report } from "../engine/types.ts";
import { h, menu } from "./dom.ts";

const PARTS: (keyof Columns)[] = ["time", "date", "quantity", "side", "price", "instrument", "status"];

type Option = [value: string, label: string];

function field(name: string, label: string, input: HTMLElement): HTMLElement {
  input.setAttribute("name", name);
  return h("label", { class: "stacked" }, label, input);
}

function select(options: Option[], value: string | undefined, action: (value: string) => void): HTMLElement {
  return Object.assign(menu(options, action), { value: value ?? "" });
}

export function readingChoices(
  report: Report,
  options: FillOptions,
  choose: (options: FillOptions) => void,
): HTMLElement[] {
  const { instruments, headings, dates, unorderedDates } = report;
  const change = (changes: FillOptions): void => choose({ ...options, ...changes });
  const fields: HTMLElement[] = [];
  if (instruments.length > 1) {
    const names = instruments.map(({ name, rows }): Option => [name, `${name} (${rows})`]);
    const pick = (name: string): void =>
      change({ instrument: name || undefined, from: undefined, to: undefined });
    fields.push(
      field("instrument", "Instrument", select([["", "Choose…"], ...names], report.instrument, pick)),
    );
  }
  if (dates && dates[0] !== dates[1]) {
    for (const [end, label, day] of [
      ["from", "From", dates[0]],
      ["to", "To", dates[1]],
    ] as const) {
      const input = h("input", { type: "date", min: dates[0], max: dates[1], value: options[end] ?? day });
      // A date is half typed while it is out of range.
      input.addEventListener(
        "change",
        () => input.validity.valid && change({ [end]: input.value || undefined }),
      );
      fields.push(field(end, label, input));
    }
  }
  if (unorderedDates) {
    const orders: Option[] = [
      ["", "Choose…"],
      ["day-first", "1 February"],
      ["month-first", "2 January"],
    ];
    const pick = (order: string): void =>
      change({ dateOrder: (order || undefined) as FillOptions["dateOrder"], from: undefined, to: undefined });
    fields.push(field("order", "01/02 means", select(orders, options.dateOrder, pick)));
  }
  const columns: Option[] = [["", "None"], ...headings.map((heading): Option => [heading, heading])];
  for (const part of headings.length ? PARTS : []) {
    const pick = (heading: string): void =>
      change({
        columns: { ...options.columns, [part]: heading },
        ...(part === "instrument" && { instrument: undefined }),
      });
    const used = options.columns?.[part] ?? report.columns[part];
    fields.push(field(`${part}-column`, `Column of ${part}`, select(columns, used, pick)));
  }
  return fields;
}
