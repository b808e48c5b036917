/** The `llob` command. */

import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { messageOf } from "../engine/errors.ts";
import { figureNamed, FIGURES } from "../params/catalogue.ts";
import { excerpt, unmarked } from "../params/text.ts";
import { allowedValues, defaultValue, valueText } from "../params/values.ts";
import { onlyFlags, readArguments, type Flags } from "./arguments.ts";
import { printEstimate } from "./estimate.ts";
import { writeFigure } from "./figure.ts";
import { printMarks } from "./mark.ts";
import { addressOf, serveWherever } from "./serve.ts";
import { printPrices } from "./solve.ts";
import { printable } from "./terminal.ts";

/** The build supplies it. */
declare const VERSION: string;

const USAGE = `Usage:
  llob [serve] [--port N]     serve the page on this computer
  llob list [FIGURE]          list the figures, or one figure's parameters, panels and results
  llob figure FIGURE [--PARAMETER VALUE]... [--out FILE]
              [--format svg|pdf|png|gif|csv] [--theme light|dark|print] [--size normal|large]
              [--width 680|3.4in|86mm] [--height LENGTH] [--panel N] [--pinned rate=3]
              [--curves 2:patient_200:panic] [--labels 'm0/J=η&time=temps']
              [--units 'D=0.02&J=5000&T=30&price=$&time=min'] [--sweep rate=0.1:1000]
  llob solve FILE [--D D] [--J J] [--nu NU] [--reach PRICE] [--flight SHARE]
              [--times 1,2,5] [--tolerance SHARE] [--out FILE]
                              the price under a schedule, as a CSV of time and price
  llob estimate FILE --volume SHARES --volatility PERCENT
              [--hours H] [--slow J/V] [--Y Y] [--resolution SECONDS]
              [--instrument NAME] [--from DAY] [--to DAY] [--date-order day-first|month-first]
              [--sheet NAME] [--sides WORD=buy,WORD=sell,WORD=skip]
              [--time-column HEADING], and likewise date, quantity, side, price, instrument, status
              [--out FILE], with the options of figure
  llob mark FILE... [--out FILE]
                              mark the files, or folders or zips of them, that students handed in
  llob --version

A FILE of - means the standard input, or after --out the standard output.

Examples:
  llob figure decay --rate 30 --out decay.pdf
  llob figure decay --curves 2:patient_200:panic --panel 1 --theme print --width 3.4in --out decay.pdf
  llob figure decay --sweep rate=0.1:1000 --out decay.gif`;

async function servePage(flags: Flags): Promise<void> {
  onlyFlags("serve", flags, ["port"]);
  const server = await serveWherever(dirname(fileURLToPath(import.meta.url)), flags.port ?? process.env.PORT);
  console.log(`llob is at ${addressOf(server)}`);
}

function list(id: string | undefined, flags: Flags): void {
  onlyFlags("list", flags, []);
  const figure = id === undefined ? undefined : figureNamed(id);
  const rows = figure
    ? [
        ...figure.params.map((param) => [
          `--${param.name}`,
          `${param.label}: ${allowedValues(param)} (default ${valueText(defaultValue(param)) || "none"})`,
        ]),
        ...figure.panelNames.map((name, i) => [`panel ${i + 1}`, unmarked(name)]),
        ["results", figure.results.join(", ") || "none"],
      ]
    : FIGURES.map(({ id, title }) => [id, title]);
  for (const [name = "", meaning] of rows) console.log(`${name.padEnd(20)}${meaning}`);
}

async function main(): Promise<void> {
  const { words, flags } = readArguments(process.argv.slice(2));
  const [command = "serve", id, extra] = words;
  if (command === "help" || "help" in flags) return console.log(USAGE);
  if ("version" in flags) return console.log(`llob ${VERSION}`);
  if (command === "solve" && id !== undefined && extra === undefined) return printPrices(id, flags);
  if (command === "solve" && id === undefined)
    throw new Error("solve needs a schedule’s file, or - for the standard input");
  if (command === "serve" && id === undefined) return servePage(flags);
  if (command === "list" && extra === undefined) return list(id, flags);
  if (command === "figure" && id !== undefined && extra === undefined) return writeFigure(id, flags);
  if (command === "estimate" && id !== undefined && extra === undefined) return printEstimate(id, flags);
  if (command === "mark") return printMarks(words.slice(1), flags);
  throw new Error(`cannot make sense of ${excerpt(process.argv.slice(2).join(" "))}\n\n${USAGE}`);
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader such as `head` may close the pipe early, which is no failure.
  if (error.code === "EPIPE") process.exit();
  console.error(`llob: cannot write to the standard output: ${error.message}`);
  process.exit(1);
});
main().catch((error: unknown) => {
  console.error(printable(`llob: ${messageOf(error)}`));
  process.exitCode = 1;
});
