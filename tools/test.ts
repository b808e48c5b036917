/** `npm test`: every check that CI makes. `npm test -- lint rust theme` runs only the parts, or the
 * files of Node and browser tests, that are named. */

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { buildAll } from "./build/index.ts";
import { buildWheel, installWheel, pythonTools } from "./build/python.ts";
import { browserPath, requireCommands, webkitPaths } from "./setup/browsers.ts";
import { start, stop } from "./setup/shell.ts";

const tool = (path: string, ...words: string[]): Promise<void> =>
  start(process.execPath, [`node_modules/${path}`, ...words], { whole: true });
const cargo = (words: string): Promise<void> => start("cargo", words.split(" "), { whole: true });

process.env.RUSTDOCFLAGS = "--deny warnings";

const PARTS: Record<string, () => Promise<void>> = {
  async lint() {
    await cargo("fmt --all --check");
    await tool("prettier/bin/prettier.cjs", "--check", ".");
    await tool("typescript/bin/tsc");
    await tool("eslint/bin/eslint.js", "--max-warnings", "0", ".");
    await cargo("clippy --quiet --locked --workspace --all-targets -- --deny warnings");
    await cargo("doc --quiet --locked --no-deps --package llob --package llob-unpack");
  },
  rust: () => cargo("test --locked --package llob --package llob-unpack"),
  async python() {
    const commands = pythonTools();
    const python = (words: string, cwd = "."): Promise<void> =>
      start(join(commands, "python"), ["-m", ...words.split(" ")], { cwd, whole: true });
    await python("ruff check");
    await python("ruff format --check");
    await python("mypy", "python");
    // A draft's profile compiles in a third of the time.
    await installWheel(commands, await buildWheel(commands, "dev", "build/wheel"));
    await python("pytest --quiet tests/python");
  },
};

const FILES = ["tests/browser", "tests/node"].flatMap((folder) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => `${folder}/${file}`),
);

const asked = process.argv.slice(2);
const parts = Object.keys(PARTS).filter((part) => !asked.length || asked.includes(part));
const files = FILES.filter((file) => !asked.length || asked.some((word) => file.includes(word)));
const unknown = asked.find((word) => !parts.includes(word) && !files.some((file) => file.includes(word)));
if (unknown)
  stop(
    `No test is called ${unknown}.`,
    `Name any of ${Object.keys(PARTS).join(", ")}, node or browser, or one of:\n${FILES.join("\n")}`,
  );

// The Rust tests need nothing else, so they use the processor that the set-up and the build leave idle.
const rust = Promise.allSettled([parts.includes("rust") && PARTS.rust?.()]);
const others = parts.filter((part) => part !== "rust");

if (files.some((file) => file.includes("browser"))) {
  browserPath("headless");
  browserPath("firefox");
  webkitPaths();
}
if (files.length || parts.includes("python")) requireCommands({ pdftotext: ["poppler-utils"] });
if (parts.includes("python")) pythonTools();
if (files.length || others.length) await buildAll();

// A browser test mostly waits, so two run at a time, beside the rest.
const runner = ["--import", "tsx", "--test", "--test-concurrency=2", "--test-reporter=spec"];
const outcomes = await Promise.allSettled([
  others.reduce<Promise<unknown>>((before, part) => before.then(PARTS[part]), rust),
  files.length && start(process.execPath, [...runner, ...files]),
]);
for (const outcome of [...(await rust), ...outcomes]) if (outcome.status === "rejected") throw outcome.reason;
