/** The scripts and the pictures that a browser loads. */

import { gzipSync } from "node:zlib";
import { embedDocument, STOCK_LINK } from "../../www/embed/document.ts";
import { assetsScript, type Assets } from "../../www/engine/assets.ts";
import { PARTS } from "../../www/engine/parts.ts";
import type { Engine } from "./engine.ts";
import type { Files } from "./files.ts";
import { codeNotices, packageNotices } from "./notices.ts";
import { classicScript } from "./scripts.ts";
import type { Built } from "./wasm.ts";

export const pack = (text: string): string => gzipSync(text, { level: 9 }).toString("base64");

export async function siteScripts(built: Built, engine: Engine): Promise<{ files: Files; assets: Assets }> {
  const [element, page, overview] = await Promise.all([
    classicScript("www/figure/main.ts", built.bindings),
    classicScript("www/page/main.ts", built.bindings),
    classicScript("www/overview/main.ts", built.bindings),
  ]);
  const [wasm, script] = [(await built.zipped).toString("base64"), element.text];
  const notices = `${codeNotices()}\n\n${packageNotices(element.inputs)}`;
  const stills = [...engine.figures].map(([id, { svg }]): [string, string] => [id, svg]);
  const assets = {
    wasm,
    notices,
    pictures: pack(JSON.stringify(Object.fromEntries(stills))),
    script: pack(script),
  };
  const files = {
    "llob-page.js": page.text,
    "llob-overview.js": overview.text,
    [PARTS.solver]: assetsScript({ wasm, notices }),
    "embed.html": embedDocument({ title: "llob", link: STOCK_LINK, assets, script }),
    "llob-figure.js": `${assetsScript(assets)}\n${script}`,
    ...Object.fromEntries(stills.map(([id, svg]) => [`figures/${id}.svg`, svg])),
  };
  return { files, assets };
}
