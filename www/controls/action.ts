/** A button that takes a number one step on, such as Buy. */

import type { Action, NumberKind } from "../engine/types.ts";
import type { Owner } from "./control.ts";
import { glide } from "./glide.ts";

export async function act(
  { param, factor, step, plays }: Action,
  { max }: NumberKind,
  owner: Pick<Owner, "params" | "set">,
): Promise<void> {
  const now = owner.params()[param] as number;
  if (now >= max) return;
  const next = Math.min(max, now * factor + step);
  const fine = await owner.set({ [param]: next, ...(plays && { [plays[0]]: 0 }) });
  // After a quick second press, it is that one which plays.
  if (fine && plays && owner.params()[param] === next) await glide(owner, ...plays);
}
