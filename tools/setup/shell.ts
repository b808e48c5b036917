/** Runs other programs. */

import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

export type Environment = Record<string, string>;

export interface Options {
  env?: Environment;
  cwd?: string;
  /** Sends its output to standard error, so that a build cannot garble what `npm pack` prints. */
  aside?: boolean;
  /** What to do if it fails. */
  advice?: string;
}

/** Names the work that is about to start. */
export function step(name: string): void {
  console.error(`▸ ${name}`);
}

/** Runs a program in view of the user, and ends this one if it fails. */
export function run(command: string, words: string[], { env, cwd, aside, advice }: Options = {}): void {
  const { status, error } = spawnSync(command, words, {
    stdio: ["ignore", aside ? 2 : 1, 2],
    env: { ...process.env, ...env },
    cwd,
  });
  if (status !== 0)
    stop(`${[command, ...words].join(" ")} failed${error ? `: ${error.message}` : ""}.`, advice);
}

export interface Outcome {
  /** What the program printed, if it succeeded. */
  text?: string;
  /** Its own words, if it failed. */
  complaint: string;
}

/** Runs a program out of view. */
export function attempt(command: string, words: string[]): Outcome {
  const { status, stdout, stderr, error } = spawnSync(command, words, {
    encoding: "utf8",
    timeout: 300_000,
    maxBuffer: 1 << 26,
  });
  if (status === 0) return { text: stdout.trim(), complaint: "" };
  const said = [stdout, stderr, error?.message].filter(Boolean).join("\n").trim();
  return { complaint: `${[command, ...words].join(" ")} failed:\n\n${said}` };
}

/** What a program prints. If it fails, this one ends with its words and the advice. */
export function output(command: string, words: string[], advice?: string): string {
  const { text, complaint } = attempt(command, words);
  return text ?? stop(complaint, advice);
}

export function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const ending = process.platform === "win32" ? ".exe" : "";
  return names
    .flatMap((name) => folders.map((folder) => join(folder, name + ending)))
    .find((path) => existsSync(path));
}

export function stop(message: string, advice?: string): never {
  console.error(`\n${message}${advice ? `\n\n${advice}` : ""}`);
  process.exit(1);
}

/** Installs Debian packages as root, without removing any. Anyone else is told what to run. */
export function installDebian(packages: string[], why: string, otherwise: string): void {
  const words = ["install", "-y", "--no-remove", "--no-install-recommends", ...packages];
  if (!onPath("apt-get")) stop(why, otherwise);
  if (process.getuid?.() !== 0)
    stop(why, `${otherwise}\nOr run this once, and then try again:\n\n  sudo apt-get ${words.join(" ")}\n`);
  console.error(why);
  step(`Installing Debian's ${packages.join(", ")}`);
  run("apt-get", ["update", "-qq"], { aside: true, advice: otherwise });
  run("apt-get", ["-qq", ...words], {
    env: { DEBIAN_FRONTEND: "noninteractive" },
    aside: true,
    advice: otherwise,
  });
}
