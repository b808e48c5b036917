export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The worker died or hung. The next task starts a new one. */
export class SolverStopped extends Error {}

/** The script that holds the solver has not arrived. It still may. */
export class SolverMissing extends Error {}

/** The task was cancelled, or overtaken by a newer one. */
export class Cancelled extends Error {}

/** The plot was solved, but could not be put on the canvas. */
export class NotDrawn extends Error {}

/** Whether the module returned this error, and so is still sound. A trap has a class of its own. */
export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.constructor === Error;
}
