/** A handout as one HTML file: its text already typeset, its figures live, and its source for the editor. */

import { h } from "../controls/dom.ts";
import { assetsScript, loadAssets } from "../engine/assets.ts";
import { svgOf } from "../engine/pictures.ts";
import { unpackText } from "../engine/unpack.ts";
import { VIEW, type LlobFigure } from "../figure/element.ts";
import { specOf } from "../figure/prose/tied.ts";
import { FONT_SIZE, printView } from "../params/size.ts";
import { escapeHtml } from "../params/text.ts";
import { sourceScript, titleOf, type Handout } from "./format.ts";
import { Preview } from "./preview.ts";

/** What a reader sees where scripts are blocked, as in a mail program's preview. */
function stillOf(figure: LlobFigure): HTMLElement | string {
  const [{ plot }, spec, panel] = [
    figure[VIEW].area,
    specOf(figure),
    Reflect.get(figure, "panel") as number | undefined,
  ];
  if (!plot || (panel ?? 0) > plot.groups.length) return "";
  const view = { ...printView(spec, false, 680, FONT_SIZE, !!panel), ...(panel && { panel }) };
  return h("img", {
    alt: plot.description,
    src: `data:image/svg+xml,${encodeURIComponent(svgOf(plot, view, spec.title))}`,
  });
}

/** The text as it opens, whatever the author has since done to the figures in the preview. */
async function bodyOf(handout: Handout): Promise<string> {
  const [holder, page] = [h("div", { hidden: true }), new Preview(h("div"))];
  holder.attachShadow({ mode: "closed" }).append(page.element);
  document.body.append(holder);
  try {
    page.show(handout);
    // A shared slider sets its figures once the page is there.
    await new Promise((resolve) => setTimeout(resolve));
    await Promise.allSettled(page.figures.map(({ ready }) => ready));
    for (const figure of page.figures) figure.append(stillOf(figure));
    for (const part of page.element.querySelectorAll("[data-source]")) part.removeAttribute("data-source");
    return page.element.innerHTML;
  } finally {
    holder.remove();
  }
}

export async function savedPage(handout: Handout, styles: string): Promise<string> {
  const { wasm, notices, script = "" } = await loadAssets();
  const tag = (code: string): string => `<script>${code}</script>`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(titleOf(handout))}</title>
<link rel="icon" href="data:,">
${sourceScript(handout)}
<style>${styles}</style>
</head>
<body>
<main class="handout">${await bodyOf(handout)}</main>
<footer class="handout">The figures are llob’s, of the model of Donier, Bonart, Mastromatteo and Bouchaud (arXiv:1412.0141).<span> To edit this page, open it in llob’s handout.html.</span></footer>
${tag(assetsScript({ wasm, notices, script }))}
${tag(await unpackText(script))}
</body>
</html>
`;
}
