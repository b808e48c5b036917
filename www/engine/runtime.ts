/** The one wasm instance that every figure on a page draws with. */

import { gunzipSync } from "fflate";
import { loadAssets } from "./assets.ts";
import { instantiate, instantiateNow } from "./instance.ts";
import { fromBase64, unpack, unpackText } from "./unpack.ts";

let starting: Promise<void> | undefined;
let running = false;

export const isRunning = (): boolean => running;

/** Resolves once the module's functions can be called on this thread. Rejects if wasm is blocked, and for as long as
 * its script is missing. */
export async function started(): Promise<void> {
  const { wasm } = globalThis.llobAssets ?? (await loadAssets());
  return (starting ??= (async (): Promise<void> => {
    if (!running) await instantiate(await unpack(wasm));
    running = true;
  })());
}

/** Starts the module without waiting, since a printer will not. Returns whether it runs. */
export function startNow(): boolean {
  if (running || !globalThis.llobAssets) return running;
  try {
    instantiateNow(new Uint8Array(gunzipSync(fromBase64(globalThis.llobAssets.wasm))));
    running = true;
  } catch {
    // `started` reports why.
  }
  return running;
}

/** The stored picture of a figure as a URL, if this build has one. */
export async function storedPicture(figure: string): Promise<string | undefined> {
  const { pictures } = await loadAssets();
  const svg = pictures && (JSON.parse(await unpackText(pictures)) as Record<string, string>)[figure];
  return svg && `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
