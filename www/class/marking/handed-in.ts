/** The files that students hand in, on their own or in zips, as work or as the reason why they are none. */

import { unzipSync, type UnzipFileInfo } from "fflate";
import { messageOf } from "../../engine/errors.ts";
import { checkSize, nameIn, readWork, type Work } from "../work.ts";

export type HandedIn = { path: string } & ({ work: Work } | { fault: string; student?: string | undefined });

/** A file that need not have been read yet. */
export interface Source {
  path: string;
  size: number;
  bytes(): Promise<Uint8Array>;
}

export const MOST_FILES = 2000;
const MOST_ZIP_BYTES = 200_000_000;

/** A course system's zip may hold a student's own zip, but no deeper one. */
const DEEPEST_ZIP = 2;

export function checkZipSize(bytes: number): void {
  if (bytes > MOST_ZIP_BYTES) throw new Error("it is over 200 MB");
}

/** What an operating system leaves in a folder. */
export const isClutter = (path: string): boolean =>
  path.split(/[/\\]/).some((name) => /^(\.[^.]|__MACOSX$|Thumbs\.db$|desktop\.ini$)/i.test(name));

/** The start of a table of marks, which a teacher may well keep in the same folder. */
export const isMarks = (bytes: Uint8Array): boolean =>
  /^"?student"?[,;]"?score"?[,;]"?out of\b/.test(new TextDecoder().decode(bytes.subarray(0, 60)));

/** macOS writes a name in UTF-8 without saying so, and the library then reads it as Latin-1. */
function mendedName(name: string): string {
  const bytes = Uint8Array.from(name, (letter) => letter.charCodeAt(0));
  const text = new TextDecoder().decode(bytes);
  return /[^\0-\xff]/.test(name) || text.includes("\ufffd") ? name : text;
}

function entriesOf(path: string, zip: Uint8Array): Source[] {
  const listed: UnzipFileInfo[] = [];
  try {
    unzipSync(zip, { filter: (entry) => (listed.push(entry), false) });
  } catch {
    throw new Error("it is a damaged zip");
  }
  const unpack = (index: number): Uint8Array => {
    let i = 0;
    try {
      return Object.values(unzipSync(zip, { filter: () => i++ === index }))[0] as Uint8Array;
    } catch {
      throw new Error("it is damaged, or locked with a password");
    }
  };
  const entries = listed.flatMap(({ name, size, originalSize }, index): Source[] => {
    const bytes = (): Promise<Uint8Array> => Promise.resolve(index).then(unpack);
    if (/[/\\]$/.test(name) || isClutter(name)) return [];
    return [{ path: `${path}/${mendedName(name)}`, size: Math.max(size, originalSize), bytes }];
  });
  if (!entries.length) throw new Error("it is an empty zip");
  if (entries.length > MOST_FILES) throw new Error(`it holds over ${MOST_FILES} files`);
  return entries;
}

/** What one file holds. A zip gives one result for each file in it, and a table of marks gives none. */
export async function readHandedIn(source: Source, depth = 0): Promise<HandedIn[]> {
  const { path, size } = source;
  let bytes: Uint8Array | undefined;
  try {
    if (/\.zip$/i.test(path) && depth < DEEPEST_ZIP) {
      checkZipSize(size);
      const found: HandedIn[] = [];
      for (const entry of entriesOf(path, await source.bytes())) {
        found.push(...(await readHandedIn(entry, depth + 1)));
        if (found.length > MOST_FILES) throw new Error(`it holds over ${MOST_FILES} files`);
      }
      return found;
    }
    // A page of problems is larger than any work, and is what a student most often sends by mistake.
    if (/\.html?$/i.test(path))
      throw new Error(
        "it is a web page, which holds no answers: the file to hand in comes from “Save my work”",
      );
    if (!/\.csv$/i.test(path) || size > MOST_ZIP_BYTES) checkSize(size);
    bytes = await source.bytes();
    return isMarks(bytes) ? [] : [{ path, work: readWork(bytes) }];
  } catch (error) {
    return [{ path, fault: messageOf(error), student: bytes && nameIn(bytes) }];
  }
}
