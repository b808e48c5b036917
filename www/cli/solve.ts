/** `llob solve`: a schedule's file in, a plain CSV of the price out. */

import { init, readSchedule, solve } from "../api/index.ts";
import { checkSize } from "../engine/fills.ts";
import { excerpt, readNumber } from "../params/text.ts";
import { onlyFlags, type Flags } from "./arguments.ts";
import { checkOutput, contents, writeOutput } from "./files.ts";
import { numberIn } from "./numbers.ts";
import { printable } from "./terminal.ts";

const MARKET = ["D", "J", "nu", "reach", "flight"];

function timesIn(text: string): number[] {
  const times = text
    .split(/\s*[,\s]\s*/)
    .filter(Boolean)
    .map(readNumber);
  if (times.length && times.every(Number.isFinite)) return times;
  throw new Error(`--times must be numbers with commas between them, such as 1,2,5, but is ${excerpt(text)}`);
}

export async function printPrices(path: string, flags: Flags): Promise<void> {
  onlyFlags("solve", flags, [...MARKET, "times", "tolerance", "out"]);
  const numbers = (names: string[]): Record<string, number> =>
    Object.fromEntries(
      names.flatMap((name) => (flags[name] === undefined ? [] : [[name, numberIn(name, flags[name])]])),
    );
  const request = {
    market: numbers(MARKET),
    ...numbers(["tolerance"]),
    ...(flags.times !== undefined && { times: timesIn(flags.times) }),
  };
  await Promise.all([init(), checkOutput(flags.out, [path])]);
  const { legs, summary } = readSchedule(await contents(path, checkSize));
  const { times, price } = solve({ ...request, schedule: legs });
  console.error(printable(`llob: ${summary}`));
  await writeOutput(flags.out, `time,price\n${times.map((time, i) => `${time},${price[i]}\n`).join("")}`);
}
