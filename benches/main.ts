/** `npm run bench`. Words after `--` choose parts, and figures for `frames`; `--save` writes a whole run into `docs/`. */

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { buildAll } from "../tools/build/index.ts";
import { buildWasm } from "../tools/build/wasm.ts";
import { stop } from "../tools/setup/shell.ts";
import { twoBooks } from "./books.ts";
import { fills } from "./fills.ts";
import { frames, overview } from "./frames.ts";
import { optimizing } from "./optimize.ts";
import { loading, longTasks, memory } from "./page.ts";
import { python } from "./python.ts";
import { startRig, type Row } from "./rig.ts";
import { scaling } from "./scaling.ts";
import { raceRows, races } from "./solver.ts";

const words = process.argv.slice(2);
const save = words.includes("--save");

await buildAll();
await (
  await buildWasm("llob-baseline", "build/baseline")
).zipped;
// These import what the build has just written.
const { FIGURES } = await import("../www/params/catalogue.ts");
const { chart } = await import("./chart.ts");

const ids = words.filter((word) => FIGURES.some(({ id }) => id === word));
const rig = await startRig();
const parts: Record<string, () => Promise<Row[]>> = {
  frames: () => frames(rig, FIGURES, ids),
  overview: () => overview(rig),
  tasks: () => longTasks(rig),
  async solver() {
    const results = await races(rig);
    if (save) writeFileSync("docs/error-against-time.svg", chart(results));
    return raceRows(results);
  },
  scaling: () => scaling(rig),
  books: () => twoBooks(rig),
  optimize: () => optimizing(rig),
  python,
  fills: () => fills(rig),
  loading: () => loading(rig),
  leaks: () => memory(rig),
};

/** The share of its processors' time that a virtual machine has lost to its host, where Linux tells. */
function stolen(): [lost: number, used: number] {
  const ticks = existsSync("/proc/stat")
    ? readFileSync("/proc/stat", "utf8").split(/\s+/, 9).map(Number)
    : [];
  return [ticks[8] ?? 0, [1, 2, 3, 8].reduce((sum, i) => sum + (ticks[i] ?? 0), 0)];
}

const HEAD = "| What | Target | Measured | Met |\n| --- | --- | --- | --- |";
const line = ({ what, target, measured, met }: Row): string =>
  `| ${what} | ${target ?? ""} | ${measured} | ${met === undefined ? "" : met ? "yes" : "**no**"} |`;

const [before, rows] = [stolen(), [] as Row[]];
let machine = `Measured in Chromium ${rig.browser.version()}, headless and with no GPU, on ${cpus().length} cores of an ${cpus()[0]?.model.trim()}.`;
console.log(HEAD);
for (const name of save || !words.length ? Object.keys(parts) : words.filter((word) => !ids.includes(word))) {
  const part =
    parts[name] ?? stop(`There is no part called ${name}. There are ${Object.keys(parts).join(", ")}.`);
  for (const row of await part()) {
    rows.push(row);
    console.log(line(row));
  }
}
await rig.close();
const [lost, used] = stolen();
if (lost > before[0])
  machine += ` It is a virtual machine, and its host took ${Math.round((100 * (lost - before[0])) / (used - before[1]))}% of the processor time that the run asked for.`;
console.log(machine);

if (save) {
  // The page's first two tables are the leading rows, and the rest.
  const tables = [rows.filter((row) => row.leads), rows.filter((row) => !row.leads)];
  const text = readFileSync("docs/performance.md", "utf8")
    .replace(/Measured in Chromium.*/, machine)
    .replace(
      /\| What \| Measured.*\n(\|.*\n)+/g,
      () =>
        `| What | Measured |\n| --- | --- |\n${(tables.shift() ?? []).map(({ what, measured }) => `| ${what} | ${measured} |\n`).join("")}`,
    );
  writeFileSync("docs/performance.md", text);
}
