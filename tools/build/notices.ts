/** The licences of everything that the build bundles. */

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { output } from "../setup/shell.ts";
import { TARGET } from "../setup/toolchain.ts";
import { cargoMetadata } from "./wasm.ts";

export const read = (path: string): string => readFileSync(path, "utf8").replaceAll("\r", "").trim();
const COPYRIGHT = /^.*Copyright (\(c\)|©|\d).*$/gim;

const crateNotices: Record<string, string> = {};

/** The crates in a wasm module. Each is taken under the MIT licence, whose text is given once,
 * and under any other that it requires as well. */
export const codeNotices = (crate = "llob"): string => (crateNotices[crate] ??= readCrateNotices(crate));

function readCrateNotices(crate: string): string {
  const tree = output("cargo", [
    "tree",
    "--locked",
    "-p",
    crate,
    "--target",
    TARGET,
    "--edges",
    "normal,no-proc-macro",
    "--prefix",
    "none",
    "--format",
    "{p}",
  ]);
  const linked = cargoMetadata().packages.filter(
    ({ name, version }) =>
      name !== crate && tree.split("\n").some((line) => line.startsWith(`${name} v${version}`)),
  );
  const others: string[] = [];
  const credits = linked.map(({ name, version, license, manifest_path }) => {
    const folder = dirname(manifest_path);
    const files = readdirSync(folder).filter((file) => /^LICEN[CS]E/i.test(file));
    const further = files.filter((file) =>
      license.includes("MIT") ? license.includes(" AND ") && !/mit|apache/i.test(file) : true,
    );
    others.push(...further.map((file) => `${name} (${license}):\n\n${read(join(folder, file))}`));
    const holders = files
      .filter((file) => !/apache/i.test(file))
      .flatMap((file) => read(join(folder, file)).match(COPYRIGHT) ?? []);
    return `${name} ${version}: ${[...new Set(holders.map((line) => line.trim()))].join("; ") || `its authors (${license})`}`;
  });
  const list = ["The Rust standard library: Copyright (c) The Rust Project Contributors", ...credits].join(
    "\n",
  );
  return [
    read("LICENSE"),
    `${crate === "llob" ? "llob's solver" : crate} also contains the following, under the same terms.\n\n${list}`,
    ...others,
  ].join("\n\n");
}

export function fontNotices(): string {
  return `The fonts are subsets of STIX Two Text and STIX Two Math, renamed. The glyphs of formulas are outlines of STIX Two Math, from the MathJax project's copy of it.\n\n${read("node_modules/@fontsource/stix-two-math/LICENSE")}`;
}

/** The licences of the npm packages among a bundle's input files. */
export function packageNotices(inputs: string[]): string {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
  const notice = (folder: string): string => {
    const { name, version, license } = JSON.parse(read(join(folder, "package.json"))) as Record<
      string,
      string
    >;
    const file = readdirSync(folder).find((file) => /^LICEN[CS]E/i.test(file));
    const text = file
      ? read(join(folder, file))
      : "It is unchanged. Its source and its licence are in that npm package.";
    // The MIT licence's own text stands once, at the top.
    const terms = (license === "MIT" && text.match(COPYRIGHT)?.join("; ")) || text;
    return `${name} ${version} (${license}): ${terms}`;
  };
  return [...new Set(folders)].sort().map(notice).join("\n\n");
}

/** Text as a comment at the head of a script. */
export const comment = (text: string): string => `/*\n${text.replaceAll("*/", "* /")}\n*/\n`;
