/** The Python widget's front end. It is small, since a saved notebook holds it for every figure: the element's
 * script comes from the kernel, once for the page. */

import { unpackText } from "../engine/unpack.ts";
import type { LlobFigureElement } from "../figure/types.ts";

/** What anywidget gives, in Jupyter and in marimo. */
interface Model {
  get(name: string): unknown;
  set(name: string, value: unknown): void;
  save_changes(): void;
  on(event: string, listener: (...given: never[]) => void): void;
  off(event: string, listener: (...given: never[]) => void): void;
  send(message: unknown): void;
}

/** After this long with no answer, the reader is told why the figure is still. */
const PATIENCE_MS = 3000;

const OPTIONS = ["controls", "theme", "size", "pinned"];

declare global {
  /** The script that is on its way, shared by every figure's copy of this module. */
  var llobArriving: Promise<unknown> | undefined;
}

/** A script's text. A busy kernel answers late, and a dead one never. */
function fetchScript(model: Model, script: string): Promise<string> {
  return new Promise((resolve) => {
    const hear = (message: { script?: string }, [bytes]: DataView[]): void => {
      if (message.script !== script) return;
      model.off("msg:custom", hear);
      resolve(new TextDecoder().decode(bytes));
    };
    model.on("msg:custom", hear);
    model.send({ script });
  });
}

async function define(model: Model): Promise<void> {
  const defined = customElements.whenDefined("llob-figure");
  const ask = async (): Promise<void> => {
    const text = await fetchScript(model, "llob-figure.js");
    if (customElements.get("llob-figure")) return;
    const url = URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
    await import(url).finally(() => URL.revokeObjectURL(url));
  };
  // Another figure's kernel may be dead, so each waits only a while for it.
  if (globalThis.llobArriving)
    await Promise.race([defined, new Promise((done) => setTimeout(done, PATIENCE_MS))]);
  if (!customElements.get("llob-figure")) await Promise.race([defined, (globalThis.llobArriving = ask())]);
}

async function showStill(model: Model, place: HTMLElement): Promise<void> {
  const [picture, note] = [new Image(), document.createElement("p")];
  note.textContent = "This figure comes alive once its cell has been run.";
  picture.style.maxWidth = "100%";
  picture.alt = `The figure ${String(model.get("_figure"))}`;
  const still = model.get("_still") as string;
  if (still) picture.src = `data:image/svg+xml,${encodeURIComponent(await unpackText(still))}`;
  if (!place.firstChild) place.append(picture, note);
}

/** Shows the figure, and keeps it and the model in step until `signal` says to stop. */
function connect(model: Model, place: HTMLElement, signal: AbortSignal): void {
  const figure = document.createElement("llob-figure") as LlobFigureElement;
  const names = [...(model.get("_names") as string[]), ...OPTIONS];
  const differs = (name: string): boolean =>
    JSON.stringify(Reflect.get(figure, name) ?? null) !== JSON.stringify(model.get(name));
  let quiet = false;
  /** What one side does must not come back from the other as news. */
  const quietly = (action: () => void) => (): void => {
    if (quiet) return;
    quiet = true;
    try {
      action();
    } finally {
      quiet = false;
    }
  };
  figure.setAttribute("figure", model.get("_figure") as string);
  for (const name of names) {
    const pull = quietly(() => differs(name) && Reflect.set(figure, name, model.get(name)));
    pull();
    model.on(`change:${name}`, pull);
    signal.addEventListener("abort", () => model.off(`change:${name}`, pull));
  }
  const push = quietly(() => {
    for (const name of names.filter(differs)) model.set(name, Reflect.get(figure, name) ?? null);
    model.save_changes();
  });
  figure.addEventListener("change", push);
  // Jupyter would take a slider's keys for its own shortcuts.
  figure.dataset.lmSuppressShortcuts = "true";
  figure.style.maxWidth = "52rem";
  globalThis.llobFetchPart = (name): Promise<string | undefined> =>
    Promise.race([fetchScript(model, name), new Promise<undefined>((done) => setTimeout(done, PATIENCE_MS))]);
  place.replaceChildren(figure);
}

export default {
  render({ model, el }: { model: Model; el: HTMLElement }): () => void {
    const stop = new AbortController();
    const waiting = setTimeout(() => void showStill(model, el), PATIENCE_MS);
    define(model).then(
      () => (clearTimeout(waiting), stop.signal.aborted || connect(model, el, stop.signal)),
      (error: unknown) => el.append(`The figure's script could not run: ${String(error)}`),
    );
    return () => stop.abort();
  },
};
