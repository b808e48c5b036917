// The two ways to install the Python package, each in a new environment outside the checkout.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import test from "node:test";
import { scratchFolder } from "../support/files.js";
import { fileUrl } from "../support/browser.js";

const USE = 'import llob; print(llob.solve([(1, 100)], [1]).price.round(2), llob.figure("decay").svg()[:4])';

function installed(what, PATH) {
  const cwd = scratchFolder();
  execFileSync("python3", ["-m", "venv", cwd]);
  const run = (command, ...words) =>
    execFileSync(join(cwd, "bin", command), words, {
      cwd,
      env: { ...process.env, PATH },
      encoding: "utf8",
      stdio: "pipe",
    });
  run("pip", "install", "--quiet", what);
  return run("python", "-c", USE);
}

test("the one wheel installs and runs with no other program", () => {
  const wheels = readdirSync("target/wheels");
  assert.match(wheels.join(), /^llob-[^,]*-abi3-[^,]*\.whl$/);
  assert.equal(installed(resolve("target/wheels", wheels[0]), ""), "[13.93] <svg\n");
});

test("pip builds the last commit from its git address", () => {
  assert.equal(installed(`git+${fileUrl(".")}`, process.env.PATH), "[13.93] <svg\n");
});
