/** Compiles a crate of the workspace to wasm, with its JavaScript bindings. */

import { gzipAsync } from "@gfx/zopfli";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { output, run, step } from "../setup/shell.ts";
import { DOWNLOAD_ADVICE, TARGET, wasmToolchain } from "../setup/toolchain.ts";

/** With these the module is a fifth smaller. The kernels are marked to be inlined always, and keep their speed. */
const SPARING_INLINING = ["-inline-threshold=5", "-inlinehint-threshold=40", "-unroll-runtime=false"].map(
  (flag) => `-Cllvm-args=${flag}`,
);

const OPTIMISE = [
  "-Oz",
  "--enable-simd",
  "--enable-bulk-memory",
  "--enable-nontrapping-float-to-int",
  "--strip-debug",
  "--strip-producers",
];

export interface Metadata {
  target_directory: string;
  packages: { id: string; name: string; version: string; license: string; manifest_path: string }[];
}

export function cargoMetadata(): Metadata {
  const words = ["metadata", "--locked", "--format-version", "1", "--filter-platform", TARGET];
  return JSON.parse(output("cargo", words, DOWNLOAD_ADVICE)) as Metadata;
}

/** Writes the bindings to `folder`, and returns the module, plain and gzipped. */
export async function buildWasm(crate: string, folder: string): Promise<{ module: Buffer; zipped: Buffer }> {
  const { cargo, words, env } = wasmToolchain();
  step("Fetching the crates");
  // The two compilers must not share a folder, and paths in panic messages must not name the builder's home.
  const targets = join(cargoMetadata().target_directory, "wasm");
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? "", ".cargo");
  const flags = [
    "-Ctarget-feature=+simd128",
    ...SPARING_INLINING,
    `--remap-path-prefix=${join(home, "registry/src")}=`,
  ];
  const build = [
    "build",
    "--locked",
    "--profile",
    "wasm",
    "--lib",
    "-p",
    crate,
    "--target",
    TARGET,
    "--target-dir",
    targets,
  ];
  step(`Compiling ${crate} to wasm`);
  run(cargo, [...build, ...words], {
    env: { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") },
    aside: true,
    advice: DOWNLOAD_ADVICE,
  });

  const name = crate.replaceAll("-", "_");
  const [compiled, bound, stamp] = [
    join(targets, TARGET, "wasm", `${name}.wasm`),
    join(folder, `${name}_bg.wasm`),
    join(folder, "stamp"),
  ];
  const digest = createHash("sha256").update(readFileSync(compiled)).update(OPTIMISE.join()).digest("hex");
  if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
    step("Writing its JavaScript bindings");
    run("cargo", ["run", "--locked", "-p", "llob-bindgen", "--", compiled, folder], {
      aside: true,
      advice: DOWNLOAD_ADVICE,
    });
    step("Shrinking it");
    run(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...OPTIMISE, bound, "-o", bound], {
      aside: true,
    });
    // Zopfli is slow, but its gzip is some 4% smaller than zlib's.
    writeFileSync(`${bound}.gz`, await gzipAsync(readFileSync(bound), { numiterations: 8 }));
    writeFileSync(stamp, digest);
  }
  return { module: readFileSync(bound), zipped: readFileSync(`${bound}.gz`) };
}
