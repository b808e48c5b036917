/** The command's words and flags. */

import { parseArgs } from "node:util";
import { excerpt } from "../params/text.ts";
import { printable } from "./terminal.ts";

export type Flags = Record<string, string>;

/** A flag with no value has the empty text, which turns a switch on. */
export function readArguments(given: string[]): { words: string[]; flags: Flags } {
  // Which flags there are depends on the figure, so each is declared as it is met. It takes the next
  // argument, even a negative number, unless that is another flag.
  const spelt = given.map((word) => ({ "-o": "--out", "-h": "--help" })[word] ?? word);
  const args = spelt.map((word, i) =>
    /^--[^=]+$/.test(word) && (spelt[i + 1] ?? "--").startsWith("--") ? `${word}=` : word,
  );
  const names = args.flatMap((word) => /^--([^=]+)/.exec(word)?.[1] ?? []);
  const options = Object.fromEntries(names.map((name) => [name, { type: "string" as const }]));
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true, strict: false });
  const stranger = Object.keys(values).find((name) => !names.includes(name));
  if (stranger) throw new Error(`there is no flag ${excerpt(`-${stranger}`)}`);
  const flags = { ...values } as Flags;
  for (const name of new Set(names.filter((name, i) => names.indexOf(name) < i)))
    console.error(
      printable(
        `llob: --${name} is given more than once, and only the last, ${excerpt(flags[name] ?? "")}, counts.`,
      ),
    );
  return { words: positionals, flags };
}

/** Throws if there is a flag that `command` does not take. */
export function onlyFlags(command: string, flags: Flags, allowed: string[]): void {
  const stranger = Object.keys(flags).find((name) => !allowed.includes(name));
  const takes = allowed.length ? `only ${allowed.map((name) => `--${name}`).join(", ")}` : "no flags";
  if (stranger) throw new Error(`${command} takes ${takes}, but was given --${stranger}`);
}
