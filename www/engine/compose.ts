/** Puts a figure's plot together from its own solution, its pinned curves and its author's options.
 * The module reads those options, so it must be running. */

import * as wasm from "../../build/wasm/llob.js";
import { messageOf } from "./errors.ts";
import { callWasm } from "./instance.ts";
import type { Input } from "./tasks.ts";
import type { Custom, FigureSpec, Params, Plot, SweepPlan } from "./types.ts";

export const CUSTOM = ["curves", "labels", "units"] as const;

/** All that decides a plot's data. */
export interface Recipe {
  figure: FigureSpec;
  params: Params;
  pins: Params[];
  custom: Custom;
}

export type PlotTask = Input<"plot">;

/** Those of the options that the figure takes, and why it refuses each of the others. */
export function sift(figure: FigureSpec, options: Custom): [Custom, [name: string, cause: string][]] {
  const [taken, refused]: ReturnType<typeof sift> = [{}, []];
  for (const name of CUSTOM.filter((name) => options[name] !== undefined)) {
    try {
      callWasm(() => wasm.checkOptions(figure.id, { [name]: options[name] }));
      taken[name] = options[name];
    } catch (error) {
      refused.push([name, messageOf(error)]);
    }
  }
  return [taken, refused];
}

/** What must be solved: the figure itself, and then each pinned curve. */
export function tasksFor({ figure: { id }, params, pins, custom }: Recipe): PlotTask[] {
  const forPin = { ...custom, curves: custom.curves && "none" };
  return [
    { figure: id, params, custom },
    ...pins.map((pin) => ({ figure: id, params: pin, custom: forPin })),
  ];
}

/** The plot, from the solution of each of those tasks. */
export const combine = ({ figure, params, pins, custom }: Recipe, plots: Plot[]): Plot =>
  plots.reduce((plot, earlier, i) =>
    callWasm(() => wasm.pin(figure.id, plot, params, earlier, pins[i - 1], custom)),
  );

export type Solver = (task: PlotTask) => Plot | Promise<Plot>;

export async function plotOf(recipe: Recipe, solve: Solver): Promise<Plot> {
  const plots: Plot[] = [];
  for (const task of tasksFor(recipe)) plots.push(await solve(task));
  return combine(recipe, plots);
}

/** A still picture has no slider. If the rate is at its default, it takes the first of the author's own instead. */
export function forStill(recipe: Recipe): Recipe {
  const rate = callWasm(() => wasm.stillRate(recipe.figure.id, recipe.params, recipe.custom));
  return rate === undefined ? recipe : { ...recipe, params: { ...recipe.params, rate } };
}

export const relabelled = ({ id }: FigureSpec, labels: string, texts: string[]): string[] =>
  callWasm(() => wasm.relabel(id, { labels }, texts));

/** How the figure changes its schedule before solving it, if it does. */
export const rescaling = (figure: FigureSpec, params: Params): string | undefined =>
  callWasm(() => wasm.rescaling(figure.id, params));

export const planSweep = ({ id }: FigureSpec, sweep: string): SweepPlan =>
  callWasm(() => wasm.planSweep(id, sweep));

/** The frames of a sweep, on axes that hold still, each with how long it shows. `progress` may throw, to cancel. */
export async function framesOf(
  recipe: Recipe,
  sweep: string,
  solve: Solver,
  progress: (share: number) => void,
): Promise<{ plot: Plot; delay: number }[]> {
  const { param, values, delays } = planSweep(recipe.figure, sweep);
  const base = param === "rate" ? recipe : forStill(recipe);
  const pinned: Plot[] = [];
  for (const task of tasksFor(base).slice(1)) pinned.push(await solve(task));
  const plots: Plot[] = [];
  for (const value of values) {
    progress(plots.length / values.length);
    const frame = { ...base, params: { ...base.params, [param]: value } };
    plots.push(combine(frame, [await solve(tasksFor(frame)[0] as PlotTask), ...pinned]));
  }
  const steady = callWasm(() => wasm.steady(recipe.figure.id, sweep, plots, recipe.custom));
  return steady.map((plot, i) => ({ plot, delay: delays[i] as number }));
}
