/** `solve` in Chromium: on the references, against the lattice. */

import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import type * as Api from "../www/api/index.ts";
import { toTriple } from "../www/engine/legs.ts";
import type { Rig, Row } from "./rig.ts";

export interface Reference {
  name: string;
  market: { D: number; J: number; nu: number };
  schedule: Api.Leg[];
  times: number[];
  price: number[];
}

/** A time in milliseconds, and the error that it bought. */
export type Point = [time: number, error: number];

export interface Race {
  name: string;
  solver: Point[];
  lattice: Point[];
}

export const TOLERANCES = [1e-2, 1e-3, 1e-4, 1e-5];

/** The errors at which the two methods are compared. */
const ERRORS = [1e-3, 1e-4];

/** The lattice is refined no further once a run has taken this long. */
const LONGEST_RUN_MS = 1000;

declare global {
  var llob: typeof Api;
  var baseline: {
    lattice(legs: number[], times: number[], h: number, low: number, high: number): Float64Array;
  };
  var wasmMemory: WebAssembly.Memory;
  /** The median time of an action that is repeated for a while, and its result. */
  function timed<T>(action: () => T): [number, T];
}

export async function workbench(rig: Rig): Promise<Page> {
  const page = await rig.open("dist/NOTICES.txt");
  await page.evaluate(`(async () => {
    globalThis.baseline = await import("/build/baseline/llob_baseline.js");
    await baseline.default({ module_or_path: await (await fetch("/build/baseline/llob_baseline_bg.wasm")).arrayBuffer() });
    const instantiate = WebAssembly.instantiate;
    WebAssembly.instantiate = async (...given) => {
      const made = await instantiate(...given);
      globalThis.wasmMemory = made.instance.exports.memory;
      return made;
    };
    globalThis.llob = await import("/dist/llob.js");
    await llob.init();
  })()`);
  await page.evaluate(() => {
    globalThis.timed = <T>(action: () => T): [number, T] => {
      // The clock is coarse, so quick actions are timed in batches of 20 ms.
      const [times, began] = [[] as number[], performance.now()];
      let result: T;
      do {
        let count = 0;
        const start = performance.now();
        do result = action();
        while (++count && performance.now() - start < 20);
        times.push((performance.now() - start) / count);
      } while (performance.now() - began < 200);
      return [times.sort((a, b) => a - b)[times.length >> 1] ?? NaN, result];
    };
  });
  return page;
}

function errorOf(found: number[], expected: number[]): number {
  return (
    Math.max(...expected.map((price, i) => Math.abs((found[i] ?? NaN) - price))) /
    Math.max(...expected.map(Math.abs))
  );
}

/** The lattice on ever finer grids, until it meets the least of `ERRORS` or takes too long. */
async function refine(page: Page, { market: { D, J }, schedule, times, price }: Reference): Promise<Point[]> {
  // It is spared the times after t = 5, which would multiply its work by a hundred.
  const early = times.filter((t) => t <= 5);
  const expected = price.slice(0, early.length).map((y) => y / Math.sqrt(D));
  const legs = schedule.flatMap((leg) => toTriple(leg).map((value, i) => (i ? value / J : value)));
  const margin = 3.5 * Math.sqrt(Math.max(...early));
  const span = [Math.min(0, ...expected) - margin, Math.max(0, ...expected) * 1.05 + margin] as const;
  const points: Point[] = [];
  for (let h = 0.3; ; h /= 2 ** 0.25) {
    const [time, found] = await page.evaluate(
      ([legs, early, h, span]) => timed(() => [...baseline.lattice(legs, early, h, ...span)]),
      [legs, early, h, span] as const,
    );
    points.push([time, errorOf(found, expected)]);
    if (errorOf(found, expected) <= Math.min(...ERRORS) || time > LONGEST_RUN_MS) return points;
  }
}

export async function races(rig: Rig): Promise<Race[]> {
  const references = (JSON.parse(readFileSync("tests/data/trajectories.json", "utf8")) as Reference[]).filter(
    ({ market }) => market.nu === 0,
  );
  const page = await workbench(rig);
  const results: Race[] = [];
  for (const reference of references) {
    const { name, market, schedule, times, price } = reference;
    const solver: Point[] = [];
    for (const tolerance of TOLERANCES) {
      const [time, found] = await page.evaluate((request) => timed(() => llob.solve(request).price), {
        market,
        schedule,
        times,
        tolerance,
      });
      solver.push([time, errorOf(found, price)]);
    }
    results.push({ name, solver, lattice: await refine(page, reference) });
  }
  await page.close();
  return results;
}

/** Each method's first run that is within `error`. A lattice that never gets there counts for its last. */
function atEqualError(races: Race[], error: number): Row {
  const first = (points: Point[]): Point =>
    points.find((point) => point[1] <= error) ?? (points.at(-1) as Point);
  const gains = races.map(({ solver, lattice }) => first(lattice)[0] / first(solver)[0]);
  const mean = Math.exp(gains.reduce((sum, gain) => sum + Math.log(gain), 0) / races.length);
  const unfinished = races.filter(({ lattice }) => first(lattice)[1] > error).length;
  return {
    what: `\`solve\` against the lattice, both within ${error.toExponential()}`,
    target: "30 times faster",
    measured: `${mean.toFixed(0)} times faster (geometric mean), and ${Math.min(...gains).toFixed(1)} at least; the lattice was stopped short on ${unfinished} of ${races.length}`,
    met: mean >= 30,
    leads: true,
  };
}

export const raceRows = (races: Race[]): Row[] => ERRORS.map((error) => atEqualError(races, error));
