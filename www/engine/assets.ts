import { SolverMissing } from "./errors.ts";

/** What the build puts beside the code, in a script that may arrive before this one or after it. */
export interface Assets {
  /** The wasm module, packed. */
  wasm: string;
  /** The licences of what is bundled. */
  notices: string;
  /** Packed JSON of an SVG for each figure, to show where wasm cannot run. */
  pictures?: string;
  /** The element's own script, packed, for the file that Share saves. A bundler may rewrite the code
   * that is running, but it leaves a string alone. */
  script?: string;
}

declare global {
  var llobAssets: Assets | undefined;
}

export const ASSETS_EVENT = "llob-assets";

/** The script that delivers `assets`. `<` is escaped so that it can be inlined in HTML, and a
 * server that imports it has no events. */
export function assetsScript(assets: Assets): string {
  const json = JSON.stringify(assets).replaceAll("<", "\\u003c");
  return `globalThis.llobAssets=${json};globalThis.dispatchEvent?.(new Event("${ASSETS_EVENT}"));`;
}

/** Resolves when the assets are there, and rejects if the page finishes loading without them. */
export function loadAssets(): Promise<Assets> {
  return new Promise((resolve, reject) => {
    const settle = (): void => {
      if (globalThis.llobAssets) resolve(globalThis.llobAssets);
      else reject(new SolverMissing("the script that holds the solver did not load"));
    };
    if (globalThis.llobAssets || document.readyState === "complete") return settle();
    addEventListener(ASSETS_EVENT, settle, { once: true });
    addEventListener("load", settle, { once: true });
  });
}
