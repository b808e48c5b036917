/** The first release, built from git, for ratios within one run. */

import { existsSync, mkdirSync, rmSync } from "node:fs";
import { run, step } from "../tools/setup/shell.ts";

export const RELEASE = "0d96b0c";

/** Builds it once, and returns the path of its `dist/`. */
export function releaseDist(): string {
  const folder = `build/release-${RELEASE}`;
  if (!existsSync(`${folder}/dist/index.html`)) {
    step(`Building ${RELEASE}, to compare with`);
    rmSync(folder, { recursive: true, force: true });
    mkdirSync(folder, { recursive: true });
    run("git", ["archive", "--output", `${folder}/source.tar`, RELEASE]);
    run("tar", ["-xf", "source.tar"], { cwd: folder });
    run("npm", ["run", "build"], { cwd: folder, aside: true });
  }
  return `${folder}/dist`;
}
