/** Which of the other files of `dist/` are within reach. A host may have copied only one, bundled it,
 * or pasted it into a frame that has no address. */

import { h } from "../controls/dom.ts";
import { embedRoot, MARK, PROBE } from "../embed/document.ts";
import {
  addressOfPart,
  inlinedPart,
  hasAllParts,
  loadPart,
  ownAddress,
  source,
  sourceName,
} from "../embed/loader.ts";
import { PARTS } from "../engine/parts.ts";

/** A file that has not answered within this time is taken to be missing. */
const MISSING_AFTER_MS = 8000;

/** A frame's message can arrive this long after the frame has loaded. */
const LAG_MS = 250;

function frameAnswers(url: string): Promise<boolean> {
  const frame = h("iframe", { src: url, name: PROBE, sandbox: "allow-scripts", hidden: true });
  const stop = new AbortController();
  return new Promise<boolean>((resolve) => {
    addEventListener("message", (event) => event.source === frame.contentWindow && resolve(true), stop);
    frame.onload = (): void => void setTimeout(resolve, LAG_MS, false);
    document.body.append(frame);
  }).finally(() => (stop.abort(), frame.remove()));
}

/** Whether the file at `url` is ours. Some servers answer every address with their own page, so a
 * file has to be read; and one from another origin cannot be, so it is `tried` instead. */
async function isThere(url: string, tried: () => Promise<boolean>): Promise<boolean> {
  if (hasAllParts) return true;
  const readable = url.startsWith("http") && new URL(url).origin === origin;
  const found = readable ? fetch(url).then(async (file) => (await file.text()).includes(MARK)) : tried();
  const late = new Promise<boolean>((resolve) => setTimeout(resolve, MISSING_AFTER_MS, false));
  return Promise.race([found.catch(() => false), late]);
}

async function findEmbed(): Promise<string | undefined> {
  // An embed page can show any figure, whatever its own name.
  if (embedRoot()) return ownAddress();
  const url = addressOfPart("embed.html");
  return url && (await isThere(url, () => frameAnswers(url))) ? url : undefined;
}

async function findElement(): Promise<string | undefined> {
  if (sourceName === PARTS.element) return source;
  const url = addressOfPart(PARTS.element);
  const delivers = async (): Promise<boolean> => {
    const before = globalThis.llobAssets;
    await loadPart(PARTS.element);
    return globalThis.llobAssets !== before;
  };
  return url && (await isThere(url, delivers)) ? url : undefined;
}

/** Whether the script `name` can be loaded. `isLoaded` says whether it has been. */
async function findWriter(name: string, isLoaded: () => boolean): Promise<boolean> {
  if (isLoaded() || inlinedPart(name)) return true;
  const url = addressOfPart(name);
  const loads = async (): Promise<boolean> => (await loadPart(name), isLoaded());
  return url ? isThere(url, loads) : loads();
}

export interface AvailableFiles {
  /** The address of `embed.html`. */
  embed: string | undefined;
  /** The address of `llob-figure.js`. */
  element: string | undefined;
  /** Whether `llob-pdf.js` and `llob-gif.js` can be loaded. */
  pdf: boolean;
  gif: boolean;
}

let search: Promise<AvailableFiles> | undefined;

/** Looks once, when a reader first opens Share. A notebook's kernel is asked again, as it may have been busy. */
export function availableFiles(): Promise<AvailableFiles> {
  if (globalThis.llobFetchPart) search = undefined;
  return (search ??= Promise.all([
    findEmbed(),
    findElement(),
    findWriter(PARTS.pdf, () => !!globalThis.llobPdf),
    findWriter(PARTS.gif, () => !!globalThis.llobGif),
  ]).then(([embed, element, pdf, gif]) => ({ embed, element, pdf, gif })));
}

/** Whether an address works only on this computer. */
export function isLocal(url: string): boolean {
  return !/^https?:/.test(url) || /^https?:\/\/(localhost|127\.|\[::1\])/.test(url);
}
