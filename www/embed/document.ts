/** The self-contained page that shows one figure: `embed.html`, and the file that Share saves. */

import { assetsScript, type Assets } from "../engine/assets.ts";
import { escapeHtml } from "../params/text.ts";

/** The link in `embed.html` itself. Notebooks find this text there, and put their own in its place. */
export const STOCK_LINK = "figure=decay";

/** Each file that Share looks for holds this text, as part of its notices. */
export const MARK = "llob contributors";

/** An embed page in a frame of this name only says that it is there. */
export const PROBE = "llob-probe";

export interface Contents {
  title: string;
  /** The figure shown when the page's own address names none. */
  link: string;
  assets: Assets;
  /** The source of `figure/main.ts`. */
  script: string;
  /** An SVG to show where scripts or wasm are blocked. */
  picture?: string;
}

export function embedDocument({ title, link, assets, script, picture }: Contents): string {
  const image = picture
    ? `<img alt="${escapeHtml(title)}" src="data:image/svg+xml,${escapeHtml(encodeURIComponent(picture))}">`
    : "";
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>html,body,main,llob-figure{height:100%;margin:0}main{font:14px sans-serif}img{max-width:100%}h1{position:absolute;clip-path:inset(50%);margin:0;font-size:1px}</style>
</head>
<body>
<main data-llob-embed="${escapeHtml(link)}">
<h1>${escapeHtml(title)}</h1>
${image}
<p>This figure does not move, because scripts are blocked here.</p>
</main>
<script>${assetsScript(assets)}</script>
<script>${script}</script>
</body>
</html>
`;
}

/** The main element, if this script is running in such a page. */
export function embedRoot(): HTMLElement | null {
  return document.querySelector("main[data-llob-embed]");
}
