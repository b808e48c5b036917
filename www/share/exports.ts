/** Each way in which a figure can be taken away. */

import { h } from "../controls/dom.ts";
import { embedDocument } from "../embed/document.ts";
import { loadPart } from "../embed/loader.ts";
import { loadAssets } from "../engine/assets.ts";
import { toCsv } from "../engine/csv.ts";
import { PARTS } from "../engine/parts.ts";
import { drawOn, outlineOf, svgOf } from "../engine/pictures.ts";
import type { FigureSpec, Params, Plot, View } from "../engine/types.ts";
import { fromBase64, unpackText } from "../engine/unpack.ts";
import { writePairs, type Pair } from "../params/link.ts";
import { statePairs, type Options } from "../params/options.ts";
import { FONT_SIZE, printView } from "../params/size.ts";
import { isLocal, type AvailableFiles } from "./files.ts";
import { elementSnippet, embedLink, iframeSnippet } from "./snippets.ts";

export interface Subject {
  figure: FigureSpec;
  params: Params;
  options: Options;
  plot: Plot;
}

/** Text, or a file's bytes with the address of a picture of it. */
export type Content = string | { bytes: Uint8Array<ArrayBuffer>; preview: string };

export interface Export {
  key: string;
  label: string;
  hint: string;
  /** The file's extension and media type, if it can be saved. */
  file?: [string, string];
  /** Whether the choice of controls matters to it. */
  live: boolean;
  make(subject: Subject): Content | Promise<Content>;
}

const state = ({ figure, params, options }: Subject): Pair[] => statePairs(figure, params, options);

function view({ figure, options }: Subject): View {
  return options.size === "large"
    ? printView(figure, options.theme === "dark", 1000, 21)
    : printView(figure, options.theme === "dark", 680, FONT_SIZE);
}

const picture = (subject: Subject): string => svgOf(subject.plot, view(subject), subject.figure.title);

/** The byte-order mark tells Excel that the units are in UTF-8. */
const csv = ({ figure, params, plot, options }: Subject): string =>
  `\ufeff${toCsv(figure, params, plot, options.pinned)}`;

async function standalone(subject: Subject): Promise<string> {
  // The article leaves the element's script out of what it loads at first.
  if (!(await loadAssets()).script) await loadPart(PARTS.element);
  const { wasm, notices, script } = await loadAssets();
  if (!script) throw new Error(`${PARTS.element} did not load`);
  return embedDocument({
    title: subject.figure.title,
    link: writePairs(state(subject)),
    assets: { wasm, notices, script },
    script: await unpackText(script),
    picture: picture(subject),
  });
}

function pngAddress(subject: Subject): string {
  const canvas = h("canvas");
  drawOn(canvas, subject.plot, view(subject), 2);
  return canvas.toDataURL("image/png");
}

function png(subject: Subject): Content {
  const preview = pngAddress(subject);
  return { bytes: fromBase64(preview.slice(preview.indexOf(",") + 1)), preview };
}

async function pdf(subject: Subject): Promise<Content> {
  if (!globalThis.llobPdf) await loadPart(PARTS.pdf);
  if (!globalThis.llobPdf) throw new Error(`${PARTS.pdf} did not load`);
  const { figure, plot } = subject;
  const bytes = globalThis.llobPdf(outlineOf(plot, view(subject)), figure.title, plot.description);
  return { bytes, preview: pngAddress(subject) };
}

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
  return { key: label.toLowerCase(), label, hint: hint + caveat, live: true, make: (it) => make(url, it) };
}

function still(extension: string, type: string, hint: string, make: Export["make"]): Export {
  return { key: extension, label: extension.toUpperCase(), hint, file: [extension, type], live: false, make };
}

/** The exports that will work from here. */
export function exportsWithin({ embed, element, pdf: hasPdf }: AvailableFiles): Export[] {
  const all: (Export | false | undefined)[] = [
    pointing(embed, ["Link", "Opens this figure alone, as it is now."], (url, subject) =>
      embedLink(url, state(subject)),
    ),
    pointing(
      embed,
      ["Iframe", "For course sites and slides, even where scripts are stripped."],
      (url, subject) => iframeSnippet(url, subject.figure, state(subject)),
    ),
    pointing(
      element,
      ["Element", "For a page of your own. The script is needed once, however many figures follow."],
      (url, subject) => elementSnippet(url, state(subject)),
    ),
    {
      key: "html",
      label: "HTML file",
      hint: "One file that works by double-click, with no network.",
      file: ["html", "text/html"],
      live: true,
      make: standalone,
    },
    hasPdf &&
      still("pdf", "application/pdf", "A vector picture with its fonts, for LaTeX and for print.", pdf),
    still("svg", "image/svg+xml", "A vector picture, for the web and for drawing programs.", picture),
    still("png", "image/png", "A picture at twice the resolution, for slides.", png),
    still("csv", "text/csv", "Every point drawn, with the parameters and the units.", csv),
  ];
  return all.filter((kind) => !!kind);
}
