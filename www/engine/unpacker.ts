/** `llob-unpack.js`: the wasm module of `unpack/`. It runs as a classic script, and as a module. A page that is
 * opened from a file cannot read a script's text, so this one carries its own worker. */

import { trusted } from "./trusted.ts";
import { gunzipSync } from "fflate";
import { initSync } from "../../build/wasm/llob_unpack.js";
import { FILE_READ_TIMEOUT_MS } from "./fills.ts";
import { DAMAGED, unpackFile, type Reply } from "./unpack-call.ts";
import { fromBase64 } from "./unpack.ts";

/** The wasm module, packed, and the bundled source of `unpack-worker.ts`. The build supplies them. */
declare const PACKED_WASM: string;
declare const WORKER_SOURCE: string;

/** A worker that has not started in this long never will. */
const START_MS = 12_000;

const packed = PACKED_WASM;
let startedHere = false;
let workerUrl: string | undefined;

function unpackHere(bytes: Uint8Array): Uint8Array {
  if (!startedHere) initSync({ module: gunzipSync(fromBase64(packed)) });
  startedHere = true;
  return unpackFile(bytes);
}

function ask(worker: Worker, request: string | Uint8Array, timeout: number): Promise<Uint8Array> {
  let watchdog: number | undefined;
  return new Promise<Uint8Array>((resolve, reject) => {
    watchdog = window.setTimeout(() => reject(new Error(DAMAGED)), timeout);
    worker.onerror = (event): void => {
      event.preventDefault();
      reject(new Error(DAMAGED));
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>): void =>
      "bytes" in data ? resolve(data.bytes) : reject(new Error(data.error));
    worker.postMessage(request);
  }).finally(() => clearTimeout(watchdog));
}

/** A worker whose module runs, or nothing if the host forbids that. */
async function startWorker(): Promise<Worker | undefined> {
  let worker: Worker | undefined;
  try {
    workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    worker = new Worker(trusted().createScriptURL(workerUrl));
    await ask(worker, packed, START_MS);
    return worker;
  } catch {
    worker?.terminate();
    return undefined;
  }
}

globalThis.llobUnpack = unpackHere;

globalThis.llobUnpackInWorker = async (bytes): Promise<Uint8Array> => {
  const worker = await startWorker();
  return worker
    ? ask(worker, bytes, FILE_READ_TIMEOUT_MS).finally(() => worker.terminate())
    : unpackHere(bytes);
};
