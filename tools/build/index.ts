/** Writes `dist/`. Intermediate files go to `build/`. */

import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { embedDocument, STOCK_LINK } from "../../www/embed/document.ts";
import { assetsScript } from "../../www/engine/assets.ts";
import { step } from "../setup/shell.ts";
import { declarations, parameterTypes } from "./declarations.ts";
import { consult } from "./engine.ts";
import { codeNotices, comment, fontNotices, packageNotices } from "./notices.ts";
import { buildPage } from "./page.ts";
import { printers } from "./printers.ts";
import { classicScript, command, library } from "./scripts.ts";
import { singleFile } from "./single.ts";
import { buildWasm } from "./wasm.ts";

function write(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

const pack = (text: string): string => gzipSync(text, { level: 9 }).toString("base64");

export async function buildAll(): Promise<void> {
  console.error("Building llob. The first time takes a few minutes.");
  const { module, zipped } = await buildWasm("llob", "build/wasm");
  step("Solving the figures");
  const engine = await consult(module);
  const figures = [...engine.figures.values()];
  const specs = figures.map(({ spec }) => spec);
  write("build/catalogue.json", JSON.stringify(specs));
  write("build/parameters.ts", parameterTypes(specs));
  write("build/palette.css", engine.palette);

  step("Bundling the scripts");
  const { text: script, inputs } = await classicScript("www/figure/main.ts");
  const [wasm, notices] = [zipped.toString("base64"), `${codeNotices()}\n\n${packageNotices(inputs)}`];
  const pictures = pack(JSON.stringify(Object.fromEntries(figures.map(({ spec, svg }) => [spec.id, svg]))));
  const assets = { wasm, notices, pictures, script: pack(script) };
  const [printerFiles, printerNotices] = await printers(notices);
  const allNotices = `${notices}\n\n${fontNotices()}\n\n${printerNotices}\n`;
  const files: Record<string, string> = {
    "llob-page.js": (await classicScript("www/page/main.ts")).text,
    "llob-solver.js": assetsScript({ wasm, notices }),
    "embed.html": embedDocument({ title: "llob", link: STOCK_LINK, assets, script }),
    "llob-figure.js": `${assetsScript(assets)}\n${script}`,
    "llob.js": comment(notices) + (await library(wasm)),
    "cli.js": `${await command(wasm)}\n${comment(notices)}`,
    "NOTICES.txt": allNotices,
    ...printerFiles,
    ...Object.fromEntries(figures.map(({ spec, svg }) => [`figures/${spec.id}.svg`, svg])),
  };

  step("Typesetting the article");
  const page = await buildPage(engine);
  const solver = assetsScript({ wasm, notices, script: assets.script });
  const article = singleFile({ page, files: { ...files, "llob-solver.js": solver }, notices: allNotices });
  step("Writing the types");
  Object.assign(files, declarations(), { "index.html": page, "article.html": article });

  rmSync("dist", { recursive: true, force: true });
  for (const [name, content] of Object.entries(files)) write(`dist/${name}`, content);
  chmodSync("dist/cli.js", 0o755);
}
