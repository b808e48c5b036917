/** What the readers of stored JSON share. */

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** JSON in printable ASCII, with nothing that HTML would take for markup. */
export const plainJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[^ -~]|[<>&]/g,
    (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** An editor may have saved a file again as UTF-16. A guess at any other encoding could change a name. */
export function decode(bytes: Uint8Array): string {
  const wide =
    bytes[0] === 0xff || bytes[1] === 0 ? "utf-16le" : bytes[0] === 0xfe || bytes[0] === 0 ? "utf-16be" : "";
  try {
    return new TextDecoder(wide || "utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error("it is not text in UTF-8 or UTF-16");
  }
}
