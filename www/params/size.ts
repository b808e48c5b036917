import type { FigureSpec, Outline, Plot, View } from "../engine/types.ts";
import { refuse } from "./checks.ts";
import { excerpt, readNumber } from "./text.ts";

export const FONT_SIZE = 13;

/** The type of a figure for a journal. Its smallest letters, on the ticks, are then just over 7 points. */
const PRINT_FONT_SIZE = 10.5;

/** CSS pixels to each unit of length. */
const UNITS: Record<string, number> = { px: 1, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, pt: 96 / 72 };

/** A length such as `680`, `3.4in` or `86mm`, in CSS pixels. */
export function readLength(name: string, text: string): number {
  const [, number = "", unit = "px"] = /^(.*?)\s*(px|in|cm|mm|pt)?$/is.exec(text.trim()) ?? [];
  const pixels = Number((readNumber(number) * (UNITS[unit.toLowerCase()] as number)).toFixed(3));
  return pixels >= 40 && pixels <= 10_000
    ? pixels
    : refuse(name, "from 40 to 10000 pixels, or a length such as 3.4in, 86mm, 8.6cm or 246pt", text);
}

/** The view of an exported or stored picture. With `alone`, it shows one group of the figure's panels. */
export function printView(
  figure: FigureSpec,
  dark = false,
  width = 680,
  fontSize = FONT_SIZE,
  alone = false,
): View {
  const { height } = figure[alone ? "breakpointsAlone" : "breakpoints"].reduce((reached, next) =>
    width >= next.from * fontSize ? next : reached,
  );
  return { width, height: Math.round(fontSize * height), fontSize, dark };
}

/** What an author asks of a saved picture. Lengths are as they were typed. */
export interface Format {
  theme: "light" | "dark" | "print";
  large: boolean;
  /** Whether it is a GIF, which is made for a slide. */
  moving: boolean;
  panel: number | undefined;
  width: string | undefined;
  height: string | undefined;
}

/** The view of a saved picture, for Share and the command alike. */
export function savedView(figure: FigureSpec, plot: Plot, format: Format): View {
  const { theme, large, moving, panel } = format;
  const [usual, type] = moving ? [1280, large ? 28 : 23] : large ? [1000, 21] : [680, FONT_SIZE];
  const width = format.width ? readLength("width", format.width) : usual;
  const fontSize = moving
    ? Math.max(PRINT_FONT_SIZE, Math.min(100, (type * width) / usual))
    : theme === "print" && !large
      ? PRINT_FONT_SIZE
      : type;
  const view = printView(
    figure,
    theme === "dark",
    width,
    fontSize,
    panel !== undefined || plot.groups.length === 1,
  );
  // A slide is wide, so a moving figure of one row keeps to its shape.
  const natural = moving && view.height <= 30 * fontSize ? Math.round((9 * width) / 16) : view.height;
  const height = format.height ? readLength("height", format.height) : natural;
  return { ...view, height, print: theme === "print", ...(panel && { panel }) };
}

/** Type shrinks where it must to fit, and a journal would not take that. */
export function smallTypeWarning({ texts }: Outline, { theme }: Format): string | undefined {
  const small = theme === "print" && texts.find(({ size }) => 0.75 * size < 7);
  if (!small) return undefined;
  const words = excerpt(small.runs.map(({ text }) => text).join(""));
  return `${words} is set in less than 7 points to fit: make the figure wider, show one panel, or shorten the words`;
}

/** The most pixels in a PNG, and in a frame of a GIF. Drawing more takes minutes and gigabytes. */
const MOST_PIXELS = { still: 40e6, moving: 4e6 };

/** A bitmap's pixels to each CSS pixel. A PNG has two, or 600 to the inch if its width is a length on paper. */
export function bitmapScale({ width, height }: Pick<View, "width" | "height">, format: Format): number {
  const scale = format.moving ? 1 : /(in|[cm]m|pt)$/i.test(format.width?.trim() ?? "") ? 600 / 96 : 2;
  const [across, down, most] = [
    width * scale,
    height * scale,
    MOST_PIXELS[format.moving ? "moving" : "still"],
  ];
  if (across * down <= most) return scale;
  throw new Error(
    `a ${format.moving ? "GIF" : "PNG"} may have at most ${most / 1e6} million pixels, but this one would be ${Math.round(across)} by ${Math.round(down)}: make it smaller, or save a PDF or an SVG`,
  );
}

/** About how tall the controls that show at first are, with the buttons, two to a row. `chosen` names them. */
export function controlsInEms({ params, interaction }: FigureSpec, chosen?: string[]): number {
  const shown = params
    .filter(
      ({ name }) =>
        (chosen?.includes(name) ?? !interaction.folded.includes(name)) && name !== interaction.touched?.[1],
    )
    .map(({ kind }) => kind.type);
  const narrow = shown.filter((type) => type !== "schedule" && type !== "fills").length;
  const wide = (shown.includes("schedule") ? 11.5 : 0) + (shown.includes("fills") ? 4 : 0);
  return 4 + 6 * Math.ceil(narrow / 2) + wide + (chosen ? 0 : 2.5 * interaction.settings.length);
}
