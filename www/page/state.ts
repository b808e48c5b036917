/** The whole page's state, to and from its link. `docs/links.md` is the reference. */

import { messageOf } from "../engine/errors.ts";
import type { Params } from "../engine/types.ts";
import { figureNamed, FIGURES } from "../params/catalogue.ts";
import { changedPairs, pinnedPairs, readPairs, writePairs, type Pair } from "../params/link.ts";
import { allPins, AUTHORS, readOption } from "../params/options.ts";
import { publicState } from "../params/privacy.ts";
import { exact, excerpt } from "../params/text.ts";
import { checkChanges, checkSwitch, defaults } from "../params/values.ts";

export interface FigureState {
  params: Params;
  pinned: Params | undefined;
  pins: Params[];
  /** The text of its own panel, curves, labels and units. */
  authors: Record<string, string>;
  /** Whether it takes part in the shared rate, when there is one. */
  linked: boolean;
}

export interface PageState {
  /** The shared m₀/J. Until the reader turns sharing on, each figure has its own default. */
  rate: number | undefined;
  /** The text of the units for every figure that takes any. */
  units?: string | undefined;
  theme: "light" | "dark" | undefined;
  /** Whether only the ten-minute path is shown. */
  short: boolean;
  /** The id of the place last jumped to. */
  at: string | undefined;
  figures: Map<string, FigureState>;
}

function startingParams(id: string, linked: boolean, rate: number | undefined): Params {
  const params = defaults(figureNamed(id));
  return linked && rate !== undefined && "rate" in params ? { ...params, rate } : params;
}

/** The state in a link, and a complaint about each value that had to be left at its default. */
export function readState(hash: string): [PageState, string[]] {
  const figures = new Map(
    FIGURES.map(({ id }): [string, FigureState] => [
      id,
      { params: {}, pinned: undefined, pins: [], authors: {}, linked: true },
    ]),
  );
  const state: PageState = { rate: undefined, theme: undefined, short: false, at: undefined, figures };
  const pairs = readPairs(hash);
  const focus = pairs.find(([name]) => name === "figure")?.[1];

  function read(name: string, text: string): void {
    if (name === "at") state.at = text || undefined;
    else if (name === "short") state.short = checkSwitch(name, text);
    else if (name === "figure") state.at = `figure-${figureNamed(text).id}`;
    else if (name === "rate") state.rate = checkChanges(figureNamed("decay"), { rate: text }).rate as number;
    else if (name === "units") state.units = text || undefined;
    else if (name === "theme") {
      if (text !== "light" && text !== "dark")
        throw new Error(`theme must be light or dark, but is ${excerpt(text)}`);
      state.theme = text;
    } else {
      const dot = name.indexOf(".");
      if (dot < 0 && focus === undefined) throw new Error("the page has no such setting");
      const [figure, key] = [figureNamed(dot < 0 ? (focus ?? "") : name.slice(0, dot)), name.slice(dot + 1)];
      const own = figures.get(figure.id) as FigureState;
      if (key === "linked") own.linked = checkSwitch(key, text);
      else if (key === "pinned" || key === "pins") Object.assign(own, readOption(figure, key, text));
      else if (AUTHORS.some((option) => option === key)) own.authors[key] = text;
      else Object.assign(own.params, checkChanges(figure, { [key]: text }));
    }
  }

  const complaints: string[] = [];
  // A link with no `=` is a plain anchor.
  if (!hash.includes("=")) state.at = pairs[0]?.[0] || undefined;
  for (const [name, text] of hash.includes("=") ? pairs : []) {
    try {
      read(name, text);
    } catch (error) {
      complaints.push(`${excerpt(name)} was left at its default: ${messageOf(error)}.`);
    }
  }
  for (const [id, own] of figures)
    own.params = { ...startingParams(id, own.linked, state.rate), ...own.params };
  return [state, complaints];
}

/** Whether a link says more than where to go. */
export function holdsSettings(hash: string): boolean {
  return hash.includes("=") && readPairs(hash).some(([name]) => name !== "at");
}

/** The link's text. It holds only what differs from the defaults, and nothing from a reader's file. */
export function writeState({ rate, units, theme, short, at, figures }: PageState): string {
  const pairs: Pair[] = rate === undefined ? [] : [["rate", exact(rate)]];
  for (const [id, { linked, ...state }] of figures) {
    const [params, pins] = publicState(state.params, allPins(state));
    const own = changedPairs(params, startingParams(id, linked, rate));
    if (!linked) own.push(["linked", "false"]);
    own.push(...pinnedPairs(pins), ...Object.entries(state.authors));
    pairs.push(...own.map(([name, text]): Pair => [`${id}.${name}`, text]));
  }
  if (units) pairs.push(["units", units]);
  if (theme) pairs.push(["theme", theme]);
  if (short) pairs.push(["short", "true"]);
  if (at) pairs.push(["at", at]);
  return writePairs(pairs);
}
