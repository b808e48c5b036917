/** A formula as a small SVG. MathJax nests a group for every part of a formula, which would triple the size of
 * the page, so each glyph is placed directly and only the groups of coloured terms are kept. */

import type { LiteElement } from "@mathjax/src/js/adaptors/lite/Element.js";
import { glyphPaths, toSvg } from "./mathjax.ts";

/** MathJax counts this many units to an em. */
const UNITS_PER_EM = 1000;

/** A scale along each axis, and then a shift. MathJax neither turns nor shears. */
type Transform = [scaleX: number, scaleY: number, x: number, y: number];

function compose(outer: Transform, attribute = ""): Transform {
  let [scaleX, scaleY, x, y] = outer;
  for (const [, kind, list = ""] of attribute.matchAll(/(\w+)\(([^)]*)\)/g)) {
    const [first = 0, second] = list.split(/[ ,]+/).map(Number);
    if (kind === "translate") [x, y] = [x + scaleX * first, y + scaleY * (second ?? 0)];
    else if (kind === "scale") [scaleX, scaleY] = [scaleX * first, scaleY * (second ?? first)];
    else throw new Error(`the formula needs a ${kind} transform, which cannot be drawn`);
  }
  return [scaleX, scaleY, x, y];
}

const tidy = (value: number, digits = 0): number => Number(value.toFixed(digits));

function transformAttribute([scaleX, scaleY, x, y]: Transform): string {
  if (scaleX === 1 && scaleY === 1 && !x && !y) return "";
  return ` transform="matrix(${tidy(scaleX, 3)} 0 0 ${tidy(scaleY, 3)} ${tidy(x)} ${tidy(y)})"`;
}

/** MathJax's id for a glyph, made shorter. */
const glyphId = (id: string): string => id.replace(/^#?MJX-STX-/, "tex-");

function flatten({ kind, attributes, children }: LiteElement, outer: Transform): string {
  const own = attributes as Record<string, string | undefined>;
  const transform = compose(outer, own.transform);
  const inside = (base: Transform): string =>
    (children as LiteElement[]).map((child) => flatten(child, base)).join("");
  const copied = (...names: string[]): string => names.map((name) => ` ${name}="${own[name] ?? 0}"`).join("");
  switch (kind) {
    case "g":
      return own.class ? `<g class="${own.class}">${inside(transform)}</g>` : inside(transform);
    case "use":
      return `<use href="#${glyphId(own["xlink:href"] ?? "")}"${transformAttribute(transform)}/>`;
    case "rect": {
      const role = own["data-bgcolor"] ? ' class="term-box"' : "";
      return `<rect${role}${copied("x", "y", "width", "height")}${transformAttribute(transform)}/>`;
    }
    // This clips the straight part of a tall bracket.
    case "svg":
      return `<g${transformAttribute(transform)}><svg${copied("x", "y", "width", "height", "viewBox")}>${inside([1, 1, 0, 0])}</svg></g>`;
    default:
      throw new Error(`the formula has a character that the font lacks, or needs a <${kind}>`);
  }
}

/** The picture of a formula, sized in ems so that it follows the text around it, and its width in ems. */
export function pictureOf(tex: string, display: boolean): { svg: string; width: number } {
  const { attributes, children } = toSvg(tex, display);
  const box = String(attributes.viewBox).split(" ").map(Number);
  const [, top = 0, width = 0, height = 0] = box.map((units) => tidy(units / UNITS_PER_EM, 3));
  const shapes = (children as LiteElement[]).map((child) => flatten(child, [1, 1, 0, 0])).join("");
  const baseline = display ? "" : ` style="vertical-align:${tidy(-(top + height), 3)}em"`;
  return {
    svg: `<svg aria-hidden="true" width="${width}em" height="${height}em" viewBox="${box.join(" ")}"${baseline}>${shapes}</svg>`,
    width,
  };
}

/** The outlines of the glyphs that a page's formulas use. The page must hold this once. */
export function glyphsFor(page: Document): string {
  const used = new Set([...page.querySelectorAll(".maths use")].map((use) => use.getAttribute("href")));
  const paths = [...glyphPaths()]
    .filter(([id]) => used.has(`#${glyphId(id)}`))
    .map(([id, outline]) => `<path id="${glyphId(id)}" d="${outline}"/>`);
  return `<svg class="glyphs" aria-hidden="true"><defs>${paths.sort().join("")}</defs></svg>`;
}
