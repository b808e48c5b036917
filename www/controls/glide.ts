/** Takes a number smoothly to a value, so that the reader sees one picture turn into the next. */

import type { NumberKind } from "../engine/types.ts";
import { clamp } from "../params/slider.ts";
import { rounded } from "../params/text.ts";
import type { Owner } from "./control.ts";

const GLIDE_MS = 1800;

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** The share of the way that is covered in a share of the time, with a gentle start and stop. */
export const eased = (done: number): number => done * done * (3 - 2 * done);

/** The number that is `share` of the way along a slider with this scale. */
function between(from: number, to: number, share: number, scale: NumberKind["scale"]): number {
  const value = scale === "log" && from * to > 0 ? from * (to / from) ** share : from + (to - from) * share;
  const [least, most] = [Math.min(from, to), Math.max(from, to)];
  return clamp(scale === "whole" ? Math.round(value) : rounded(value, 4), least, most);
}

/** It stops if anything else changes the number. For a reader who asks for less motion, it jumps. */
export async function glide(
  owner: Pick<Owner, "params" | "set">,
  name: string,
  to: number,
  scale: NumberKind["scale"] = "linear",
): Promise<void> {
  const now = (): number => owner.params()[name] as number;
  const [from, began] = [now(), performance.now()];
  const jumps = from === to || prefersStillness();
  for (let done = 0; done < 1;) {
    done = jumps ? 1 : Math.min(1, (performance.now() - began) / GLIDE_MS);
    const asked = done < 1 ? between(from, to, eased(done), scale) : to;
    const fine = await owner.set({ [name]: asked });
    await new Promise(requestAnimationFrame);
    if (!fine || now() !== asked) return;
  }
}
