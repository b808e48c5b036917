/** Each way in which a figure can be taken away. */

import { h } from "../controls/dom.ts";
import { embedDocument } from "../embed/document.ts";
import { loadPart } from "../embed/loader.ts";
import { loadAssets } from "../engine/assets.ts";
import { forStill, plotOf, type Recipe, type Solver } from "../engine/compose.ts";
import { toCsv } from "../engine/csv.ts";
import { PARTS } from "../engine/parts.ts";
import { drawOn, outlineOf, svgOf } from "../engine/pictures.ts";
import type { Plot, View } from "../engine/types.ts";
import { fromBase64, unpackText } from "../engine/unpack.ts";
import { writePairs, type Pair } from "../params/link.ts";
import { statePairs, type Options } from "../params/options.ts";
import { bitmapScale, savedView, smallTypeWarning, type Format } from "../params/size.ts";
import { isLocal, type AvailableFiles } from "./files.ts";
import { elementSnippet, embedLink, iframeSnippet } from "./snippets.ts";

/** A figure as its author has edited it. */
export interface Subject {
  recipe: Recipe;
  options: Options;
  format: Format;
  /** The text of a GIF's sweep. */
  sweep: string;
  solve: Solver;
}

/** What an export has made: its text or its bytes, and for a picture the address of its preview. */
export interface Content {
  data: string | Uint8Array<ArrayBuffer>;
  picture?: { src: string; alt: string; view: View };
  warning?: string | undefined;
}

export interface Export {
  key: string;
  label: string;
  hint: string;
  /** The file's extension and media type, if it can be saved. */
  file?: [string, string];
  /** Which of the editor's choices matter to it. */
  kind: "live" | "still" | "moving" | "data";
  make(subject: Subject): Content | Promise<Content>;
}

export const stateOf = ({ recipe, options }: Subject): Pair[] =>
  statePairs(recipe.figure, recipe.params, options);

async function laidOut({ recipe, format, solve }: Subject): Promise<[Plot, View]> {
  const plot = await plotOf(forStill(recipe), solve);
  return [plot, savedView(recipe.figure, plot, format)];
}

export function bitmapOf(plot: Plot, view: View, scale: number): NonNullable<Content["picture"]> {
  const canvas = h("canvas");
  drawOn(canvas, plot, view, scale);
  return { src: canvas.toDataURL("image/png"), alt: plot.description, view };
}

/** A picture in some format, with a preview that is drawn from the same layout. */
const picture =
  (write: (plot: Plot, view: View, subject: Subject) => Content["data"] | Promise<Content["data"]>) =>
  async (subject: Subject): Promise<Content> => {
    const [plot, view] = await laidOut(subject);
    const data = await write(plot, view, subject);
    const warning = smallTypeWarning(outlineOf(plot, view), subject.format);
    return {
      data,
      warning,
      picture: bitmapOf(plot, view, Math.min(4, 2000 / Math.max(view.width, view.height))),
    };
  };

const svg = picture((plot, view, { recipe }) => svgOf(plot, view, recipe.figure.title));

const png = picture((plot, view, { format }) =>
  fromBase64(bitmapOf(plot, view, bitmapScale(view, format)).src.replace(/^.*,/, "")),
);

const pdf = picture(async (plot, view, { recipe }) => {
  if (!globalThis.llobPdf) await loadPart(PARTS.pdf);
  if (!globalThis.llobPdf) throw new Error(`${PARTS.pdf} did not load`);
  return globalThis.llobPdf(outlineOf(plot, view), recipe.figure.title, plot.description);
});

/** The byte-order mark tells Excel that the units are in UTF-8. */
async function csv({ recipe, format, solve }: Subject): Promise<Content> {
  return { data: `\ufeff${toCsv(recipe, await plotOf(recipe, solve), format.panel)}` };
}

async function standalone(subject: Subject): Promise<Content> {
  // The article leaves the element's script out of what it loads at first.
  if (!(await loadAssets()).script) await loadPart(PARTS.element);
  const { wasm, notices, script } = await loadAssets();
  if (!script) throw new Error(`${PARTS.element} did not load`);
  const { title } = subject.recipe.figure;
  const data = embedDocument({
    title,
    link: writePairs(stateOf(subject)),
    assets: { wasm, notices, script },
    script: await unpackText(script),
    picture: svgOf(...(await laidOut(subject)), title),
  });
  return { data };
}

/** A GIF takes a while, so it is made only on request. Until then its preview is a still of the same size. */
const gifStill = picture((_, view, { format }) => (bitmapScale(view, format), ""));

/** An export that points at the file at `url`, if there is one. */
function pointing(
  url: string | undefined,
  [label, hint]: [string, string],
  make: (url: string, subject: Subject) => string,
): Export | undefined {
  if (!url) return undefined;
  const caveat = isLocal(url)
    ? " This address works only on your computer: for others, put the files on a web server, or send the HTML file."
    : "";
  return {
    key: label.toLowerCase(),
    label,
    hint: hint + caveat,
    kind: "live",
    make: (it) => ({ data: make(url, it) }),
  };
}

function file(
  extension: string,
  type: string,
  kind: Export["kind"],
  hint: string,
  make: Export["make"],
): Export {
  return { key: extension, label: extension.toUpperCase(), hint, file: [extension, type], kind, make };
}

/** The exports that will work from here. A figure `moves` if it has a number to sweep. */
export function exportsWithin(within: AvailableFiles, moves: boolean): Export[] {
  const all: (Export | false | undefined)[] = [
    pointing(within.embed, ["Link", "Opens this figure alone, as it is here."], (url, subject) =>
      embedLink(url, stateOf(subject)),
    ),
    pointing(
      within.embed,
      ["Iframe", "For course sites and slides, even where scripts are stripped."],
      (url, subject) => iframeSnippet(url, subject.recipe.figure, subject.options, stateOf(subject)),
    ),
    pointing(
      within.element,
      ["Element", "For a page of your own. The script is needed once, however many figures follow."],
      (url, subject) => elementSnippet(url, stateOf(subject)),
    ),
    {
      ...file(
        "html",
        "text/html",
        "live",
        "One file that works by double-click, with no network.",
        standalone,
      ),
      label: "HTML file",
    },
    within.pdf &&
      file(
        "pdf",
        "application/pdf",
        "still",
        "A vector picture with its fonts, for LaTeX and for print.",
        pdf,
      ),
    file("svg", "image/svg+xml", "still", "A vector picture, for the web and for drawing programs.", svg),
    file(
      "png",
      "image/png",
      "still",
      "A picture at twice the resolution, or at 600 dpi if its width is in inches or millimetres.",
      png,
    ),
    within.gif &&
      moves &&
      file(
        "gif",
        "image/gif",
        "moving",
        "A looping picture, for PowerPoint, Keynote or Google Slides.",
        gifStill,
      ),
    file("csv", "text/csv", "data", "Every point drawn, with the parameters and the units.", csv),
  ];
  return all.filter((kind) => !!kind);
}
