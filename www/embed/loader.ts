/** Finds the other scripts of `dist/`, and runs one when it is wanted. */

import { h } from "../controls/dom.ts";
import { PARTS } from "../engine/parts.ts";
import { trusted } from "../engine/trusted.ts";
import { embedRoot, STOCK_LINK } from "./document.ts";

declare global {
  /** Set by a host that has the parts at no address, as a notebook's kernel does. */
  var llobFetchPart: ((name: string) => Promise<string | undefined>) | undefined;
}

const isAddress = (url: string): boolean => /^(https?|file):/.test(url);
const script = document.currentScript as HTMLScriptElement | null;
export const source = script?.src ?? "";
export const sourceName = isAddress(source) ? new URL(source).pathname.split("/").at(-1) : undefined;
export const ownAddress = (): string | undefined =>
  isAddress(location.href) ? location.href.replace(/#.*/, "") : undefined;

/** The scripts of the article and of its page of figures come with all of `dist/`. */
export const hasAllParts = sourceName === "llob-page.js" || sourceName === "llob-overview.js";

/** Where a file would be, if this script is one of the build's own. A saved figure has no fellows. */
export function addressOfPart(name: string): string | undefined {
  const isStock = embedRoot()?.dataset.llobEmbed === STOCK_LINK;
  const home = hasAllParts || sourceName === PARTS.element ? source : isStock ? ownAddress() : undefined;
  return home && new URL(name, home).href;
}

/** The article as one file carries its parts as text. */
export const inlinedPart = (name: string): string | undefined =>
  document.querySelector(`script[data-llob-part="${name}"]`)?.textContent ?? undefined;

function runScript({ src, text }: { src?: string; text?: string }): Promise<void> {
  return new Promise((resolve) => {
    const script = h("script");
    if (src) script.src = trusted().createScriptURL(src);
    if (text) script.text = trusted().createScript(text);
    script.onload = script.onerror = (): void => resolve();
    document.head.append(script);
    script.remove();
    if (text) resolve();
  });
}

/** Runs one of the parts, if it is there. The caller looks for what it should have left. */
export async function loadPart(name: string): Promise<void> {
  const src = addressOfPart(name);
  const text = inlinedPart(name) ?? (src ? undefined : await globalThis.llobFetchPart?.(name));
  if (text) await runScript({ text });
  else if (src) await runScript({ src });
}
