/** A queue of tasks on one worker, which is replaced if it dies. */

import { Cancelled, SolverMissing, SolverStopped } from "./errors.ts";
import { loadAssets } from "./assets.ts";
import { started } from "./runtime.ts";
import {
  perform,
  type Input,
  type Output,
  type Progress,
  type Reply,
  type Request,
  type TaskName,
} from "./tasks.ts";
import { trusted } from "./trusted.ts";

/** The bundled source of `worker.ts`. */
declare const WORKER_SOURCE: string;

/** A worker that says nothing for this long is taken for dead. Long tasks report progress. */
const SILENCE_MS = 12_000;

export interface Options {
  signal?: AbortSignal;
  progress?: Progress;
  /** How long the task may go without a word, in milliseconds. */
  silence?: number;
  /** Hears how many milliseconds the task itself took in a worker, without any wait in the queue. */
  timed?: (took: number) => void;
}

let workerUrl: string | undefined;

/** Whether the host forbids workers, so that tasks run on the main thread. */
let workersBlocked = false;

export function runsInline(): boolean {
  return workersBlocked;
}

export class WorkerQueue {
  static #queues = new Map<string, WorkerQueue>();

  /** The queue with this name. Slow figures have one each, so that they hold nobody up. */
  static named(name = "shared"): WorkerQueue {
    const queue = WorkerQueue.#queues.get(name) ?? new WorkerQueue();
    WorkerQueue.#queues.set(name, queue);
    return queue;
  }

  #worker: Worker | undefined;
  #tail: Promise<unknown> = Promise.resolve();

  /** Starts the worker ahead of the first task. A failure is left for that task to report. */
  warmUp(): void {
    this.#tail = this.#tail.then(() => Promise.all([this.#open(), started()])).catch(() => undefined);
  }

  run<N extends TaskName>(name: N, input: Input<N>, options: Options = {}): Promise<Output<N>> {
    const result = this.#tail.then(async () => {
      const [worker] = await Promise.all([this.#open(), started()]);
      if (options.signal?.aborted) throw new Cancelled();
      if (worker) return this.#exchange(worker, { name, input }, options);
      // Let the page handle input between tasks.
      await new Promise((resolve) => setTimeout(resolve));
      return perform(name, input, () => undefined);
    });
    this.#tail = result.catch(() => undefined);
    return result as Promise<Output<N>>;
  }

  async #open(): Promise<Worker | undefined> {
    if (this.#worker || workersBlocked) return this.#worker;
    try {
      // A classic script in a blob is the one kind of worker that starts in a sandbox or from a file.
      workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
      this.#worker = new Worker(trusted().createScriptURL(workerUrl));
      // It starts up while the module is still on its way. If it fails, it says so only once.
      const worker = this.#worker;
      const failed = new Promise<never>((_, reject) => worker.addEventListener("error", reject));
      const { wasm } = await Promise.race([loadAssets(), failed]);
      await Promise.race([this.#exchange(worker, { packed: wasm }, {}), failed]);
    } catch (error) {
      this.#close();
      workersBlocked = !(error instanceof SolverMissing);
    }
    return this.#worker;
  }

  #close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  #exchange(
    worker: Worker,
    request: Request,
    { signal, progress, timed, silence = SILENCE_MS }: Options,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      let watchdog: number | undefined;
      const finish = (): void => {
        clearTimeout(watchdog);
        signal?.removeEventListener("abort", cancel);
      };
      const fail = (error: Error): void => {
        finish();
        this.#close();
        reject(error);
      };
      const cancel = (): void => fail(new Cancelled());
      const watch = (): void => {
        clearTimeout(watchdog);
        watchdog = window.setTimeout(() => fail(new SolverStopped("it stopped answering")), silence);
      };
      worker.onerror = (event): void => {
        event.preventDefault();
        fail(new SolverStopped(event.message || "its worker failed"));
      };
      worker.onmessage = ({ data }: MessageEvent<Reply>): void => {
        if ("progress" in data) {
          watch();
          return progress?.(data.progress);
        }
        finish();
        if ("output" in data) {
          timed?.(data.took);
          resolve(data.output);
        } else if (data.broken) fail(new SolverStopped(data.error));
        else reject(new Error(data.error));
      };
      signal?.addEventListener("abort", cancel);
      watch();
      worker.postMessage(request);
    });
  }
}
