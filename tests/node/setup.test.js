// When set-up fails, the user gets the tool's own words and what to do.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import test from "node:test";
import { scratchFolder } from "../support/files.js";

/** Starts a build that fails before it writes anything, and returns what it said. */
function failedBuild(env) {
  const { status, stderr } = spawnSync(process.execPath, ["tools/run.mjs", "build"], {
    env: { ...process.env, ...env },
    encoding: "utf8",
  });
  assert.equal(status, 1);
  assert.doesNotMatch(stderr, /JSON|\n\s+at |.{400}/);
  return stderr;
}

function withCargo(script) {
  const folder = scratchFolder({ cargo: `#!/bin/sh\n${script}` });
  chmodSync(join(folder, "cargo"), 0o755);
  return { PATH: folder + delimiter + process.env.PATH };
}

test("offline, with no crates", () => {
  const said = failedBuild({ CARGO_HOME: scratchFolder(), CARGO_NET_OFFLINE: "true" });
  assert.match(said, /▸ Fetching the crates.*error: .*offline.*connect and try again.*HTTPS_PROXY/s);
});

test("with no Rust, a broken one, or an old one", () => {
  assert.match(failedBuild({ PATH: scratchFolder() }), /needs Rust.*Install it with rustup/s);
  assert.match(
    failedBuild(withCargo("echo 'error: no default toolchain' >&2; exit 1")),
    /no default toolchain.*rustup default/s,
  );
  assert.match(
    failedBuild(withCargo("echo cargo 1.9.0")),
    /Rust 1.89 or later, but this is cargo 1.9.0.*rustup update/s,
  );
});
