/** For a page that loads the solver as a script of its own, which may fail to arrive. */

import { SolverMissing } from "../engine/errors.ts";
import { PARTS } from "../engine/parts.ts";
import { started } from "../engine/runtime.ts";
import { loadPart } from "./loader.ts";

/** The first pause before another request, and the longest. Each is twice the one before. */
const PAUSE_MS = { first: 500, longest: 30_000 };

/** Like `started`, but it asks for the script again until it arrives. */
export async function startedInTheEnd(): Promise<void> {
  for (let pause = PAUSE_MS.first; ; pause = Math.min(2 * pause, PAUSE_MS.longest)) {
    try {
      return await started();
    } catch (error) {
      if (!(error instanceof SolverMissing)) throw error;
    }
    await new Promise((resolve) => {
      setTimeout(resolve, pause);
      addEventListener("online", resolve, { once: true });
    });
    await loadPart(PARTS.solver);
  }
}
