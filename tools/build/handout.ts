/** Assembles `dist/handout.html`, which is one file. A saved handout takes its style sheet and its solver. */

import { readFileSync } from "node:fs";
import { assetsScript, type Assets } from "../../www/engine/assets.ts";
import { escapeHtml } from "../../www/params/text.ts";
import { comment, fontNotices, packageNotices, read } from "./notices.ts";
import { classicScript, styleSheet } from "./scripts.ts";
import { escapeScript } from "./single-file.ts";

const KATEX = "node_modules/katex/";
const TEXT_FONT = "node_modules/@fontsource/stix-two-text/";

const inlined = (path: string): string =>
  `url(data:font/woff2;base64,${readFileSync(path).toString("base64")})`;

/** The article's typeface. An author may write anything, so it is cut only by alphabet. */
function textFaces(): string {
  const ranges = JSON.parse(read(`${TEXT_FONT}unicode.json`)) as Record<string, string>;
  const faces = ["latin", "latin-ext", "greek", "cyrillic"].flatMap((alphabet) =>
    ["400-normal", "400-italic", "600-normal"].map((variant) => {
      const [weight, style] = variant.split("-");
      const source = inlined(`${TEXT_FONT}files/stix-two-text-${alphabet}-${variant}.woff2`);
      return `@font-face{font-family:"llob text";font-weight:${weight};font-style:${style};unicode-range:${ranges[alphabet]};src:${source}}`;
    }),
  );
  return faces.join("");
}

const mathsStyles = (): string =>
  read(`${KATEX}dist/katex.min.css`).replace(
    /src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g,
    (_, path: string) => `src:${inlined(`${KATEX}dist/${path}`)}`,
  );

/** The page, and the notices of the packages that only it bundles. */
export async function buildHandout(
  bindings: string,
  { wasm, notices, script }: Assets,
): Promise<[html: string, notices: string]> {
  const editor = await classicScript("www/handout/main.ts", bindings);
  const own = packageNotices(editor.inputs.filter((path) => !path.includes("fflate")));
  const styles =
    comment(`${fontNotices()}\n\n${packageNotices([KATEX])}`) +
    textFaces() +
    mathsStyles() +
    (await styleSheet("www/styles/handout.css"));
  const head = [
    `<style id="handout-styles">${styles}</style>`,
    `<style>${await styleSheet("www/styles/handout-editor.css")}</style>`,
    ...[assetsScript({ wasm, notices, ...(script && { script }) }), comment(own) + editor.text].map(
      (code) => `<script>${escapeScript(code)}</script>`,
    ),
  ];
  const html = readFileSync("www/handout/shell.html", "utf8")
    .replace(/\s*<!-- build: example -->\s*/, () => escapeHtml(`${read("www/handout/example.md")}\n`))
    .replace("<!-- build: head -->", () => head.join("\n"));
  return [html, own];
}
