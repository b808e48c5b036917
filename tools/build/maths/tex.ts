/** Typesets TeX for a page: a picture for the eye, MathML for a screen reader, and the source beside them. */

import { escapeHtml } from "../../../www/params/text.ts";
import { toMathml } from "./mathjax.ts";
import { pictureOf } from "./picture.ts";

/** The widths of a column, in ems, from which `maths.css` can show an equation on one line. */
const ONE_LINE_WIDTHS = [20, 22, 24, 26];

/** Plain TeX: `\ink{price}{x}` becomes `{x}`. */
const withoutInks = (tex: string): string => tex.replace(/\\ink\{\w+\}/g, "");

/** The MathML of a formula. Its `alttext` is the TeX. */
export function mathmlOf(tex: string, display = false): string {
  const source = withoutInks(tex.trim());
  return toMathml(source, display).replace("<math", () => `<math alttext="${escapeHtml(source)}"`);
}

const formula = (pictures: string, mathml: string, more = ""): string =>
  `<span class="maths${more}">${pictures}<span class="spoken">${mathml}</span></span>`;

export function typeset(tex: string, display = false): string {
  return formula(pictureOf(tex, display).svg, mathmlOf(tex, display));
}

/** An equation in rows, which takes one line where its column is wide enough. */
export function typesetJoining(tex: string): string {
  const joined = tex
    .replace(/\\(begin|end)\{(aligned|gathered)\}|\{\}&|&\{\}|&/g, "")
    .replace(/\\\\/g, tex.includes("gathered") ? "\\quad" : "");
  const line = pictureOf(joined, true);
  const needs = ONE_LINE_WIDTHS.find((width) => width >= line.width);
  if (!needs) return typeset(tex, true);
  return formula(line.svg + pictureOf(tex, true).svg, mathmlOf(joined, true), ` joins joins-${needs}`);
}
