/** What the command reads and writes. `-` means the standard input or output. */

import { fstatSync, type Stats } from "node:fs";
import { open, readFile, stat, writeFile } from "node:fs/promises";
import { messageOf } from "../engine/errors.ts";

export const STANDARD = "-";

/** `check` throws if that many bytes are too many. */
export async function readInput(path: string, check: (bytes: number) => void): Promise<Uint8Array> {
  if (path !== STANDARD) {
    check((await stat(path)).size);
    return readFile(path);
  }
  if (process.stdin.isTTY) throw new Error("nothing is piped to the standard input");
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    check((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Like `readInput`, with the file's name in any error. */
export async function contents(path: string, check: (bytes: number) => void): Promise<Uint8Array> {
  try {
    return await readInput(path, check);
  } catch (error) {
    throw new Error(`cannot read ${path === STANDARD ? "the standard input" : path}: ${messageOf(error)}`);
  }
}

const statOf = async (path: string): Promise<Stats | undefined> =>
  path === STANDARD ? fstatSync(0) : stat(path).catch(() => undefined);

/** The first bytes of a file, or none if there is no such file. */
export async function startOf(path: string): Promise<Uint8Array> {
  if (path === STANDARD || !(await statOf(path))?.isFile()) return new Uint8Array();
  const file = await open(path);
  const { buffer, bytesRead } = await file.read(Buffer.alloc(4096)).finally(() => file.close());
  return buffer.subarray(0, bytesRead);
}

/** Throws if writing to `out` would replace one of the `inputs`, by any of its names, or a student's work. */
export async function checkOutput(out: string | undefined, inputs: string[]): Promise<void> {
  if (out === "") throw new Error("--out needs a value");
  const target = out === undefined || out === STANDARD ? undefined : await statOf(out);
  if (!out || !target?.isFile()) return;
  const refuse = (what: string): never => {
    throw new Error(
      `--out would replace ${out}, which is ${what}. Nothing was written: give --out a new name`,
    );
  };
  // Zeros are dropped so that UTF-16 reads as UTF-8 does.
  if (
    Buffer.from(await startOf(out))
      .toString()
      .replaceAll("\0", "")
      .includes('"llob work"')
  )
    refuse("a student’s work");
  for (const input of await Promise.all(inputs.map(statOf)))
    if (input?.ino === target.ino && input.dev === target.dev) refuse("one of the files to be read");
}

export const isFile = (out: string | undefined): out is string => out !== undefined && out !== STANDARD;

export async function writeOutput(out: string | undefined, content: string | Uint8Array): Promise<void> {
  if (isFile(out)) await writeFile(out, content);
  else process.stdout.write(content);
}
