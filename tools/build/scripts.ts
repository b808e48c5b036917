/** Bundles the TypeScript and the style sheets. */

import { resolve } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import manifest from "../../package.json" with { type: "json" };

/** The oldest browsers that have wasm SIMD, container queries, `:has` and constructed style sheets.
 * The bundler adds the prefixes that they need. */
const BROWSERS = ["chrome111", "edge111", "firefox121", "safari16.4", "ios16.4"];

const COMMON: BuildOptions = {
  bundle: true,
  minify: true,
  write: false,
  target: ["es2022", ...BROWSERS],
  charset: "utf8",
  logLevel: "error",
};

export interface Bundle {
  text: string;
  /** The files that went into it. */
  inputs: string[];
}

export async function bundle(entry: string, options: BuildOptions = {}): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: [entry],
    ...options,
    metafile: true,
  });
  const kept = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  return { text: outputFiles?.[0]?.text.trim() ?? "", inputs: kept };
}

export const styleSheet = async (entry: string): Promise<string> => (await bundle(entry)).text;

const sheetsAsText: Plugin = {
  name: "sheets-as-text",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: await styleSheet(path),
      loader: "text",
    })),
};

/** A script for a page. It does nothing where there is none, as when a server imports it. It is ASCII,
 * since a host page may declare any encoding. `bindings` is the path of the wasm module's. */
export async function classicScript(entry: string, bindings: string): Promise<Bundle> {
  const bound: Plugin = {
    name: "bindings",
    setup(bundler) {
      const path = resolve(bindings);
      bundler.onResolve({ filter: /build\/wasm\/llob\.js$/ }, () => ({ path }));
    },
  };
  const worker = await bundle("www/engine/worker.ts", { plugins: [bound] });
  const define = { WORKER_SOURCE: JSON.stringify(worker.text) };
  const { text, inputs } = await bundle(entry, { define, charset: "ascii", plugins: [bound, sheetsAsText] });
  return { text: `if(typeof customElements!="undefined"){${text}}`, inputs };
}

export async function library(packedWasm: string): Promise<string> {
  const define = { PACKED_WASM: JSON.stringify(packedWasm) };
  return (await bundle("www/api/index.ts", { format: "esm", minify: false, define })).text;
}

export async function command(packedWasm: string): Promise<string> {
  const { text } = await bundle("www/cli/main.ts", {
    format: "esm",
    platform: "node",
    define: { PACKED_WASM: JSON.stringify(packedWasm), VERSION: JSON.stringify(manifest.version) },
    banner: { js: "#!/usr/bin/env node" },
  });
  return text;
}
