/** The faces that a PDF or a PNG is lettered in. They have the widths of Helvetica, as the layout assumes. */

/** TrueType files in base64, which the build supplies. */
declare const FONTS: { normal: string; italic: string };

export const FAMILY = "Arimo";
export const FACES = FONTS;
