/** Runs the wasm module that has just been built, to learn what the figures declare and show. */

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type * as Bindings from "../../build/wasm/llob.js";
import type { ClaimRow, FigureSpec, Plot } from "../../www/engine/types.ts";
import { printView } from "../../www/params/size.ts";

/** A figure at its defaults. */
export interface Solved {
  spec: FigureSpec;
  values: Map<string, number>;
  description: string;
  svg: string;
}

export interface Engine {
  figures: Map<string, Solved>;
  claims: ClaimRow[];
  /** The themes' colours, as CSS variables and classes. */
  palette: string;
}

function paletteCss(wasm: typeof Bindings): string {
  const [light, dark] = [false, true].map((dark) => {
    const [inks, paper, grid] = wasm.palette(dark) as [[string, number][], number, number];
    const colours: [string, number][] = [...inks, ["paper", paper], ["grid", grid]];
    return {
      inks,
      rules: colours.map(([name, rgb]) => `--${name}:#${rgb.toString(16).padStart(6, "0")}`).join(";"),
    };
  }) as [{ inks: [string, number][]; rules: string }, { rules: string }];
  return [
    `:root,.figure{${light.rules}}`,
    `.figure[data-theme=dark]{${dark.rules}}`,
    `@media screen{:root[data-theme=dark]{${dark.rules}}}`,
    `@media screen and (prefers-color-scheme:dark){:root:not([data-theme=light]){${dark.rules}}}`,
    ...light.inks.map(([name]) => `.ink-${name}{color:var(--${name})}`),
  ].join("\n");
}

export async function consult(module: Buffer): Promise<Engine> {
  const wasm = (await import(pathToFileURL(resolve("build/wasm/llob.js")).href)) as typeof Bindings;
  wasm.initSync({ module });
  const solve = (declared: FigureSpec): [string, Solved] => {
    const plot = wasm.plot(declared.id, {}, () => undefined) as Plot;
    const spec = { ...declared, remark: plot.remark };
    return [
      spec.id,
      {
        spec,
        values: new Map(plot.values),
        description: plot.description,
        svg: wasm.toSvg(plot, printView(spec), spec.title),
      },
    ];
  };
  return {
    figures: new Map((wasm.figures() as FigureSpec[]).map(solve)),
    claims: wasm.checkClaims() as ClaimRow[],
    palette: paletteCss(wasm),
  };
}
