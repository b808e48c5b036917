/** `llob.js`: the solver for Node and browsers. It needs no DOM. */

import * as wasm from "../../build/wasm/llob.js";
import { guarded, instantiate } from "../engine/instance.ts";
import { tasks } from "../engine/tasks.ts";
import type { Book, Leg, ScheduleFile, Solution } from "../engine/types.ts";
import { unpack } from "../engine/unpack.ts";
import type { Request } from "./types.ts";

export type * from "./types.ts";
export type { Book, Leg, ScheduleFile, Solution };

/** The wasm module, packed. The build supplies it. */
declare const PACKED_WASM: string;

let starting: Promise<void> | undefined;
let running = false;

/** Loads the solver. Await it once before calling anything else; more calls do no harm. */
export function init(): Promise<void> {
  return (starting ??= unpack(PACKED_WASM).then(async (module) => {
    await instantiate(module);
    running = true;
  }));
}

function requireInit(): void {
  if (!running) throw new Error("llob is not loaded yet: await init() first");
}

/** A for a constant rate m₀/J: the price is A √(D t). It is right to 1e-14. */
export function amplitude(rate: number): number {
  requireInit();
  return guarded(() => wasm.amplitude(rate));
}

/** The price and the cost of a schedule. Throws an `Error` that names the field if the request is
 * not allowed, or that says so if the tolerance cannot be met. */
export function solve(request: Request): Solution {
  requireInit();
  return guarded(() => wasm.solve(request));
}

/** Like `parseSchedule`, and also says what was read and in which unit of time. */
export function readSchedule(bytes: ArrayBufferView | ArrayBuffer | string): ScheduleFile {
  requireInit();
  if (typeof bytes === "string") return tasks.read(new TextEncoder().encode(bytes));
  if (ArrayBuffer.isView(bytes))
    return tasks.read(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  if (Object.prototype.toString.call(bytes) === "[object ArrayBuffer]")
    return tasks.read(new Uint8Array(bytes));
  throw new Error(`bytes must be a Uint8Array, an ArrayBuffer or a string, but is of type ${typeof bytes}`);
}

/** The legs in a file of `duration, rate[, rate_end]` or of `time, quantity[, side]`. Clock times
 * and dates give durations in seconds. Throws an `Error` with the row if anything is ambiguous. */
export function parseSchedule(bytes: ArrayBufferView | ArrayBuffer | string): Leg[] {
  return readSchedule(bytes).legs;
}
