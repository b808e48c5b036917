/** The one wasm instance that every figure on a page draws with. */

import start from "../../build/wasm/llob.js";
import { loadAssets } from "./assets.ts";
import { unpack } from "./unpack.ts";

let bytes: Promise<Uint8Array<ArrayBuffer>> | undefined;
let instance: Promise<unknown> | undefined;

export function moduleBytes(): Promise<Uint8Array<ArrayBuffer>> {
  return (bytes ??= loadAssets().then((assets) => unpack(assets.wasm)));
}

/** Resolves once the module's functions can be called on this thread. Rejects if wasm is blocked. */
export function started(): Promise<unknown> {
  return (instance ??= moduleBytes().then((module) => start({ module_or_path: module })));
}

/** The stored picture of a figure as a URL, if this build has one. */
export async function storedPicture(figure: string): Promise<string | undefined> {
  const { pictures } = await loadAssets();
  if (!pictures) return undefined;
  const svg = (JSON.parse(new TextDecoder().decode(await unpack(pictures))) as Record<string, string>)[
    figure
  ];
  return svg && `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
