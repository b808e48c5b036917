/** The solver's numbers in a sentence, as they stand at the defaults. The page then keeps them up to date. */

import { proseNumber, quote } from "../../../www/page/quote.ts";
import { escapeHtml } from "../../../www/params/text.ts";
import { defaults, defaultValue, paramNamed } from "../../../www/params/values.ts";
import { figureOf, type Engine } from "../engine.ts";

export function draggableNumber(engine: Engine, id: string, name: string): string {
  const value = defaultValue(paramNamed(figureOf(engine, id).spec, name));
  if (typeof value !== "number") throw new Error(`${id}.${name} cannot be dragged, as it is not a number`);
  return `<span data-figure="${id}" data-param="${name}">${proseNumber(value, 4)}</span>`;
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
  const onlyWords = form.startsWith("<") && !form.includes("#");
  return `<span data-figure="${id}" data-value="${name}" data-form="${escapeHtml(form)}" data-text="${escapeHtml(quote(value, form))}"${onlyWords ? ' class="words"' : ""}>${quote(value, form)}</span>`;
}
