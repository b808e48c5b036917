/** Part of a figure: one group of panels for a page that shows one at a time, or one panel in plain words for the
 * ten-minute path. */

import type { Detail, FigureSpec, Panel, Placement, Plain, Plot } from "../../engine/types.ts";

/** A plot that holds some of another's panels, with the index that each has there. */
export interface Part {
  plot: Plot;
  indices: number[];
}

/** What a tab shows: a panel, and those that are attached to it. */
export interface Group {
  name: string;
  indices: number[];
}

function hostOf(placement: Placement): number | undefined {
  return placement === "Own" ? undefined : (Object.values(placement).flat()[0] as number);
}

/** The same placement, on the first panel. */
function onFirst(placement: Placement): Placement {
  if (placement === "Own") return placement;
  const [[kind, value]] = Object.entries(placement) as [[string, number | unknown[]]];
  return { [kind]: Array.isArray(value) ? [0, value[1]] : 0 } as Placement;
}

/** The groups, in the order of their tabs. An inset has a tab too, since a small picture leaves it out. */
export function groupsOf({ panels, details }: Plot): Group[] {
  const groups: Group[] = [];
  for (const [i, { placement, leads, group }] of details.entries()) {
    const { title, y } = panels[i] as Panel;
    groups.find(({ indices }) => indices[0] === hostOf(placement))?.indices.push(i);
    if (placement === "Own" || "Inset" in placement)
      groups[leads ? "unshift" : "push"]({ name: group || title || y.label, indices: [i] });
  }
  return groups;
}

/** One group alone, without the title that its tab shows. A clock takes the label of the one under it. */
export function oneGroup(plot: Plot, { name, indices }: Group): Part {
  const alone = (panel: Panel): Panel => ({
    ...panel,
    title: panel.title === name ? "" : panel.title,
    x: panel.x.range.clock ? { ...panel.x, label: panel.x.label || plot.panels.at(-1)!.x.label } : panel.x,
  });
  const details = indices.map((index, i): Detail => {
    const detail = plot.details[index] as Detail;
    return { ...detail, placement: i ? onFirst(detail.placement) : "Own" };
  });
  return { plot: { ...plot, panels: indices.map((i) => alone(plot.panels[i] as Panel)), details }, indices };
}

/** The panel that `plain` names, with its words, and with nothing that has a symbol. */
export function inPlainWords(plot: Plot, plain: Plain): Plot {
  const keys = new Map(plain.series);
  const isPlain = (text: string): boolean => !/[*√]/.test(text);
  const { x, y, series, notes, inset } = plot.panels[plain.panel] as Panel;
  const panel: Panel = {
    title: "",
    x: { ...x, label: plain.x || x.label },
    y: { ...y, label: plain.y || y.label },
    series: series.flatMap((one) => {
      const key = keys.get(one.name);
      return key === undefined ? [] : [{ ...one, key, tag: one.tag && { ...one.tag, text: key } }];
    }),
    notes: notes.map((note) => (isPlain(note.text) ? note : { ...note, text: "" })),
    inset,
  };
  const full = plot.details[plain.panel] as Detail;
  const ticks = (own: Detail["xTicks"]): Detail["xTicks"] =>
    own?.every(([, label]) => isPlain(label)) ? own : undefined;
  const detail: Detail = {
    ...full,
    placement: "Own",
    xTicks: ticks(full.xTicks),
    yTicks: ticks(full.yTicks),
    annotations: full.annotations.filter(({ text }) => plain.annotated && isPlain(text)),
    guides: plain.annotated ? full.guides : [],
  };
  const description = `A plot of ${panel.y.label}, against ${panel.x.label}.`;
  return { ...plot, panels: [panel], details: [detail], description };
}

/** The figure with only the controls that `plain` names. */
export function withPlainControls(figure: FigureSpec, plain: Plain): FigureSpec {
  const labels = new Map(plain.controls);
  const params = figure.params.flatMap((param) => {
    const label = labels.get(param.name);
    return label ? [{ ...param, label, symbol: "" }] : [];
  });
  return { ...figure, params, interaction: { ...figure.interaction, folded: [], settings: [] } };
}
