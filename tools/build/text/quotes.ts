/** The solver's numbers in a sentence, as they stand at the defaults. The page then keeps them up to date. */

import { proseNumber, quote, quoteParam } from "../../../www/params/quote.ts";
import { escapeHtml } from "../../../www/params/text.ts";
import { defaults, defaultValue, paramNamed } from "../../../www/params/values.ts";
import { figureOf, type Engine } from "../engine.ts";

export function draggableNumber(engine: Engine, id: string, name: string): string {
  const value = defaultValue(paramNamed(figureOf(engine, id).spec, name));
  if (typeof value !== "number") throw new Error(`${id}.${name} cannot be dragged, as it is not a number`);
  return `<llob-value figure="${id}" name="${name}" adjustable>${proseNumber(value, 4)}</llob-value>`;
}

/** Words may follow a parameter, as they do a result. */
function valueOf(engine: Engine, id: string, name: string): unknown {
  if (id === "claim") return engine.claims.find((claim) => claim.id === name)?.computed;
  const { spec, values } = figureOf(engine, id);
  return values.get(name) ?? defaults(spec)[name];
}

export function quotedResult(engine: Engine, id: string, name: string, form: string): string {
  const value = valueOf(engine, id, name);
  if (typeof value !== "number")
    throw new Error(`the text quotes ${id}:${name}, which the solver does not give`);
  // A value above every limit must have words too.
  quote(Number.MAX_VALUE, form);
  if (id === "claim") return `<span class="claimed">${quote(value, form)}</span>`;
  const { spec, values } = figureOf(engine, id);
  const text = values.has(name) ? quote(value, form) : quoteParam(paramNamed(spec, name), value, form);
  return `<llob-value figure="${id}" name="${name}"${form && ` format="${escapeHtml(form)}"`} data-text="${escapeHtml(text)}">${text}</llob-value>`;
}
