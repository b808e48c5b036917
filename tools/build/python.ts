/** The Python package: its scripts, its wheel and its source distribution. */

import { readdirSync, readFileSync, rmSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { PARTS } from "../../www/engine/parts.ts";
import { pythonEnvironment } from "../setup/python.ts";
import { start, step, type Environment } from "../setup/shell.ts";
import { WITHOUT_HOME } from "../setup/toolchain.ts";
import { writeAll } from "./files.ts";
import { codeNotices } from "./notices.ts";
import { bundle } from "./scripts.ts";

const STATIC = "python/llob/static";
const PACKAGES = "target/wheels";

const forMaturin = (commands: string): Environment => ({
  PATH: commands + delimiter + process.env.PATH,
  // It warns that pip will not use it, but `build_llob.py` does.
  MATURIN_NO_MISSING_BUILD_BACKEND_WARNING: "1",
});

/** Copies in what the widget needs of the built site. */
export async function widgetFiles(site: string): Promise<void> {
  const built = (name: string): string => readFileSync(join(site, name), "utf8");
  const scripts = [PARTS.element, PARTS.gif, PARTS.pdf, PARTS.unpack].map((name): [string, string] => [
    name,
    built(name),
  ]);
  const { text } = await bundle("www/widget/main.ts", { format: "esm" });
  rmSync(STATIC, { recursive: true, force: true });
  writeAll(STATIC, {
    ...Object.fromEntries(scripts),
    "widget.js": text,
    "published.js": (await bundle("www/widget/published.ts", { charset: "ascii" })).text,
    "NOTICES.txt": `${built("NOTICES.txt")}\n${codeNotices("llob-python")}\n`,
  });
}

/** Builds the one wheel into `folder` from `dist/`, and returns its path. `commands` has maturin. */
export async function buildWheel(
  commands: string,
  profile: string,
  folder: string,
  more: string[] = [],
): Promise<string> {
  await widgetFiles("dist");
  step("Building the wheel");
  rmSync(folder, { recursive: true, force: true });
  const shipped = profile === "python" && { CARGO_ENCODED_RUSTFLAGS: WITHOUT_HOME };
  const words = ["build", "--quiet", "--profile", profile, "--out", resolve(folder), ...more];
  await start(join(commands, "maturin"), words, {
    cwd: "python",
    env: { ...forMaturin(commands), ...shipped },
  });
  return resolve(folder, readdirSync(folder)[0] ?? "");
}

/** Builds the wheel and the source distribution that are handed out, and returns their paths. */
export async function buildPackages(): Promise<{ wheel: string; source: string }> {
  const commands = pythonEnvironment("maturin", "python/requirements-wheel.txt");
  // Zig links against an old glibc, where the system's linker would ask for the builder's own.
  const portable = process.platform === "linux" ? ["--zig", "--compatibility", "manylinux_2_17"] : [];
  const wheel = await buildWheel(commands, "python", PACKAGES, portable);
  step("Packing the source distribution");
  const pack = "import sys, build_llob; build_llob.pack_sources(sys.argv[1])";
  await start(join(commands, "python"), ["-c", pack, resolve(PACKAGES)], {
    cwd: "python",
    env: forMaturin(commands),
    aside: true,
  });
  return {
    wheel,
    source: resolve(PACKAGES, readdirSync(PACKAGES).find((name) => name.endsWith(".gz")) ?? ""),
  };
}

/** The commands of an environment with the package's tools. */
export const pythonTools = (): string => pythonEnvironment("python", "python/requirements.txt");

export async function installWheel(commands: string, wheel: string): Promise<void> {
  const words = [
    "install",
    "--quiet",
    "--disable-pip-version-check",
    "--no-deps",
    "--force-reinstall",
    wheel,
  ];
  await start(join(commands, "pip"), words);
}
