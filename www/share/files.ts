/** Which of the other files of `dist/` are within reach. A host may have copied only one, bundled it,
 * or pasted it into a frame that has no address. */

import { h } from "../controls/dom.ts";
import { embedRoot, MARK, PROBE, STOCK_LINK } from "../embed/document.ts";
import { PARTS } from "./parts.ts";

/** A file that has not answered within this time is taken to be missing. */
const PATIENCE_MS = 8000;

/** A frame's message can arrive this long after the frame has loaded. */
const LAG_MS = 250;

const isAddress = (url: string): boolean => /^(https?|file):/.test(url);
const source = (document.currentScript as HTMLScriptElement | null)?.src ?? "";
const sourceName = isAddress(source) ? new URL(source).pathname.split("/").at(-1) : undefined;
const ownAddress = (): string | undefined =>
  isAddress(location.href) ? location.href.replace(/#.*/, "") : undefined;

/** The article's script comes with all of `dist/`. */
const complete = sourceName === "llob-page.js";

/** Where a file would be, if this script is one of the build's own. A saved figure has no fellows. */
function beside(name: string): string | undefined {
  const isStock = embedRoot()?.dataset.llobEmbed === STOCK_LINK;
  const home = complete || sourceName === PARTS.element ? source : isStock ? ownAddress() : undefined;
  return home && new URL(name, home).href;
}

/** The article as one file carries its parts as text. */
const carried = (name: string): string | undefined =>
  document.querySelector(`script[data-llob-part="${name}"]`)?.textContent ?? undefined;

function runScript(attributes: Record<string, string>, text?: string): Promise<void> {
  return new Promise((resolve) => {
    const script = h("script", attributes, text);
    script.onload = script.onerror = (): void => resolve();
    document.head.append(script);
    script.remove();
    if (text) resolve();
  });
}

/** Runs one of the parts, if it is there. The caller looks for what it should have left. */
export async function loadPart(name: string): Promise<void> {
  const [text, src] = [carried(name), beside(name)];
  if (text) await runScript({}, text);
  else if (src) await runScript({ src });
}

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
  if (complete) return true;
  const readable = url.startsWith("http") && new URL(url).origin === origin;
  const found = readable ? fetch(url).then(async (file) => (await file.text()).includes(MARK)) : tried();
  const late = new Promise<boolean>((resolve) => setTimeout(resolve, PATIENCE_MS, false));
  return Promise.race([found.catch(() => false), late]);
}

async function findEmbed(): Promise<string | undefined> {
  // An embed page can show any figure, whatever its own name.
  if (embedRoot()) return ownAddress();
  const url = beside("embed.html");
  return url && (await isThere(url, () => frameAnswers(url))) ? url : undefined;
}

async function findElement(): Promise<string | undefined> {
  if (sourceName === PARTS.element) return source;
  const url = beside(PARTS.element);
  const delivers = async (): Promise<boolean> => {
    const before = globalThis.llobAssets;
    await loadPart(PARTS.element);
    return globalThis.llobAssets !== before;
  };
  return url && (await isThere(url, delivers)) ? url : undefined;
}

async function findPdf(): Promise<boolean> {
  if (globalThis.llobPdf ?? carried(PARTS.pdf)) return true;
  const url = beside(PARTS.pdf);
  return !!url && isThere(url, async () => (await loadPart(PARTS.pdf), !!globalThis.llobPdf));
}

export interface Reach {
  /** The address of `embed.html`. */
  embed: string | undefined;
  /** The address of `llob-figure.js`. */
  element: string | undefined;
  /** Whether `llob-pdf.js` can be loaded. */
  pdf: boolean;
}

let reach: Promise<Reach> | undefined;

/** Looks once, when a reader first opens Share. */
export function withinReach(): Promise<Reach> {
  return (reach ??= Promise.all([findEmbed(), findElement(), findPdf()]).then(([embed, element, pdf]) => ({
    embed,
    element,
    pdf,
  })));
}

/** Whether an address works only on this computer. */
export function isLocal(url: string): boolean {
  return !/^https?:/.test(url) || /^https?:\/\/(localhost|127\.|\[::1\])/.test(url);
}
