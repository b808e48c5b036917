/** Numbers from the command's flags. A command has no locale to tell it what a comma means. */

import type { FigureSpec, Params } from "../engine/types.ts";
import { exact, excerpt, readNumber } from "../params/text.ts";
import { twoNumbers, typedValues } from "../params/typed.ts";
import { checkChanges, paramNamed } from "../params/values.ts";

/** The number in a flag's text, if it has one. `label` is that of its parameter. */
function typed(name: string, text: string, label: string): number | undefined {
  const values = typedValues({ label }, text);
  if (values.length < 2) return values[0];
  // Scripts rely on a full stop being the decimal mark, so that reading stands, with a warning.
  const plain = readNumber(text);
  if (Number.isNaN(plain))
    throw new Error(`--${name} ${twoNumbers(text, values)}: write it with no separator`);
  console.error(`llob: --${name} ${twoNumbers(text, values)}, and is read as ${exact(plain)}.`);
  return plain;
}

export function numberIn(name: string, text: string): number {
  const value = typed(name, text, "");
  if (value === undefined) throw new Error(`--${name} must be a number, but is ${excerpt(text)}`);
  return value;
}

export function readFlags(figure: FigureSpec, flags: [name: string, text: string | undefined][]): Params {
  const read = ([name, text = ""]: [string, string | undefined]): [string, unknown] => {
    const { kind, label } = paramNamed(figure, name);
    return [name, (kind.type === "number" ? typed(name, text, label) : undefined) ?? text];
  };
  return checkChanges(figure, Object.fromEntries(flags.map(read)));
}
