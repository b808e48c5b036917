/** Cuts the fonts down to the characters that the page uses. */

import { readFileSync } from "node:fs";
import subsetFont from "subset-font";

/** What live sentences and messages may add to the text. */
const ALWAYS = "0123456789.,%−e\u202f";

/** `npm run dev` cuts a face again only when its letters change. */
const cut = new Map<string, Promise<string>>();

function face(...[family, source, variant, text, features]: Parameters<typeof cutFace>): Promise<string> {
  const letters = [...new Set(text)].sort().join("");
  const key = source + variant + letters;
  const rule = cut.get(key) ?? cutFace(family, source, variant, letters, features);
  cut.set(key, rule);
  return rule;
}

async function cutFace(
  family: string,
  source: string,
  variant: string,
  text: string,
  features: string[],
): Promise<string> {
  const font = readFileSync(`node_modules/@fontsource/${source}/files/${source}-latin-${variant}.woff2`);
  const [weight, style] = variant.split("-");
  const data = await subsetFont(font, text, {
    targetFormat: "woff2",
    keepFeatures: features,
    noHinting: true,
  });
  // Inlined, a font is there for the first paint, so the text never moves to make way for it.
  return `@font-face{font-family:"${family}";font-weight:${weight};font-style:${style};src:url(data:font/woff2;base64,${data.toString("base64")})}`;
}

/** The `@font-face` rules. */
export function subsetFonts(page: Document): Promise<string[]> {
  const textOf = (selector: string): string =>
    [...page.querySelectorAll(selector)].map((element) => element.textContent).join("");
  // The text face has no Greek and few signs. Formulas bring their own glyphs.
  const words = page.body.cloneNode(true) as Element;
  for (const formula of words.querySelectorAll(".maths")) formula.remove();
  const body = words.textContent ?? "";
  const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
  const prose = (variant: string, text: string): Promise<string> =>
    face("llob text", "stix-two-text", variant, text, ["kern", "liga"]);
  return Promise.all([
    prose("400-normal", body + ascii + ALWAYS),
    prose("400-italic", textOf("em, i, cite, .question, .prompt p")),
    prose(
      "600-normal",
      textOf("h1, h2, h3, b, dfn, dt, th, .verdict, .contents") + ALWAYS + "*abcdefghijklmnopqrstuvwxyz",
    ),
    face("llob maths", "stix-two-math", "400-normal", `${body.replace(/[ -~]/g, "")}▸†`, []),
  ]);
}
