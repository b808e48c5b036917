/** `llob estimate`. */

import rules from "../../build/file-rules.json" with { type: "json" };
import { init, readFills, type Fills } from "../api/index.ts";
import { messageOf } from "../engine/errors.ts";
import { checkSize } from "../engine/fills.ts";
import { tasks } from "../engine/tasks.ts";
import type { FillOptions } from "../engine/types.ts";
import { figureNamed } from "../params/catalogue.ts";
import { withNames } from "../params/names.ts";
import { excerpt } from "../params/text.ts";
import { checkChanges, defaults } from "../params/values.ts";
import { onlyFlags, type Flags } from "./arguments.ts";
import { checkOutput, contents, isFile } from "./files.ts";
import { readFlags } from "./numbers.ts";
import { figureWriter, OUTPUT_FLAGS } from "./output.ts";
import { printable } from "./terminal.ts";

const PARAMETERS = ["volume", "volatility", "hours", "slow", "Y", "resolution"];
const CHOICES = [
  "instrument",
  "from",
  "to",
  "date-order",
  "sheet",
  "sides",
  ...rules.columns.map((part) => `${part}-column`),
];

function sidesOf(flag = ""): FillOptions["sides"] {
  const pair = (item: string): string[] => {
    const parts = /^(.*)=\s*(buy|sell|skip)\s*$/.exec(item);
    if (!parts) throw new Error(`--sides must read WORD=buy,WORD=sell,WORD=skip, but has ${excerpt(item)}`);
    return parts.slice(1);
  };
  return Object.fromEntries(flag ? flag.split(",").map(pair) : []) as FillOptions["sides"];
}

/** `dateOrder` is --date-order, and `columns.side` is --side-column. */
function flagOf(option: string): string | undefined {
  const flag = option.replace(/^columns\.(\w+)$/, "$1-column").replace("dateOrder", "date-order");
  return CHOICES.includes(flag) ? `--${flag}` : undefined;
}

function fillsIn(bytes: Uint8Array, flags: Flags): Fills {
  try {
    return readFills(bytes, {
      instrument: flags.instrument,
      from: flags.from,
      to: flags.to,
      dateOrder: flags["date-order"] as FillOptions["dateOrder"],
      sheet: flags.sheet,
      sides: sidesOf(flags.sides),
      columns: Object.fromEntries(rules.columns.map((part) => [part, flags[`${part}-column`]])),
    });
  } catch (error) {
    throw new Error(withNames(messageOf(error), flagOf));
  }
}

export async function printEstimate(path: string, flags: Flags): Promise<void> {
  onlyFlags("estimate", flags, [...PARAMETERS, ...CHOICES, ...OUTPUT_FLAGS]);
  if (!flags.volume) throw new Error("estimate needs --volume, the shares that the market trades in a day");
  if (!flags.volatility) throw new Error("estimate needs --volatility, in per cent a day");
  const figure = figureNamed("trades");
  await Promise.all([init(), checkOutput(flags.out, [path])]);
  const write = (flags.out ?? flags.format) === undefined ? undefined : figureWriter(figure, flags);
  const given = Object.entries(flags).filter(([name]) => PARAMETERS.includes(name));
  const market = readFlags(figure, given);

  const { fills, summary, doubts } = fillsIn(await contents(path, checkSize), flags);
  const params = { ...defaults(figure), ...market, ...checkChanges(figure, { fills }) };
  const plot = tasks.plot({ figure: figure.id, params });
  // With no file to go to, the figure has the standard output.
  const print = write && !isFile(flags.out) ? console.error : console.log;
  print(printable(`${withNames(summary, flagOf)}\n\n${plot.remark}`));
  for (const doubt of doubts) console.error(printable(`llob: check: ${withNames(doubt, flagOf)}`));
  await write?.(params);
}
