/** The text that puts a figure on another page. */

import type { FigureSpec } from "../engine/types.ts";
import { controlsInEms, FONT_SIZE, printView } from "../params/size.ts";
import { writePairs, type Pair } from "../params/link.ts";
import type { Options } from "../params/options.ts";
import { escapeHtml } from "../params/text.ts";

export function embedLink(embedUrl: string, state: Pair[]): string {
  return `${embedUrl}#${writePairs(state)}`;
}

export function iframeSnippet(embedUrl: string, figure: FigureSpec, options: Options, state: Pair[]): string {
  const remark = figure.remark || figure.origin.kind === "exercise" ? 90 : 0;
  const plot = printView(figure, false, 680, FONT_SIZE, options.panel !== undefined).height;
  // A frame holds its type down to what its height has room for.
  const scale = options.size === "large" ? 1.5 : 1;
  const height = Math.round(scale * (plot + FONT_SIZE * controlsInEms(figure, options.controls) + remark));
  const source = escapeHtml(embedLink(embedUrl, state));
  return `<iframe src="${source}" title="${escapeHtml(figure.title)}" width="100%" height="${height}" style="border:0" allow="clipboard-write; fullscreen"></iframe>`;
}

export function elementSnippet(scriptUrl: string, state: Pair[]): string {
  const attributes = state.map(([name, value]) => `${name}="${escapeHtml(value)}"`).join(" ");
  return `<script src="${escapeHtml(scriptUrl)}"></script>\n<llob-figure ${attributes}></llob-figure>`;
}
