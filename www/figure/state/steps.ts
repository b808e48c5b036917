/** The pictures that lead up to the one that was asked for. */

import { eased, prefersStillness } from "../../controls/glide.ts";
import type { FigureSpec, Params } from "../../engine/types.ts";

/** The parameters of the next picture, from those wanted and those on show. The last are the wanted ones. */
export type Steps = (wanted: Params, shown: Params | undefined) => Params;

/** How long a time takes to run up to its default. */
const RUN_UP_MS = 2200;

/** An average builds up: each picture has one batch of runs more than the last. */
export function inBatches({ interaction: { averages } }: FigureSpec): Steps | undefined {
  if (!averages || prefersStillness()) return undefined;
  const [count, size] = averages;
  return (wanted, shown) => {
    const continues =
      shown && Object.keys(wanted).every((name) => name === count || wanted[name] === shown[name]);
    const runs = (continues ? (shown[count] as number) : 0) + size;
    return runs < (wanted[count] as number) ? { ...wanted, [count]: runs } : wanted;
  };
}

/** A figure's time runs from its start to its default, if that is where `params` still have it. */
export function runningUp(figure: FigureSpec, params: Params): Steps | undefined {
  const time = figure.params.find(({ kind }) => kind.type === "number" && kind.scale === "time");
  if (time?.kind.type !== "number" || prefersStillness()) return undefined;
  const { min, default: end } = time.kind;
  if (params[time.name] !== end || end === min) return undefined;
  let began: number | undefined;
  return (wanted, shown) => {
    // The clock waits for a first picture, since the solver may still be on its way.
    if (shown) began ??= performance.now();
    const done = began === undefined ? 0 : (performance.now() - began) / RUN_UP_MS;
    return done < 1
      ? { ...wanted, [time.name]: Number((min + (end - min) * eased(done)).toFixed(3)) }
      : wanted;
  };
}
