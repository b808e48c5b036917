/** `npm run dev`: serves a draft of the page, builds again what a change touches, and reloads the browser. */

import { watch } from "node:fs";
import { addressOf, serveWherever } from "../www/cli/serve.ts";
import { messageOf } from "../www/engine/errors.ts";
import { classKit } from "./build/class-kit.ts";
import { solveAndWriteCatalogue, type Engine } from "./build/engine.ts";
import { writeAll, type Files } from "./build/files.ts";
import { buildHandout } from "./build/handout.ts";
import { buildOverview } from "./build/overview.ts";
import { buildPage } from "./build/page.ts";
import { printers } from "./build/printers.ts";
import { siteScripts } from "./build/site.ts";
import { unpacker } from "./build/unpacker.ts";
import { draftWasm, type Built } from "./build/wasm.ts";
import { reloader } from "./dev/reload.ts";
import { foldersToWatch, stagesFor, type Stage } from "./dev/stages.ts";

/** A draft is kept out of `dist/`, so that it cannot be published by mistake. */
const SITE = "build/dev/site";

/** An editor saves a file in several steps. */
const SAVE_DELAY_MS = 40;

const NO_ARTICLE = "<!doctype html><p>A draft leaves out the article as one file. Run npm run build.";

const browsers = reloader();
const due = new Set<Stage>(["wasm", "scripts", "page", "class", "handout", "printers", "unpacker"]);
let solved: { built: Built; engine: Engine } | undefined;

async function rebuild(stages: Set<Stage>): Promise<Files> {
  if (stages.has("wasm") || !solved) {
    const built = await draftWasm("llob", "build/dev/wasm");
    solved = { built, engine: await solveAndWriteCatalogue(built) };
  }
  const { built, engine } = solved;
  const parts = await Promise.all([
    stages.has("scripts") ? siteScripts(built, engine).then(({ files }) => files) : {},
    stages.has("page")
      ? buildPage(engine).then(async (page) => ({
          "index.html": page,
          "figures.html": await buildOverview(engine, page),
        }))
      : {},
    stages.has("class")
      ? siteScripts(built, engine).then(({ assets }) => classKit(engine, built.bindings, assets, NO_ARTICLE))
      : {},
    stages.has("handout")
      ? siteScripts(built, engine).then(async ({ assets }) => ({
          "handout.html": (await buildHandout(built.bindings, assets))[0],
        }))
      : {},
    stages.has("printers") ? printers("llob contributors").then(([files]) => files) : {},
    stages.has("unpacker")
      ? draftWasm("llob-unpack", "build/dev/wasm")
          .then(unpacker)
          .then(([files]) => files)
      : {},
  ]);
  return parts.reduce<Files>((all, part) => ({ ...all, ...part }), {});
}

/** What a failed build was meant to do is done with the next change. */
const failed = new Set<Stage>();

async function catchUp(): Promise<void> {
  if (!due.size) return;
  const [stages, began] = [new Set([...due, ...failed]), performance.now()];
  due.clear();
  try {
    writeAll(SITE, browsers.wire(await rebuild(stages)));
    failed.clear();
    console.log(`Built ${[...stages].join(", ")} in ${((performance.now() - began) / 1000).toFixed(1)} s`);
    browsers.reload();
  } catch (error) {
    for (const stage of stages) failed.add(stage);
    console.error(`Not built: ${messageOf(error)}`);
    browsers.complain(messageOf(error));
  }
}

let queue = catchUp();
function changed(path: string): void {
  for (const stage of stagesFor(path)) due.add(stage);
  setTimeout(() => void (queue = queue.then(catchUp)), SAVE_DELAY_MS);
}

// Each folder is watched by itself: on Linux, a recursive watch loses a file that an editor replaces.
const watched = new Set<string>();
function watchFolders(): void {
  for (const folder of foldersToWatch().filter((folder) => !watched.has(folder))) {
    watched.add(folder);
    watch(folder, (_, name) => (watchFolders(), changed(`${folder}/${name}`))).on("error", () =>
      watched.delete(folder),
    );
  }
}
watchFolders();
await queue;
console.log(`llob is at ${addressOf(await serveWherever(SITE, process.env.PORT, browsers.answer))}`);
