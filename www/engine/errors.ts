export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The worker died or hung. The next task starts a new one. */
export class SolverStopped extends Error {}

/** The task was cancelled, or overtaken by a newer one. */
export class Cancelled extends Error {}
