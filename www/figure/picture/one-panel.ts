/** One panel of a figure: for a page that shows one at a time, or in plain words for the ten-minute path. */

import type { FigureSpec, Panel, Plain, Plot } from "../../engine/types.ts";

/** A panel alone. A curve that relied on another panel's entry in the legend takes that entry over,
 * and a clock takes the label of the one under it. */
export function onePanel(plot: Plot, index: number): Plot {
  const keyed = plot.panels.flatMap(({ series }) => series).filter(({ key }) => key);
  const alone = (panel: Panel): Panel => ({
    ...panel,
    x: panel.x.range.clock ? { ...panel.x, label: panel.x.label || plot.panels.at(-1)!.x.label } : panel.x,
    series: panel.series.map((one) => ({
      ...one,
      key: one.key || (keyed.find(({ ink, mark }) => ink === one.ink && mark === one.mark)?.key ?? ""),
    })),
  });
  return { ...plot, panels: plot.panels.slice(index, index + 1).map(alone) };
}

/** The panel that `plain` names, with its words, and with no note that has a symbol. */
export function inPlainWords(plot: Plot, plain: Plain): Plot {
  const keys = new Map(plain.series);
  const reword = ({ x, y, series, notes, inset }: Panel): Panel => ({
    title: "",
    x: { ...x, label: plain.x || x.label },
    y: { ...y, label: plain.y || y.label },
    series: series.flatMap((one) => (keys.has(one.name) ? [{ ...one, key: keys.get(one.name) ?? "" }] : [])),
    notes: notes.map((note) => (note.text.includes("*") ? { ...note, text: "" } : note)),
    inset,
  });
  const panels = plot.panels.slice(plain.panel, plain.panel + 1).map(reword);
  const description = panels.map(({ x, y }) => `A plot of ${y.label}, against ${x.label}.`).join("");
  return { ...plot, panels, description };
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
