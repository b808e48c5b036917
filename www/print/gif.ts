/** `llob-gif.js`: frames as a looping GIF. It is loaded only when it is wanted. */

import { applyPalette, GIFEncoder, quantize } from "gifenc";

export interface Animation {
  width: number;
  height: number;
  /** How long each frame shows, in milliseconds. */
  delays: number[];
  /** Draws a frame, as red, green, blue and opacity. It may throw, to cancel. */
  pixels(frame: number): Uint8Array | Promise<Uint8Array>;
}

declare global {
  var llobGif: ((animation: Animation) => Promise<Uint8Array<ArrayBuffer>>) | undefined;
}

/** Few enough colours to compress well, and enough for smooth edges. One more index means "as before". */
const COLOURS = 127;

/** One palette for all frames, from the first, the middle and the last, so that no colour flickers. */
async function paletteOf(animation: Animation): Promise<number[][]> {
  const [last, size] = [animation.delays.length - 1, 4 * animation.width * animation.height];
  const sample = new Uint8Array(3 * size);
  for (const [i, frame] of [0, last >> 1, last].entries())
    sample.set(await animation.pixels(frame), i * size);
  // The paper keeps its exact colour, or the picture would show as a box on a slide.
  return [[...sample.subarray(0, 3)], ...quantize(sample, COLOURS - 1)];
}

globalThis.llobGif = async (animation) => {
  const [{ width, height, delays }, gif, palette] = [animation, GIFEncoder(), await paletteOf(animation)];
  const unchanged = palette.length;
  let before: Uint8Array | undefined;
  for (const [frame, delay] of delays.entries()) {
    const indices = applyPalette(new Uint8Array(await animation.pixels(frame)), palette);
    const shown = before;
    gif.writeFrame(
      shown ? indices.map((index, i) => (index === shown[i] ? unchanged : index)) : indices,
      width,
      height,
      {
        ...(shown
          ? { transparent: true, transparentIndex: unchanged }
          : { palette: [...palette, [0, 0, 0]] }),
        delay,
        // Each frame is drawn over the last.
        dispose: 1,
      },
    );
    before = indices;
  }
  gif.finish();
  return gif.bytes();
};
