/** Which parts of the build a file bears on. */

import { readdirSync } from "node:fs";
import { join } from "node:path";

export type Stage = "wasm" | "scripts" | "page" | "class" | "handout" | "printers" | "unpacker";

/** The first pattern that matches decides. */
const RULES: [RegExp, Stage[]][] = [
  [/^src\/.*\.rs$|^\.\/Cargo\.toml$/, ["wasm", "scripts", "page", "class"]],
  [/^www\/(class\/.*\.(ts|html)|styles\/(class|teacher)\.css)$/, ["class"]],
  [/^www\/(handout\/.*\.(ts|html|md)|styles\/handout.*\.css)$/, ["handout"]],
  [/^www\/((text|styles)\/[^.].*|(overview\/)?shell)\.(html|css)$/, ["page"]],
  [/^unpack\/src\/.*\.rs$|^www\/engine\/unpack(er|-call|-worker)\.ts$/, ["unpacker"]],
  [/^www\/print\/.*\.ts$/, ["printers"]],
  [/^www\/.*\.(ts|css)$/, ["scripts"]],
];

export function stagesFor(path: string): Stage[] {
  return RULES.find(([pattern]) => pattern.test(path.replaceAll("\\", "/")))?.[1] ?? [];
}

function folders(root: string): string[] {
  const inner = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return [root, ...inner.flatMap(({ name }) => folders(join(root, name)))];
}

export const foldersToWatch = (): string[] => [".", ...folders("src"), "unpack/src", ...folders("www")];
