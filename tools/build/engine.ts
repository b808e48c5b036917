/** Runs the wasm module that has just been built, to learn what the figures declare and show. */

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Bindings from "../../build/wasm/llob.js";
import type { ClaimRow, Figure, FigureSpec, Param, Plot, Question, View } from "../../www/engine/types.ts";
import { printView } from "../../www/params/size.ts";
import { parameterTypes } from "./parameters.ts";
import { writeAll } from "./files.ts";
import type { Bound } from "./wasm.ts";

/** A figure at its defaults. */
export interface Solved {
  spec: FigureSpec;
  values: Map<string, number>;
  plot: Plot;
  svg: string;
}

export interface Engine {
  figures: Map<string, Solved>;
  claims: ClaimRow[];
  /** The problem set, for a student with no name. */
  questions: Question[];
  /** The names of the curves' colours. */
  inks: string[];
  palette: string;
  /** The name of the CSS variable for each colour of the light theme. */
  colourNames: Map<number, string>;
  /** A figure at its defaults, as SVG of another size. */
  svgAt(id: string, view: View): string;
  fileRules: Bindings.FileRules;
}

export function figureOf(engine: Engine, id: string): Solved {
  const figure = engine.figures.get(id);
  if (!figure) throw new Error(`there is no figure ${id}`);
  return figure;
}

/** Rust's released kinds of parameter cannot grow, so this one is declared here. */
function fillsParam(wasm: typeof Bindings): Param {
  return { name: "fills", symbol: "", label: "Your fills", kind: { type: "fills", ...wasm.fillLimits() } };
}

function namedColours(wasm: typeof Bindings, dark: boolean): [name: string, rgb: number][] {
  const { inks, paper, grid } = wasm.palette(dark);
  return [...inks, ["paper", paper], ["grid", grid]];
}

/** The themes' colours, as CSS variables and classes. */
function paletteCss(wasm: typeof Bindings): string {
  const rules = (dark: boolean): string =>
    namedColours(wasm, dark)
      .map(([name, rgb]) => `--${name}:#${rgb.toString(16).padStart(6, "0")}`)
      .join(";");
  const [light, dark] = [rules(false), rules(true)];
  return [
    `:root,.figure{${light}}`,
    `.figure[data-theme=dark]{${dark}}`,
    `@media screen{:root[data-theme=dark]{${dark}}}`,
    `@media screen and (prefers-color-scheme:dark){:root:not([data-theme=light]){${dark}}}`,
    ...wasm.palette(false).inks.map(([name]) => `.ink-${name}{color:var(--${name})}`),
  ].join("\n");
}

export async function solveFigures({ module, bindings }: Bound): Promise<Engine> {
  // The query keeps Node from reusing the bindings of an earlier build.
  const wasm = (await import(`${pathToFileURL(resolve(bindings)).href}?${Date.now()}`)) as typeof Bindings;
  wasm.initSync({ module });
  wasm.reportPanics();
  const solve = (declared: Figure): [string, Solved] => {
    const plot = wasm.plot(declared.id, {}, () => undefined, undefined);
    const params = [...(declared.interaction.takesFills ? [fillsParam(wasm)] : []), ...declared.params];
    // An exercise gives its result only once the answer is shown.
    const revealed =
      declared.origin.kind === "exercise"
        ? wasm.plot(declared.id, { reveal: true }, () => undefined, undefined)
        : plot;
    const { remark, description } = plot;
    const spec = {
      ...declared,
      params,
      breakpoints: wasm.breakpoints(declared.id, false),
      breakpointsAlone: wasm.breakpoints(declared.id, true),
      panelNames: plot.groups.map(({ name }) => name),
      results: revealed.values.map(([name]) => name),
      remark,
      description,
    };
    return [
      spec.id,
      {
        spec,
        values: new Map(plot.values),
        plot,
        svg: wasm.toSvg(plot, printView(spec), spec.title),
      },
    ];
  };
  const figures = new Map(wasm.figures().map(solve));
  return {
    figures,
    claims: wasm.checkClaims(),
    questions: wasm.problemSet(""),
    inks: wasm.palette(false).inks.map(([name]) => name),
    palette: paletteCss(wasm),
    colourNames: new Map(namedColours(wasm, false).map(([name, rgb]) => [rgb, name])),
    svgAt: (id, view) => wasm.toSvg((figures.get(id) as Solved).plot, view, ""),
    fileRules: wasm.fileRules(),
  };
}

/** Also writes what the scripts and the styles import from `build/`. */
export async function solveAndWriteCatalogue(bound: Bound): Promise<Engine> {
  const engine = await solveFigures(bound);
  const specs = [...engine.figures.values()].map(({ spec }) => spec);
  writeAll("build", {
    "catalogue.json": JSON.stringify(specs),
    "file-rules.json": JSON.stringify(engine.fileRules),
    "parameters.ts": parameterTypes(specs),
    "palette.css": engine.palette,
  });
  return engine;
}
