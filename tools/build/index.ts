/** Writes `dist/`. Intermediate files go to `build/`. */

import { chmodSync, rmSync } from "node:fs";
import { assetsScript } from "../../www/engine/assets.ts";
import { PARTS } from "../../www/engine/parts.ts";
import { step } from "../setup/shell.ts";
import { classKit } from "./class-kit.ts";
import { solveAndWriteCatalogue } from "./engine.ts";
import { writeAll } from "./files.ts";
import { buildHandout } from "./handout.ts";
import { comment, fontNotices } from "./notices.ts";
import { buildOverview } from "./overview.ts";
import { buildPage } from "./page.ts";
import { printers } from "./printers.ts";
import { command, library } from "./scripts.ts";
import { singleFile } from "./single-file.ts";
import { siteScripts } from "./site.ts";
import { unpacker } from "./unpacker.ts";
import { buildWasm } from "./wasm.ts";

type Written = Record<string, string | Uint8Array>;

/** Builds what the article, the library and the command need. `rest` builds the other files. */
export async function buildArticle(): Promise<{ files: Written; rest: () => Promise<Written> }> {
  console.error("Building llob. The first time takes a few minutes.");
  const built = await buildWasm("llob", "build/wasm");
  step("Solving the figures");
  const engine = await solveAndWriteCatalogue(built);

  step("Bundling the scripts, and typesetting the article");
  // If the text has a mistake, no bundle is under way, so the bundler prints nothing over the message.
  const page = await buildPage(engine);
  const { files, assets } = await siteScripts(built, engine);
  const { wasm, notices, script } = assets;
  const [printerFiles, printerNotices] = await printers(notices);

  async function rest(): Promise<Written> {
    const unpacking = buildWasm("llob-unpack", "build/wasm").then(unpacker);
    step("Writing the types and the class kit");
    const [[unpackFiles, unpackNotices], [handout, handoutNotices], types] = await Promise.all([
      unpacking,
      buildHandout(built.bindings, assets),
      // Loading the TypeScript compiler takes a second, which the article need not wait for.
      import("./declarations.ts").then(({ declarations }) => declarations()),
    ]);
    const allNotices = `${[notices, fontNotices(), printerNotices, unpackNotices, handoutNotices].join("\n\n")}\n`;
    const solver = assetsScript({ wasm, notices, script });
    const parts = { ...files, ...printerFiles, ...unpackFiles, [PARTS.solver]: solver };
    const article = singleFile({ page, files: parts, notices: allNotices });
    return {
      ...types,
      ...(await classKit(engine, built.bindings, assets, article)),
      ...unpackFiles,
      "handout.html": handout,
      "article.html": article,
      "NOTICES.txt": allNotices,
    };
  }

  return {
    files: {
      ...files,
      ...printerFiles,
      "index.html": page,
      "figures.html": await buildOverview(engine, page),
      "llob.js": comment(notices) + (await library(wasm)),
      "cli.js": `${await command(wasm)}\n${comment(notices)}`,
    },
    rest,
  };
}

export function replaceSite(site: string, files: Written): void {
  rmSync(site, { recursive: true, force: true });
  writeAll(site, files);
  chmodSync(`${site}/cli.js`, 0o755);
}

export async function buildAll(site = "dist"): Promise<void> {
  const { files, rest } = await buildArticle();
  replaceSite(site, { ...files, ...(await rest()) });
}
