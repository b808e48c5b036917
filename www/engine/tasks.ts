/** The work that can be asked of the wasm module, wherever it runs. */

import * as wasm from "../../build/wasm/llob.js";
import { callWasm } from "./instance.ts";
import type {
  ClaimRow,
  Custom,
  FillOptions,
  Params,
  Plot,
  Question,
  ScheduleFile,
  FileReading,
} from "./types.ts";

export type Progress = (share: number) => void;

export const tasks = {
  plot: (
    { figure, params, custom }: { figure: string; params: Params; custom?: Custom },
    progress: Progress = () => undefined,
  ): Plot => callWasm(() => wasm.plot(figure, params, progress, custom)),

  claims: (): ClaimRow[] => callWasm(() => wasm.checkClaims()),

  problems: (student: string): Question[] => callWasm(() => wasm.problemSet(student)),

  read: (bytes: Uint8Array): ScheduleFile => callWasm(() => wasm.readSchedule(bytes)),

  readFills: ({
    bytes,
    options,
    from,
  }: {
    bytes: Uint8Array;
    options: FillOptions | undefined;
    from?: number | undefined;
  }): FileReading => callWasm(() => wasm.readFills(bytes, options, from)),
};

export type TaskName = keyof typeof tasks;
export type Input<N extends TaskName> = Parameters<(typeof tasks)[N]>[0];
export type Output<N extends TaskName> = ReturnType<(typeof tasks)[N]>;

export function perform(name: TaskName, input: unknown, progress: Progress): unknown {
  return (tasks[name] as (input: unknown, progress: Progress) => unknown)(input, progress);
}

/** What a worker is sent: the packed module once, and then tasks. */
export type Request = { packed: string } | { name: TaskName; input: unknown };

/** What it answers. A task `took` so many milliseconds, and `broken` means that the module trapped. */
export type Reply =
  { output: unknown; took: number } | { progress: number } | { error: string; broken: boolean };
