/** Takes a number smoothly to a value, so that the reader sees one picture turn into the next. */

import type { Owner } from "./control.ts";

const GLIDE_MS = 1800;

export const prefersStillness = (): boolean => matchMedia("(prefers-reduced-motion: reduce)").matches;

/** The share of the way that is covered in a share of the time, with a gentle start and stop. */
export const eased = (done: number): number => done * done * (3 - 2 * done);

/** It stops if anything else changes the number. For a reader who asks for less motion, it jumps. */
export async function glide(
  owner: Pick<Owner, "params" | "set">,
  name: string,
  to: number,
  whole = false,
): Promise<void> {
  const now = (): number => owner.params()[name] as number;
  const [from, began] = [now(), performance.now()];
  const jumps = from === to || prefersStillness();
  for (let done = 0; done < 1;) {
    done = jumps ? 1 : Math.min(1, (performance.now() - began) / GLIDE_MS);
    const asked = Number((from + (to - from) * eased(done)).toFixed(whole ? 0 : 3));
    const fine = await owner.set({ [name]: asked });
    await new Promise(requestAnimationFrame);
    if (!fine || now() !== asked) return;
  }
}
