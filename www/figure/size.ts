import type { FigureSpec, View } from "../engine/types.ts";

export const FONT_SIZE = 13;

/** The height that suits a figure at a width. It depends on no result, so nothing jumps. */
export function naturalHeight({ panels, origin }: FigureSpec, width: number, fontSize = FONT_SIZE): number {
  const ems = width / fontSize;
  const columns = ems < 40 ? 1 : ems < 76 ? 2 : 4;
  const rows = Math.ceil(panels / columns);
  const tallest = origin.kind === "exercise" ? 24 : panels === 1 ? 31 : 26;
  return Math.round(
    fontSize *
      (rows === 1 ? Math.min(tallest, Math.max(26, 0.6 * ems)) : 4 + rows * (columns === 1 ? 16 : 17.5)),
  );
}

/** The view of an exported or stored picture, whatever the size of the screen. */
export function printView(figure: FigureSpec, dark = false, width = 680, fontSize = FONT_SIZE): View {
  return { width, height: naturalHeight(figure, width, fontSize), fontSize, dark };
}
