/** The one wasm instance that every figure on a page draws with. */

import start from "../../build/wasm/llob.js";
import { loadAssets } from "./assets.ts";
import { unpack } from "./unpack.ts";

let instance: Promise<unknown> | undefined;

/** Resolves once the module's functions can be called on this thread. Rejects if wasm is blocked. */
export function started(): Promise<unknown> {
  return (instance ??= loadAssets().then(async ({ wasm }) => start({ module_or_path: await unpack(wasm) })));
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
