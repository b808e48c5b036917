/** Finds, or sets up, a way to compile Rust to wasm. */

import { existsSync } from "node:fs";
import { join } from "node:path";
import { installDebian, output, stop, type Environment } from "./shell.ts";

export const TARGET = "wasm32-unknown-unknown";

export interface Toolchain {
  cargo: string;
  /** What to add to `cargo build`. */
  words: string[];
  env: Environment;
}

const DEBIAN_RUSTC = "/usr/bin/rustc";

function hasTarget(): boolean {
  const folder = output("rustc", ["--print", "target-libdir", "--target", TARGET]);
  return folder !== undefined && existsSync(folder);
}

function hasDebianSources(): boolean {
  const root = output(DEBIAN_RUSTC, ["--print", "sysroot"]);
  return (
    root !== undefined &&
    existsSync("/usr/bin/cargo") &&
    existsSync(join(root, "lib/rustlib/src/rust/library/Cargo.toml"))
  );
}

/** Builds the standard library from Debian's sources, for machines on which rustup cannot download. */
function fromDebian(): Toolchain {
  if (!hasDebianSources()) {
    // These conflict with Debian's own `rustc` and `rustup`, but leave one in the home folder alone.
    installDebian(
      ["rustc-web", "cargo-web", "rust-web-src"],
      `rustup could not add ${TARGET}.`,
      `Add it with: rustup target add ${TARGET}`,
    );
  }
  // Debian's compiler brings no linker for wasm, but rustup's has one.
  const linker = join(output("rustc", ["--print", "target-libdir"]) ?? "", "../bin/rust-lld");
  if (!existsSync(linker))
    stop(`No linker for wasm was found at ${linker}. Install Rust with rustup, and try again.`);
  const env = {
    RUSTC: DEBIAN_RUSTC,
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker,
  };
  return { cargo: "/usr/bin/cargo", words: ["-Zbuild-std=std,panic_abort"], env };
}

export function wasmToolchain(): Toolchain {
  if (!output("cargo", ["--version"]))
    stop("Building llob needs Rust. Install it with rustup, and try again.");
  if (!hasTarget()) output("rustup", ["target", "add", TARGET]);
  return hasTarget() ? { cargo: "cargo", words: [], env: {} } : fromDebian();
}
