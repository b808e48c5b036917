// A panic in the shipped wasm.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { instantiate } from "../../www/engine/instance.ts";
import { svgOf } from "../../www/engine/pictures.ts";
import { tasks } from "../../www/engine/tasks.ts";

test("a panic has Rust's own words, every time, and what follows runs on a new instance", async (t) => {
  await instantiate(readFileSync("build/wasm/llob_bg.wasm"));
  const instances = t.mock.method(WebAssembly, "Instance").mock;
  const solve = () => tasks.plot({ figure: "decay", params: {} });
  const draw = (plot) => svgOf(plot, { width: 680, height: 400, fontSize: 13, dark: false }, "");
  const picture = draw(solve());
  assert.throws(() => tasks.plot({ figure: "decay", params: { rate: -1 } }), /rate must be/);
  assert.equal(instances.callCount(), 0, "a refusal leaves the instance sound");

  // No vector can be this long.
  const broken = solve();
  Object.defineProperty(broken.panels[0].series[0].x, "length", { value: 2 ** 32 - 8 });
  for (const count of [1, 2]) {
    assert.throws(() => draw(broken), { name: "RuntimeError", message: /panicked at .*capacity overflow/s });
    assert.equal(instances.callCount(), count);
    assert.equal(draw(solve()), picture);
  }
});
