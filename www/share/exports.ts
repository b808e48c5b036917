/** Each way in which a figure can be taken away. */

import { draw, toSvg } from "../../build/wasm/llob.js";
import { h } from "../controls/dom.ts";
import { embedDocument, embedRoot } from "../embed/document.ts";
import { loadAssets } from "../engine/assets.ts";
import type { FigureSpec, Params, Plot, View } from "../engine/types.ts";
import { FONT_SIZE, printView } from "../params/size.ts";
import { writePairs, type Pair } from "../params/link.ts";
import { statePairs, type Options } from "../params/options.ts";
import { toCsv } from "./csv.ts";
import { elementSnippet, embedLink, iframeSnippet } from "./snippets.ts";

/** The function that the build wraps this whole script in. A page that was opened from a file
 * cannot fetch its own scripts, but it can print this. */
declare const llobScript: () => void;

export interface Subject {
  figure: FigureSpec;
  params: Params;
  options: Options;
  plot: Plot;
}

export interface Export {
  label: string;
  hint: string;
  /** The file's extension and media type, if it can be saved. */
  file?: [string, string];
  /** Whether the choice of controls matters to it. */
  live: boolean;
  make(subject: Subject): string | Promise<string>;
}

/** Where the other files of `dist/` are: beside this script, or beside the page that inlines it. */
const HOME = (document.currentScript as HTMLScriptElement | null)?.src || location.href;

export function isLocal(): boolean {
  return !/^https?:/.test(HOME) || /^https?:\/\/(localhost|127\.|\[::1\])/.test(HOME);
}

function sibling(name: string): string {
  return /^(https?|file):/.test(HOME) ? new URL(name, HOME).href : name;
}

/** An embed page can show any figure, whatever its own name. */
const embedUrl = (): string => (embedRoot() ? location.href.replace(/#.*/, "") : sibling("embed.html"));
const state = ({ figure, params, options }: Subject): Pair[] => statePairs(figure, params, options);

function view({ figure, options }: Subject): View {
  return options.size === "large"
    ? printView(figure, options.theme === "dark", 1000, 21)
    : printView(figure, options.theme === "dark", 680, FONT_SIZE);
}

const picture = (subject: Subject): string => toSvg(subject.plot, view(subject), subject.figure.title);

async function standalone(subject: Subject): Promise<string> {
  const { wasm, notices } = await loadAssets();
  const [title, link] = [subject.figure.title, writePairs(state(subject))];
  return embedDocument({
    title,
    link,
    assets: { wasm, notices },
    script: `(${llobScript.toString()})()`,
    picture: picture(subject),
  });
}

function png(subject: Subject): string {
  const canvas = h("canvas");
  draw(subject.plot, view(subject), canvas, 2);
  return canvas.toDataURL("image/png");
}

export const EXPORTS: Record<string, Export> = {
  link: {
    label: "Link",
    hint: "Opens this figure alone, as it is now.",
    live: true,
    make: (subject) => embedLink(embedUrl(), state(subject)),
  },
  iframe: {
    label: "Iframe",
    hint: "For course sites and slides, even where scripts are stripped.",
    live: true,
    make: (subject) => iframeSnippet(embedUrl(), subject.figure, state(subject)),
  },
  element: {
    label: "Element",
    hint: "For a page of your own. The script is needed once, however many figures follow.",
    live: true,
    make: (subject) => elementSnippet(sibling("llob-figure.js"), state(subject)),
  },
  html: {
    label: "HTML file",
    hint: "One file that works by double-click, with no network.",
    file: ["html", "text/html"],
    live: true,
    make: standalone,
  },
  svg: {
    label: "SVG",
    hint: "A vector picture, for papers and notes.",
    file: ["svg", "image/svg+xml"],
    live: false,
    make: picture,
  },
  png: {
    label: "PNG",
    hint: "A picture at twice the resolution, for slides.",
    file: ["png", "image/png"],
    live: false,
    make: png,
  },
  csv: {
    label: "CSV",
    hint: "Every point drawn, with the parameters and the units.",
    file: ["csv", "text/csv"],
    live: false,
    make: ({ figure, params, plot }) => toCsv(figure, params, plot),
  },
};
