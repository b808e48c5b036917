/** A figure's parameters from the command's flags. A command has no locale to tell it what a comma means. */

import type { FigureSpec, Params } from "../engine/types.ts";
import { exact, readNumber } from "../params/text.ts";
import { twoNumbers, typedValues } from "../params/typed.ts";
import { checkChanges, paramNamed } from "../params/values.ts";

export function readFlags(figure: FigureSpec, flags: [name: string, text: string | undefined][]): Params {
  const read = ([name, text = ""]: [string, string | undefined]): [string, unknown] => {
    const param = paramNamed(figure, name);
    const values = param.kind.type === "number" ? typedValues(param, text) : [];
    if (values.length < 2) return [name, values[0] ?? text];
    // Scripts rely on a full stop being the decimal mark, so that reading stands, with a warning.
    const plain = readNumber(text);
    if (Number.isNaN(plain))
      throw new Error(`--${name} ${twoNumbers(text, values)}: write it with no separator`);
    console.error(`llob: --${name} ${twoNumbers(text, values)}, and is read as ${exact(plain)}.`);
    return [name, plain];
  };
  return checkChanges(figure, Object.fromEntries(flags.map(read)));
}
