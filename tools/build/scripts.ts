/** Bundles the TypeScript and the style sheets. */

import { build, type BuildOptions, type Plugin } from "esbuild";
import ts from "typescript";

const COMMON: BuildOptions = {
  bundle: true,
  minify: true,
  write: false,
  target: "es2022",
  charset: "utf8",
  logLevel: "error",
};

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles } = await build({ ...COMMON, entryPoints: [entry], ...options });
  return outputFiles?.[0]?.text.trim() ?? "";
}

export const styleSheet = (entry: string): Promise<string> => bundle(entry);

const sheetsAsText: Plugin = {
  name: "sheets-as-text",
  setup: (bundler) =>
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: await styleSheet(path),
      loader: "text",
    })),
};

/** A classic script, wrapped in a function that can print itself: see `www/share/exports.ts`.
 * It is ASCII, since a host page may declare any encoding. */
export async function classicScript(entry: string): Promise<string> {
  const define = { WORKER_SOURCE: JSON.stringify(await bundle("www/engine/worker.ts")) };
  return `(function llobScript(){${await bundle(entry, { define, charset: "ascii", plugins: [sheetsAsText] })}})();`;
}

export function library(packedWasm: string): Promise<string> {
  return bundle("www/api/index.ts", {
    format: "esm",
    minify: false,
    define: { PACKED_WASM: JSON.stringify(packedWasm) },
  });
}

export function command(packedWasm: string): Promise<string> {
  const define = { PACKED_WASM: JSON.stringify(packedWasm) };
  return bundle("www/cli/main.ts", {
    format: "esm",
    platform: "node",
    define,
    banner: { js: "#!/usr/bin/env node" },
  });
}

/** The library's types as one file: its functions, and the interfaces that they mention. */
export function declarations(): string {
  const declare = (path: string): string =>
    ts.transpileDeclaration(ts.sys.readFile(path) ?? "", {}).outputText;
  const shared =
    declare("www/engine/types.ts").match(
      /\/\*\*[^\n]*\*\/\nexport interface (Leg|ScheduleFile) \{.*?\n\}\n/gs,
    ) ?? [];
  const own = ["www/api/types.ts", "www/api/index.ts"].map((path) =>
    declare(path).replace(/^(import|export) type [{*].*\n/gm, ""),
  );
  return [...shared, ...own].join("");
}
