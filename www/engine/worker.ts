/** The worker's side of a `WorkerQueue`. */

import { isRefusal, messageOf } from "./errors.ts";
import { instantiate } from "./instance.ts";
import { perform, type Reply, type Request } from "./tasks.ts";
import { unpack } from "./unpack.ts";

/** Progress is reported no more often than this, in milliseconds. */
const REPORT_EVERY = 50;

const reply = (message: Reply): void => self.postMessage(message);

async function answer(request: Request): Promise<unknown> {
  if ("packed" in request) return instantiate(await unpack(request.packed));
  let reported = performance.now();
  return perform(request.name, request.input, (progress) => {
    if (performance.now() - reported < REPORT_EVERY) return;
    reported = performance.now();
    reply({ progress });
  });
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  const began = performance.now();
  answer(data).then(
    (output) => reply({ output, took: performance.now() - began }),
    (error: unknown) => reply({ error: messageOf(error), broken: !isRefusal(error) }),
  );
};
