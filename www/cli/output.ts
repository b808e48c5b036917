/** Solves a figure, and writes it in the format that the command's flags ask for. */

import { extname } from "node:path";
import { CUSTOM, forStill, framesOf, planSweep, plotOf, sift, type Recipe } from "../engine/compose.ts";
import { toCsv } from "../engine/csv.ts";
import { PARTS } from "../engine/parts.ts";
import { outlineOf, svgOf } from "../engine/pictures.ts";
import { tasks } from "../engine/tasks.ts";
import type { FigureSpec, Params, Plot, View } from "../engine/types.ts";
import { allPins, DEFAULT_OPTIONS, readOption, type Options } from "../params/options.ts";
import { bitmapScale, readLength, savedView, smallTypeWarning, type Format } from "../params/size.ts";
import { excerpt } from "../params/text.ts";
import type * as Bitmaps from "../print/png.ts";
import type { Flags } from "./arguments.ts";
import { isFile, writeOutput } from "./files.ts";

const OPTIONS = ["theme", "size", "panel", "pinned", "pins", ...CUSTOM] as const;

export const OUTPUT_FLAGS = ["out", "format", "width", "height", "sweep", ...OPTIONS];

const FORMATS = ["svg", "pdf", "png", "gif", "csv"];

/** A file beside the command, which is loaded only for the format that needs it. */
const part = (name: string): Promise<unknown> => import(new URL(name, import.meta.url).href);
const bitmaps = (): Promise<typeof Bitmaps> => part("cli-png.js") as Promise<typeof Bitmaps>;

async function gifOf(recipe: Recipe, sweep: string, format: Format): Promise<Uint8Array> {
  const show = (words: string): void =>
    void (process.stderr.isTTY && process.stderr.write(`\r${words.padEnd(24)}\r`));
  const solving = (share: number): void => show(`Solving: ${Math.round(100 * share)}%`);
  const frames = await framesOf(recipe, sweep, tasks.plot, solving);
  const exact = savedView(recipe.figure, frames[0]?.plot as Plot, format);
  const view = { ...exact, width: Math.round(exact.width), height: Math.round(exact.height) };
  bitmapScale(view, format);
  const [{ toPixels }] = await Promise.all([bitmaps(), part(PARTS.gif)]);
  const pixels = (i: number): Uint8Array => {
    show(`Drawing frame ${i + 1} of ${frames.length}`);
    return toPixels(svgOf(frames[i]?.plot as Plot, view, ""));
  };
  return globalThis.llobGif!({ ...view, delays: frames.map(({ delay }) => delay), pixels }).finally(() =>
    show(""),
  );
}

async function pictureOf(
  kind: string,
  title: string,
  plot: Plot,
  view: View,
  format: Format,
): Promise<string | Uint8Array> {
  const outline = outlineOf(plot, view);
  const warning = smallTypeWarning(outline, format);
  if (warning) console.error(`llob: ${warning}`);
  if (kind === "svg") return svgOf(plot, view, title);
  if (kind === "png") {
    const scale = bitmapScale(view, format);
    return (await bitmaps()).toPng(svgOf(plot, view, title), scale);
  }
  await part(PARTS.pdf);
  return globalThis.llobPdf!(outline, title, plot.description);
}

/** Checks the flags now, and returns what writes the figure for some parameters. The module must be running. */
export function figureWriter(figure: FigureSpec, flags: Flags): (params: Params) => Promise<void> {
  const bare = OUTPUT_FLAGS.find((name) => flags[name] === "" && name !== "sweep");
  if (bare) throw new Error(`--${bare} needs a value`);
  const { out, sweep, width, height } = flags;
  const kind =
    flags.format ?? ((out && extname(out).slice(1).toLowerCase()) || (sweep === undefined ? "svg" : "gif"));
  if (!FORMATS.includes(kind))
    throw new Error(`format must be one of ${FORMATS.join(", ")}, but is ${excerpt(kind)}`);
  if (sweep !== undefined && kind !== "gif")
    throw new Error(`--sweep makes a GIF, but the format is ${kind}`);
  if (!isFile(out) && process.stdout.isTTY && ["pdf", "png", "gif"].includes(kind))
    throw new Error(`a ${kind.toUpperCase()} cannot be shown in a terminal: add --out FILE`);

  const given = OPTIONS.flatMap((name) =>
    flags[name] === undefined ? [] : [readOption(figure, name, flags[name])],
  );
  const options = given.reduce<Options>((all, one) => ({ ...all, ...one }), DEFAULT_OPTIONS);
  const [custom, [refusal]] = sift(figure, options);
  if (refusal) throw new Error(refusal[1]);
  const { theme, size, panel } = options;
  const format: Format = {
    theme: theme === "dark" || theme === "print" ? theme : "light",
    large: size === "large",
    moving: kind === "gif",
    panel,
    width,
    height,
  };
  // What cannot be made is refused before anything is solved.
  const known = {
    width: width ? readLength("width", width) : 0,
    height: height ? readLength("height", height) : 0,
  };
  if (kind === "png" || kind === "gif") bitmapScale(known, format);
  if (kind === "gif") planSweep(figure, sweep ?? "");

  async function make(recipe: Recipe): Promise<string | Uint8Array> {
    if (kind === "gif") return gifOf(recipe, sweep ?? "", format);
    if (kind === "csv") return toCsv(recipe, await plotOf(recipe, tasks.plot), panel);
    const plot = await plotOf("rate" in flags ? recipe : forStill(recipe), tasks.plot);
    return pictureOf(kind, figure.title, plot, savedView(figure, plot, format), format);
  }
  return async (params) => writeOutput(out, await make({ figure, params, pins: allPins(options), custom }));
}
