/** `llob mark`: students' files in, a gradebook's CSV out. */

import { readdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { init } from "../api/index.ts";
import { BYTE_ORDER_MARK, marksCsv } from "../class/marking/csv.ts";
import { isMarked, markAll } from "../class/marking/gradebook.ts";
import { checkZipSize, isClutter, isMarks, readHandedIn, type HandedIn } from "../class/marking/handed-in.ts";
import { messageOf } from "../engine/errors.ts";
import { onlyFlags, type Flags } from "./arguments.ts";
import { checkOutput, isFile, readInput, STANDARD, startOf, writeOutput } from "./files.ts";
import { printable } from "./terminal.ts";

/** A course system hands the files over in a folder for each student. */
async function filesIn(path: string): Promise<string[]> {
  const names = await readdir(path, { withFileTypes: true }).catch(() => undefined);
  if (!names) return [path];
  const shown = names.filter(({ name }) => !isClutter(name));
  const inner = shown.map((entry) =>
    entry.isDirectory() ? filesIn(join(path, entry.name)) : Promise.resolve([join(path, entry.name)]),
  );
  return (await Promise.all(inner)).flat().sort();
}

async function handedInAt(path: string): Promise<HandedIn[]> {
  try {
    if (path === STANDARD) {
      const bytes = await readInput(path, checkZipSize);
      const name = bytes[0] === "P".charCodeAt(0) ? "standard input.zip" : "standard input";
      return await readHandedIn({ path: name, size: bytes.length, bytes: () => Promise.resolve(bytes) });
    }
    const found = await stat(path);
    if (!found.isFile()) throw new Error("it is not a file");
    return await readHandedIn({ path, size: found.size, bytes: () => readFile(path) });
  } catch (error) {
    return [{ path, fault: messageOf(error) }];
  }
}

export async function printMarks(paths: string[], flags: Flags): Promise<void> {
  onlyFlags("mark", flags, ["out"]);
  const inputs = (await Promise.all(paths.map(filesIn))).flat();
  // Earlier marks may be replaced. In `--out *.json`, the shell has made a student's file the output, even a damaged one.
  const start = isFile(flags.out) ? await startOf(flags.out) : new Uint8Array();
  const isHandedIn = /\.(json|zip)$/i.test(flags.out ?? "");
  if (!isMarks(start)) await checkOutput(flags.out, isHandedIn ? [flags.out as string] : inputs);
  const files: HandedIn[] = [];
  for (const path of inputs) files.push(...(await handedInAt(path)));
  if (!files.length)
    throw new Error("mark needs the files that students handed in, or a folder or a zip of them");
  await init();
  const rows = markAll(files);
  for (const { path, notes } of rows)
    for (const note of notes) console.error(printable(`llob: ${path}: ${note}`));
  if (!rows.every(isMarked)) process.exitCode = 1;
  await writeOutput(flags.out, (isFile(flags.out) ? BYTE_ORDER_MARK : "") + marksCsv(rows));
}
