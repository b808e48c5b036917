/** The `llob` command. */

import type { AddressInfo } from "node:net";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf } from "../engine/errors.ts";
import { figureNamed, FIGURES } from "../params/catalogue.ts";
import { excerpt } from "../params/text.ts";
import { allowedValues, defaultValue, valueText } from "../params/values.ts";
import { writeFigure } from "./figure.ts";
import { serve } from "./serve.ts";

const USAGE = `Usage:
  llob [serve] [--port N]     serve the page on this computer
  llob list [FIGURE]          list the figures, or one figure's parameters
  llob figure FIGURE [--PARAMETER VALUE]... [--out FILE]
              [--format svg|csv] [--theme light|dark] [--width PX] [--height PX]

Example:
  llob figure decay --rate 30 --out decay.svg`;

const DEFAULT_PORT = 8080;

/** Splits the arguments into words and `--name value` pairs. A name alone is a switch that is on. */
function readArguments(rest: string[]): [string[], Record<string, string>] {
  const [words, flags]: [string[], [string, string][]] = [[], []];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const [, name, value] =
      /^--([^=]+)(?:=(.*))?$/s.exec({ "-o": "--out", "-h": "--help" }[word] ?? word) ?? [];
    if (name === undefined) words.push(word);
    else
      flags.push([
        name,
        value ?? (rest[0] === undefined || /^(--|-o$)/.test(rest[0]) ? "" : (rest.shift() ?? "")),
      ]);
  }
  return [words, Object.fromEntries(flags)];
}

async function servePage({
  port = process.env.PORT,
  ...others
}: Record<string, string | undefined>): Promise<void> {
  const [stranger] = Object.keys(others);
  if (stranger) throw new Error(`serve takes only --port, but was given --${stranger}`);
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 65536))
    throw new Error(`port must be a whole number from 0 to 65535, but is ${excerpt(port)}`);
  const root = dirname(fileURLToPath(import.meta.url));
  // If the usual port is taken, any other will do; a port that was asked for will not.
  const server = await (port === undefined
    ? serve(root, DEFAULT_PORT).catch(() => serve(root, 0))
    : serve(root, Number(port)));
  console.log(`llob is at http://localhost:${(server.address() as AddressInfo).port}/`);
}

function list(id: string | undefined): void {
  const rows = id
    ? figureNamed(id).params.map((param) => [
        `--${param.name}`,
        `${param.label}: ${allowedValues(param)} (default ${valueText(defaultValue(param)) || "none"})`,
      ])
    : FIGURES.map(({ id, title }) => [id, title]);
  for (const [name = "", meaning] of rows) console.log(`${name.padEnd(20)}${meaning}`);
}

async function main(): Promise<void> {
  const [[command = "serve", id, extra], flags] = readArguments(process.argv.slice(2));
  if (command === "help" || "help" in flags) return console.log(USAGE);
  if (command === "serve" && id === undefined) return servePage(flags);
  if (command === "list" && extra === undefined) return list(id);
  if (command === "figure" && id !== undefined && extra === undefined) return writeFigure(id, flags);
  throw new Error(`cannot make sense of ${excerpt(process.argv.slice(2).join(" "))}\n\n${USAGE}`);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => process.exit());
main().catch((error: unknown) => {
  console.error(`llob: ${messageOf(error)}`);
  process.exitCode = 1;
});
