// The package and the crate, used from outside the checkout.

import assert from "node:assert/strict";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { exercise, folder, repository, run } from "../support/package.js";

test("the tarball installs in an empty folder, and runs with no Rust", async () => {
  // npm would build again before it packs, and so pull dist/ from under the other tests.
  const source = folder("source", {
    "package.json": JSON.stringify({ ...JSON.parse(readFileSync("package.json")), scripts: {} }),
  });
  cpSync("dist", join(source, "dist"), { recursive: true });
  const tarball = join(source, run(source, "npm", "pack", "--silent").trim());
  const project = folder("from-tarball", { "package.json": "{}" });
  run(project, "npm", "install", "--offline", tarball);
  await exercise(project);
});

test("the solver alone works as a git dependency, and brings nothing for drawing or the web", () => {
  const project = folder("crate", {
    "Cargo.toml": `[package]\nname = "user"\nedition = "2024"\n[dependencies]\nllob = { git = "${repository()}", default-features = false }\n[profile.dev]\ndebug = false\n`,
    "src/main.rs": readFileSync("examples/round_trip.rs"),
  });
  assert.match(run(project, "cargo", "run", "--quiet"), /The round trip costs the price of \d+ shares/);
  assert.doesNotMatch(
    readFileSync(join(project, "Cargo.lock"), "utf8"),
    /wasm-bindgen|web-sys|js-sys|plotters/,
  );
});
