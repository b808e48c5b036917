/** Error against time, for the solver and the lattice, drawn by the project's own plotter. */

import { readFileSync } from "node:fs";
import { initSync, toSvg, type Axis, type Ink, type Mark, type Series } from "../build/wasm/llob.js";
import type { Point, Race } from "./solver.ts";

const bytes = (numbers: number[]): Uint8Array => new Uint8Array(new Float64Array(numbers).buffer);

export function chart(races: Race[]): string {
  const curve = (name: string, points: Point[], ink: Ink, mark: Mark, key: string): Series => ({
    name,
    x: bytes(points.map(([time]) => time)),
    y: bytes(points.map(([, error]) => error)),
    ink,
    mark,
    key,
    tag: undefined,
    cell: [0, 0],
  });
  const series = races.flatMap(({ name, solver, lattice }) => [
    curve(name, lattice, "quiet", "thin", "lattice, on ever finer grids"),
    curve(name, solver, "price", "thin", ""),
    curve(name, solver, "price", "dots", "llob, at tolerances from 1e-2 to 1e-5"),
  ]);
  series.push(
    curve(
      "tolerance",
      [
        [1e-3, 1e-3],
        [1e5, 1e-3],
      ],
      "strong",
      "dashed",
      "default tolerance",
    ),
  );
  const axis = (label: string, min: number, max: number): Axis => ({
    label,
    range: { min, max, log: true },
  });
  const panel = {
    title: "",
    x: axis("time, ms", 0.01, 2e4),
    y: axis("error, as a share of the peak", 1e-9, 1),
    series,
    notes: [],
    inset: false,
  };
  const plot = {
    panels: [panel],
    details: [],
    description: "One line for each reference trajectory and method.",
    remark: "",
    values: [],
    groups: [],
  };
  initSync({ module: readFileSync("build/wasm/llob_bg.wasm") });
  return toSvg(plot, { width: 720, height: 460, fontSize: 13, dark: false }, "Error against time");
}
