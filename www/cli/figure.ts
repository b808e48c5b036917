/** Writes a figure as SVG or CSV. */

import { writeFile } from "node:fs/promises";
import { extname } from "node:path";
import { toSvg } from "../../build/wasm/llob.js";
import { init } from "../api/index.ts";
import { tasks } from "../engine/tasks.ts";
import { FONT_SIZE, printView } from "../params/size.ts";
import { figureNamed } from "../params/catalogue.ts";
import { DEFAULT_OPTIONS, readOption } from "../params/options.ts";
import { excerpt, readNumber } from "../params/text.ts";
import { checkChanges, defaults } from "../params/values.ts";
import { toCsv } from "../share/csv.ts";

/** `flags` holds the output's options, and the figure's parameters. */
export async function writeFigure(id: string, flags: Record<string, string>): Promise<void> {
  const figure = figureNamed(id);
  const {
    out,
    format = (out && extname(out).slice(1).toLowerCase()) || "svg",
    theme = "light",
    width = "680",
    height,
    ...changes
  } = flags;
  if (format !== "svg" && format !== "csv")
    throw new Error(`format must be svg or csv, but is ${excerpt(format)}`);
  const params = { ...defaults(figure), ...checkChanges(figure, changes) };
  const dark = { ...DEFAULT_OPTIONS, ...readOption(figure, "theme", theme) }.theme === "dark";
  const view = printView(figure, dark, readNumber(width), FONT_SIZE);

  await init();
  const plot = tasks.plot({ figure: id, params }, () => undefined);
  // TeX would read a byte-order mark as text.
  const text =
    format === "csv"
      ? toCsv(figure, params, plot).slice(1)
      : toSvg(plot, { ...view, height: height ? readNumber(height) : view.height }, figure.title);
  if (out) await writeFile(out, text);
  else process.stdout.write(text);
}
