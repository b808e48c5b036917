/** Makes a figure's GIF in the page, a frame at a time, so that the page can show progress and hear Cancel. */

import { h } from "../controls/dom.ts";
import { loadPart } from "../embed/loader.ts";
import { framesOf } from "../engine/compose.ts";
import { PARTS } from "../engine/parts.ts";
import { drawOn } from "../engine/pictures.ts";
import type { Plot } from "../engine/types.ts";
import { savedView } from "../params/size.ts";
import type { Content, Subject } from "./exports.ts";

/** The share of the work that is solving. */
const SOLVING = 0.3;

const asAddress = (blob: Blob): Promise<string> =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve(reader.result as string);
    reader.readAsDataURL(blob);
  });

/** Rejects with the reason of `signal`, once that has been aborted. */
export async function makeGif(
  subject: Subject,
  signal: AbortSignal,
  progress: (share: number) => void,
): Promise<Content> {
  if (!globalThis.llobGif) await loadPart(PARTS.gif);
  if (!globalThis.llobGif) throw new Error(`${PARTS.gif} did not load`);
  const advance = (share: number): void => (signal.throwIfAborted(), progress(share));
  const frames = await framesOf(subject.recipe, subject.sweep, subject.solve, (share) =>
    advance(SOLVING * share),
  );
  const first = frames[0]?.plot as Plot;
  const [view, canvas] = [savedView(subject.recipe.figure, first, subject.format), h("canvas")];
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  let drawn = 0;
  async function pixels(frame: number): Promise<Uint8Array> {
    await new Promise((resolve) => setTimeout(resolve));
    advance(SOLVING + (1 - SOLVING) * Math.min(1, drawn++ / frames.length));
    drawOn(canvas, frames[frame]?.plot as Plot, view, 1);
    return new Uint8Array(context.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
  }
  const [width, height] = [Math.round(view.width), Math.round(view.height)];
  const data = await globalThis.llobGif({ width, height, delays: frames.map(({ delay }) => delay), pixels });
  const src = await asAddress(new Blob([data], { type: "image/gif" }));
  return { data, picture: { src, alt: first.description, view } };
}
