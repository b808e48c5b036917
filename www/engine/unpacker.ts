/** `llob-unpack.js`: the wasm module of `unpack/`. It runs as a classic script, and as a module. */

import { gunzipSync } from "fflate";
import { __wbg_reset_state, initSync, unpack } from "../../build/wasm/llob_unpack.js";
import { isRefusal } from "./errors.ts";
import { fromBase64 } from "./unpack.ts";

/** The wasm module, packed. The build supplies it. */
declare const PACKED_WASM: string;

initSync({ module: gunzipSync(fromBase64(PACKED_WASM)) });

globalThis.llobUnpack = (bytes): Uint8Array => {
  try {
    return unpack(bytes);
  } catch (error) {
    throw isRefusal(error) ? error : new Error("the file is damaged, or too large to unpack; save it as CSV");
  } finally {
    // A new instance gives back the memory.
    __wbg_reset_state();
  }
};
