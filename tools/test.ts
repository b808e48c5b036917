/** `npm test`: every check that CI makes. */

import { readdirSync } from "node:fs";
import { buildAll } from "./build/index.ts";
import { browserPath, requireCommands, webkitPaths } from "./setup/browsers.ts";
import { run } from "./setup/shell.ts";

const tool = (path: string, ...words: string[]): void =>
  run(process.execPath, [`node_modules/${path}`, ...words]);

const browsers = { CHROMIUM: browserPath("CHROMIUM"), FIREFOX: browserPath("FIREFOX") };
webkitPaths();
requireCommands({ pdftotext: ["poppler-utils"] });
await buildAll();

run("cargo", ["fmt", "--all", "--check"]);
run("cargo", ["clippy", "--locked", "--workspace", "--all-targets", "--", "--deny", "warnings"]);
tool("prettier/bin/prettier.cjs", "--check", ".");
tool("eslint/bin/eslint.js", "--max-warnings", "0", ".");
tool("typescript/bin/tsc");

run("cargo", ["test", "--locked"]);
run("cargo", ["run", "--locked", "--example", "round_trip"]);
const files = ["tests/node", "tests/browser"].flatMap((folder) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => `${folder}/${file}`),
);
run(
  process.execPath,
  ["--import", "tsx", "--test", "--test-concurrency=1", "--test-reporter=spec", ...files],
  { env: browsers },
);
