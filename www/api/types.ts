/** What the library is asked. Rust reads these field by field, to name a wrong one. */

import type { Leg } from "../engine/types.ts";

/** The latent order book before any trading. */
export interface Market {
  /** The diffusivity, in price² per unit time. The default is 1. */
  D?: number;
  /** The volume that trades in unit time with no meta-order. The default is 1. */
  J?: number;
  /** The rate at which latent orders are cancelled. The default is 0. */
  nu?: number;
}

/** Asks for the whole book at some times. */
export interface BookRequest {
  /** The times, in any order. */
  times: ArrayLike<number>;
  /** The price levels. By default, each book chooses levels that resolve it. */
  y?: ArrayLike<number>;
  /** Also gives the bid and the ask for this volume: Eq. (11). */
  volume?: number;
}

export interface Request {
  market?: Market;
  /** Legs, one after another from t = 0. Past the last, nothing trades. */
  schedule: readonly Leg[];
  /** The times at which to give the price, in any order. By default, times that draw it well. */
  times?: ArrayLike<number>;
  /** The largest error, as a share of the peak |price|, from 1e-5 to 1e-2. The default is 1e-3.
   * Where the price all but jumps, the error may be in time instead, by the same share of the leg. */
  tolerance?: number;
  book?: BookRequest;
}
