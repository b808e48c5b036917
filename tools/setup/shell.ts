/** Runs other programs. */

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export type Environment = Record<string, string>;

/** Runs a program in view of the user, and ends this one if it fails. Its output goes to standard
 * error if `aside` is set, so that a build cannot garble what `npm pack` prints. */
export function run(command: string, words: string[], env: Environment = {}, aside = false): void {
  const { status, error } = spawnSync(command, words, {
    stdio: ["ignore", aside ? 2 : 1, 2],
    env: { ...process.env, ...env },
  });
  if (status !== 0) stop(`${[command, ...words].join(" ")} failed${error ? `: ${error.message}` : ""}`);
}

/** What a program prints, or undefined if it fails or is missing. */
export function output(command: string, words: string[]): string | undefined {
  const { status, stdout } = spawnSync(command, words, {
    encoding: "utf8",
    timeout: 300_000,
    maxBuffer: 1 << 26,
  });
  return status === 0 ? stdout.trim() : undefined;
}

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name)))
    .find((path) => existsSync(path));
}

export function stop(message: string): never {
  console.error(`\n${message}`);
  process.exit(1);
}

/** Installs Debian packages as root, without removing any. Anyone else is told what to run. */
export function installDebian(packages: string[], why: string, otherwise: string): void {
  const words = ["install", "-y", "--no-remove", "--no-install-recommends", ...packages];
  if (!onPath("apt-get")) stop(`${why} ${otherwise}`);
  if (process.getuid?.() !== 0)
    stop(`${why} Run this once, and then try again:\n\n  sudo apt-get ${words.join(" ")}\n`);
  console.error(`${why} Installing Debian's ${packages.join(", ")}.`);
  run("apt-get", ["update", "-qq"], {}, true);
  run("apt-get", ["-qq", ...words], { DEBIAN_FRONTEND: "noninteractive" }, true);
}
