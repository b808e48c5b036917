/** `npm run bench`. Words after `--` choose parts; `--save` writes a whole run into `docs/`. */

import { readFileSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { buildAll } from "../tools/build/index.ts";
import { buildWasm } from "../tools/build/wasm.ts";
import { stop } from "../tools/setup/shell.ts";
import { frames } from "./frames.ts";
import { loading, longTasks, memory } from "./page.ts";
import { startRig, type Row } from "./rig.ts";
import { raceRows, races, scaling } from "./solver.ts";

const words = process.argv.slice(2);
const save = words.includes("--save");

await buildAll();
await buildWasm("llob-baseline", "build/baseline");
// These import what the build has just written.
const { FIGURES } = await import("../www/params/catalogue.ts");
const { chart } = await import("./chart.ts");

const rig = await startRig();
const parts: Record<string, () => Promise<Row[]>> = {
  frames: () => frames(rig, FIGURES),
  tasks: () => longTasks(rig),
  async solver() {
    const results = await races(rig);
    if (save) writeFileSync("docs/error-against-time.svg", chart(results));
    return raceRows(results);
  },
  scaling: () => scaling(rig),
  loading: () => loading(rig),
  memory: () => memory(rig),
};

const lines = [
  `Measured in Chromium ${rig.browser.version()}, headless and with no GPU, on ${cpus().length} cores of an ${cpus()[0]?.model.trim()}.`,
  "",
  "| What | Target | Measured | Met |",
  "| --- | --- | --- | --- |",
];
console.log(lines.join("\n"));
for (const name of save || !words.length ? Object.keys(parts) : words) {
  const part =
    parts[name] ?? stop(`There is no part called ${name}. There are ${Object.keys(parts).join(", ")}.`);
  for (const { what, target, measured, met } of await part()) {
    lines.push(`| ${what} | ${target} | ${measured} | ${met ? "yes" : "**no**"} |`);
    console.log(lines.at(-1));
  }
}
await rig.close();

if (save) {
  const path = "docs/performance.md";
  writeFileSync(
    path,
    readFileSync(path, "utf8").replace(/Measured in Chromium.*\n\n(\|.*\n)+/, `${lines.join("\n")}\n`),
  );
}
