/** Buttons that play a time parameter, and step it. Nothing ever plays by itself. */

import type { NumberKind, Param } from "../engine/types.ts";
import type { Owner } from "./control.ts";
import { button } from "./dom.ts";

/** How long the whole range takes to play. */
const PLAY_MS = 7000;
const STEP = 0.02;

export function playButtons({ name, kind }: Param<NumberKind>, owner: Owner): HTMLButtonElement[] {
  const now = (): number => owner.params()[name] as number;
  const go = (time: number): Promise<boolean> =>
    owner.set({ [name]: Math.min(kind.max, Number(time.toFixed(3))) });
  /** The run that is playing, if any. */
  let playing: symbol | undefined;
  const mark = (run: symbol | undefined): void => {
    playing = run;
    toggle.textContent = run ? "Pause" : "Play";
  };

  async function play(): Promise<void> {
    const run = Symbol();
    mark(run);
    // From the default, which is usually the order's end, the reader wants to see it all.
    const from = now() >= kind.max || now() === kind.default ? kind.min : now();
    const began = performance.now();
    while (playing === run && toggle.isConnected) {
      const drawn = go(from + ((performance.now() - began) / PLAY_MS) * (kind.max - kind.min));
      const asked = now();
      const fine = await drawn;
      await new Promise(requestAnimationFrame);
      // The reader has taken the slider if the time is no longer the one asked for.
      if (!fine || asked >= kind.max || now() !== asked) break;
    }
    if (playing === run) mark(undefined);
  }

  const toggle = button("Play", () => (playing ? mark(undefined) : void play()), { class: "play" });
  const step = button("Step", () => {
    mark(undefined);
    void go(now() >= kind.max ? kind.min : now() + STEP);
  });
  return [toggle, step];
}
