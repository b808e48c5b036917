/** MathJax, set up to turn TeX into MathML and into SVG with the STIX Two font. It runs only in the build. */

import { MathJaxStix2Font } from "@mathjax/mathjax-stix2-font/js/svg.js";
import type { LiteElement } from "@mathjax/src/js/adaptors/lite/Element.js";
import { liteAdaptor } from "@mathjax/src/js/adaptors/liteAdaptor.js";
import { STATE } from "@mathjax/src/js/core/MathItem.js";
import type { MmlNode } from "@mathjax/src/js/core/MmlTree/MmlNode.js";
import { SerializedMmlVisitor } from "@mathjax/src/js/core/MmlTree/SerializedMmlVisitor.js";
import { RegisterHTMLHandler } from "@mathjax/src/js/handlers/html.js";
import { TeX } from "@mathjax/src/js/input/tex.js";
import "@mathjax/src/js/input/tex/ams/AmsConfiguration.js";
import "@mathjax/src/js/input/tex/base/BaseConfiguration.js";
import "@mathjax/src/js/input/tex/bbox/BboxConfiguration.js";
import "@mathjax/src/js/input/tex/configmacros/ConfigMacrosConfiguration.js";
import "@mathjax/src/js/input/tex/html/HtmlConfiguration.js";
import { mathjax } from "@mathjax/src/js/mathjax.js";
import { SVG } from "@mathjax/src/js/output/svg.js";

const adaptor = liteAdaptor();
RegisterHTMLHandler(adaptor);

const output = new SVG({ fontData: MathJaxStix2Font, fontCache: "global", linebreaks: { inline: false } });
const converter = mathjax.document("", {
  InputJax: new TeX({
    packages: ["base", "ams", "bbox", "configmacros", "html"],
    // The box behind a coloured term is what a pointer rests on, and what lights up.
    macros: { ink: ["\\class{ink-#1}{\\bbox[transparent]{#2}}", 2] },
    formatError(_: unknown, { message }: { message: string }): never {
      throw new Error(message);
    },
  }),
  OutputJax: output,
});

/** MathML with none of MathJax's own attributes, and no space between its tags. */
export function toMathml(tex: string, display: boolean): string {
  const tree = converter.convert(tex, { display, end: STATE.CONVERT }) as MmlNode;
  return new SerializedMmlVisitor()
    .visitTree(tree)
    .replace(/ (xmlns|data-[\w-]+)="[^"]*"/g, "")
    .replace(/>\s+</g, "><")
    .replace(/&#x([0-9A-F]{2,});/g, (_, code: string) => String.fromCodePoint(parseInt(code, 16)));
}

/** The `<svg>` element of a formula. It draws its glyphs with `<use>`, and `glyphPaths` has their outlines. */
export function toSvg(tex: string, display: boolean): LiteElement {
  return adaptor.firstChild(converter.convert(tex, { display }) as LiteElement) as LiteElement;
}

/** The outline of every glyph that has been used so far, by its id. */
export function glyphPaths(): Map<string, string> {
  const { children } = output.fontCache.getCache() as LiteElement;
  return new Map((children as LiteElement[]).map(({ attributes: { id, d } }) => [String(id), String(d)]));
}
