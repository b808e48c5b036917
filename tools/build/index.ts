/** Writes `dist/`. Intermediate files go to `build/`. */

import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { embedDocument } from "../../www/embed/document.ts";
import { assetsScript } from "../../www/engine/assets.ts";
import { consult } from "./engine.ts";
import { codeNotices, fontNotices } from "./notices.ts";
import { buildPage } from "./page.ts";
import { classicScript, command, declarations, library } from "./scripts.ts";
import { buildWasm } from "./wasm.ts";

function write(path: string, content: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

export async function buildAll(): Promise<void> {
  console.error("Building llob. The first time takes a few minutes.");
  const { module, zipped } = await buildWasm("llob", "build/wasm");
  const engine = await consult(module);
  const figures = [...engine.figures.values()];
  write("build/catalogue.json", JSON.stringify(figures.map(({ spec }) => spec)));
  write("build/palette.css", engine.palette);

  const [wasm, notices] = [zipped.toString("base64"), codeNotices()];
  const stills = Object.fromEntries(figures.map(({ spec, svg }) => [spec.id, svg]));
  const pictures = gzipSync(JSON.stringify(stills), { level: 9 }).toString("base64");
  const script = await classicScript("www/figure/main.ts");
  const banner = `/*\n${notices}\n*/\n`;
  const files: Record<string, string> = {
    "index.html": await buildPage(engine),
    "llob-page.js": await classicScript("www/page/main.ts"),
    "llob-solver.js": assetsScript({ wasm, notices }),
    "embed.html": embedDocument({
      title: "llob",
      link: "figure=decay",
      assets: { wasm, notices, pictures },
      script,
    }),
    "llob-figure.js": `${assetsScript({ wasm, notices, pictures })}\n${script}`,
    "llob.js": banner + (await library(wasm)),
    "llob.d.ts": declarations(),
    "cli.js": `${await command(wasm)}\n${banner}`,
    "NOTICES.txt": `${notices}\n\n${fontNotices()}\n`,
    ...Object.fromEntries(figures.map(({ spec, svg }) => [`figures/${spec.id}.svg`, svg])),
  };
  rmSync("dist", { recursive: true, force: true });
  for (const [name, content] of Object.entries(files)) write(`dist/${name}`, content);
  chmodSync("dist/cli.js", 0o755);
}
