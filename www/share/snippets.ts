/** The text that puts a figure on another page. */

import type { FigureSpec } from "../engine/types.ts";
import { controlsInEms, FONT_SIZE, printView } from "../params/size.ts";
import { writePairs, type Pair } from "../params/link.ts";
import { escapeHtml } from "../params/text.ts";

export function embedLink(embedUrl: string, state: Pair[]): string {
  return `${embedUrl}#${writePairs(state)}`;
}

export function iframeSnippet(embedUrl: string, figure: FigureSpec, state: Pair[]): string {
  const below =
    Math.round(FONT_SIZE * controlsInEms(figure)) +
    (figure.remark || figure.origin.kind === "exercise" ? 90 : 0);
  const source = escapeHtml(embedLink(embedUrl, state));
  return `<iframe src="${source}" title="${escapeHtml(figure.title)}" width="100%" height="${printView(figure).height + below}" style="border:0" allow="clipboard-write; fullscreen"></iframe>`;
}

export function elementSnippet(scriptUrl: string, state: Pair[]): string {
  const attributes = state.map(([name, value]) => `${name}="${escapeHtml(value)}"`).join(" ");
  return `<script src="${escapeHtml(scriptUrl)}"></script>\n<llob-figure ${attributes}></llob-figure>`;
}
