// The way into every npm script. It installs the packages if they are missing or stale, which is why
// it is the one tool in plain JavaScript, and then runs a TypeScript task.

import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** @type {(command: string, words: string[], shell?: boolean) => void} */
const run = (command, words, shell = false) => {
  const { status } = spawnSync(command, words, { stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
};

const installed = "node_modules/.package-lock.json";
const stale =
  !existsSync(installed) || statSync(installed).mtimeMs + 2000 < statSync("package-lock.json").mtimeMs;
// When npm prepares the package it has just installed them itself.
if (!existsSync("node_modules/tsx") || (stale && process.env.npm_lifecycle_event !== "prepare")) {
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-dry-run"], process.platform === "win32");
}
const { tsImport } = await import("tsx/esm/api");
await tsImport(`./${process.argv.splice(2, 1)[0]}.ts`, import.meta.url);
