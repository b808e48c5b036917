/** `llob mark`: students' files in, a gradebook's CSV out. */

import { readdir, readFile, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { init } from "../api/index.ts";
import { BYTE_ORDER_MARK, marksCsv } from "../class/marking/csv.ts";
import { isMarked, markAll } from "../class/marking/gradebook.ts";
import { isClutter, readHandedIn, type HandedIn } from "../class/marking/handed-in.ts";
import { messageOf } from "../engine/errors.ts";
import { onlyFlags, type Flags } from "./arguments.ts";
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
    const found = await stat(path);
    if (!found.isFile()) throw new Error("it is not a file");
    return await readHandedIn({ path, size: found.size, bytes: () => readFile(path) });
  } catch (error) {
    return [{ path, fault: messageOf(error) }];
  }
}

export async function printMarks(paths: string[], flags: Flags): Promise<void> {
  onlyFlags("mark", flags, ["out"]);
  if (flags.out === "") throw new Error("--out needs a value");
  const files: HandedIn[] = [];
  for (const path of (await Promise.all(paths.map(filesIn))).flat()) files.push(...(await handedInAt(path)));
  if (!files.length)
    throw new Error("mark needs the files that students handed in, or a folder or a zip of them");
  await init();
  const rows = markAll(files);
  for (const { path, notes } of rows)
    for (const note of notes) console.error(printable(`llob: ${path}: ${note}`));
  if (!rows.every(isMarked)) process.exitCode = 1;
  if (flags.out) await writeFile(flags.out, BYTE_ORDER_MARK + marksCsv(rows));
  else process.stdout.write(marksCsv(rows));
}
