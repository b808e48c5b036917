/** The `llob` command. */

import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf } from "../engine/errors.ts";
import { figureNamed, FIGURES } from "../params/catalogue.ts";
import { excerpt } from "../params/text.ts";
import { allowedValues, defaultValue, valueText } from "../params/values.ts";
import { onlyFlags, readArguments, type Flags } from "./arguments.ts";
import { printEstimate } from "./estimate.ts";
import { writeFigure } from "./figure.ts";
import { printMarks } from "./mark.ts";
import { addressOf, serveWherever } from "./serve.ts";
import { printable } from "./terminal.ts";

const USAGE = `Usage:
  llob [serve] [--port N]     serve the page on this computer
  llob list [FIGURE]          list the figures, or one figure's parameters
  llob figure FIGURE [--PARAMETER VALUE]... [--out FILE]
              [--format svg|pdf|png|csv] [--theme light|dark] [--width PX] [--height PX]
  llob estimate FILE --volume SHARES --volatility PERCENT
              [--hours H] [--slow J/V] [--Y Y] [--resolution SECONDS]
              [--instrument NAME] [--from DAY] [--to DAY] [--date-order day-first|month-first]
              [--sheet NAME] [--sides WORD=buy,WORD=sell,WORD=skip]
              [--time-column HEADING], and likewise date, quantity, side, price, instrument, status
              [--out FILE], with the options of figure
  llob mark FILE... [--out FILE]
                              mark the files, or folders or zips of them, that students handed in

Example:
  llob figure decay --rate 30 --out decay.pdf`;

async function servePage(flags: Flags): Promise<void> {
  onlyFlags("serve", flags, ["port"]);
  const server = await serveWherever(dirname(fileURLToPath(import.meta.url)), flags.port ?? process.env.PORT);
  console.log(`llob is at ${addressOf(server)}`);
}

function list(id: string | undefined, flags: Flags): void {
  onlyFlags("list", flags, []);
  const rows = id
    ? figureNamed(id).params.map((param) => [
        `--${param.name}`,
        `${param.label}: ${allowedValues(param)} (default ${valueText(defaultValue(param)) || "none"})`,
      ])
    : FIGURES.map(({ id, title }) => [id, title]);
  for (const [name = "", meaning] of rows) console.log(`${name.padEnd(20)}${meaning}`);
}

async function main(): Promise<void> {
  const { words, flags } = readArguments(process.argv.slice(2));
  const [command = "serve", id, extra] = words;
  if (command === "help" || "help" in flags) return console.log(USAGE);
  if (command === "serve" && id === undefined) return servePage(flags);
  if (command === "list" && extra === undefined) return list(id, flags);
  if (command === "figure" && id !== undefined && extra === undefined) return writeFigure(id, flags);
  if (command === "estimate" && id !== undefined && extra === undefined) return printEstimate(id, flags);
  if (command === "mark") return printMarks(words.slice(1), flags);
  throw new Error(`cannot make sense of ${excerpt(process.argv.slice(2).join(" "))}\n\n${USAGE}`);
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", () => process.exit());
main().catch((error: unknown) => {
  console.error(printable(`llob: ${messageOf(error)}`));
  process.exitCode = 1;
});
