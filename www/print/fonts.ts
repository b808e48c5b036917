/** The faces that a PDF or a PNG is lettered in. They have the widths of Helvetica, as the layout assumes. */

/** TrueType files in base64, which the build supplies. */
declare const FONTS: { normal: string; italic: string };

export const FAMILY = "Arimo";
export const FACES = FONTS;

/** The letters that those files have. The build supplies them. */
declare const LETTERS: string;

/** Throws if some text has a letter that the faces lack, which would otherwise be left out without a word. */
export function checkLetters(text: string, format: string): void {
  const missing = [...text.normalize("NFC")].find((letter) => !LETTERS.includes(letter));
  if (missing) throw new Error(`the font of a ${format} has no “${missing}”, but an SVG can show it`);
}
