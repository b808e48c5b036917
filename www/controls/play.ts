/** The button that plays a time parameter. */

import type { NumberKind, Param } from "../engine/types.ts";
import type { Owner } from "./control.ts";
import { button, svg } from "./dom.ts";

/** How long the whole range takes to play. */
const PLAY_MS = 7000;

const ICONS = { Play: "M3 1.5 14 8 3 14.5Z", Pause: "M3 2h3.5v12H3ZM9.5 2H13v12H9.5Z" };

export function playButton(
  { name, kind }: Param<NumberKind>,
  owner: Pick<Owner, "params" | "set">,
): HTMLButtonElement {
  const now = (): number => owner.params()[name] as number;
  const go = (time: number): Promise<boolean> =>
    owner.set({ [name]: Math.min(kind.max, Number(time.toFixed(3))) });
  /** The run that is playing, if any. */
  let playing: symbol | undefined;
  const mark = (run: symbol | undefined): void => {
    playing = run;
    const label = run ? "Pause" : "Play";
    toggle.replaceChildren(
      svg("svg", { viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: ICONS[label] })),
      label,
    );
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
  mark(undefined);
  return toggle;
}
