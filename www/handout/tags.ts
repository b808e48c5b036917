/** Writes the tags that tie a handout together, so that its author need not. */

import type { Params } from "../engine/types.ts";
import { START, type LlobFigure } from "../figure/element.ts";
import { specOf } from "../figure/prose/tied.ts";
import { changedPairs, pinnedPairs, writePairs, type Pair } from "../params/link.ts";
import { allPins, isOption } from "../params/options.ts";
import { defaults } from "../params/values.ts";

/** An attribute with no text is written as its name alone. */
export function startTag(name: string, attributes: Pair[]): string {
  const escaped = (text: string): string =>
    text.replaceAll('"', "&quot;").replaceAll("<", "&lt;").replaceAll("|", "&#124;");
  return `<${name}${attributes.map(([key, text]) => (text ? ` ${key}="${escaped(text)}"` : ` ${key}`)).join("")}>`;
}

export const wholeTag = (name: string, attributes: Pair[]): string =>
  `${startTag(name, attributes)}</${name}>`;

/** What another tag calls a figure. */
export const nameOf = (figure: LlobFigure): string => figure.id || specOf(figure).id;

/** A new figure. If the handout has one of that name already, this one gets an id to tell them apart. */
export function figureTag(pairs: Pair[], others: LlobFigure[]): string {
  const [name, taken] = [new Map(pairs).get("figure") ?? "", others.map(nameOf)];
  let id = name;
  for (let count = 2; taken.includes(id); count++) id = `${name}-${count}`;
  return wholeTag("llob-figure", id === name ? pairs : [...pairs, ["id", id]]);
}

/** The start of a phrase that brings `figure` back to where it now stands. */
export function phraseTag(figure: LlobFigure): string {
  const [now, start] = [figure.params, figure[START]];
  // `reset` leaves a drawing alone, so the phrase must hold that whether or not it has changed.
  const base: Params = Object.fromEntries(
    Object.entries(start).filter(([, value]) => typeof value !== "object"),
  );
  const set = writePairs(changedPairs(now, base));
  return startTag("llob-set", [
    ["figure", nameOf(figure)],
    ...(set ? [["set", set] as Pair] : []),
    ["reset", ""],
  ]);
}

/** The start tag of `figure`, rewritten so that it opens as it now stands. `labels` are those of the whole handout. */
export function restartedTag(figure: LlobFigure, labels: string): string {
  const kept = [...figure.attributes]
    .filter(({ name }) => ["figure", "id"].includes(name) || (isOption(name) && !name.startsWith("pin")))
    .filter(({ name, value }) => name !== "labels" || value !== labels)
    .map(({ name, value }): Pair => [name, value]);
  const changed = changedPairs(figure.params, defaults(specOf(figure)));
  return startTag("llob-figure", [...kept, ...changed, ...pinnedPairs(allPins(figure))]);
}
