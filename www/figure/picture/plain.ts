/** A figure as the ten-minute path shows it: one panel, in plain words. */

import type { Detail, FigureSpec, Panel, Plain, Plot } from "../../engine/types.ts";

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
