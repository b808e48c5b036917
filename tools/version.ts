/** npm runs this during `npm version`. It copies the new version from `package.json` to the files that
 * cannot read it there. */

import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };

for (const [file, line, text] of [
  ["Cargo.toml", /^version = ".*"$/m, `version = "${version}"`],
  ["CITATION.cff", /^version: .*$/m, `version: ${version}`],
] as const)
  writeFileSync(file, readFileSync(file, "utf8").replace(line, text));

execFileSync("cargo", ["update", "--workspace", "--quiet"], { stdio: "inherit" });
