/** `llob figure`. */

import { init } from "../api/index.ts";
import { rescaling } from "../engine/compose.ts";
import { figureNamed } from "../params/catalogue.ts";
import { defaults } from "../params/values.ts";
import type { Flags } from "./arguments.ts";
import { checkOutput } from "./files.ts";
import { readFlags } from "./numbers.ts";
import { figureWriter, OUTPUT_FLAGS } from "./output.ts";

/** `flags` holds the output's options, and the figure's parameters. */
export async function writeFigure(id: string, flags: Flags): Promise<void> {
  const figure = figureNamed(id);
  await Promise.all([init(), checkOutput(flags.out, [])]);
  const write = figureWriter(figure, flags);
  const changes = Object.entries(flags).filter(([name]) => !OUTPUT_FLAGS.includes(name));
  const params = { ...defaults(figure), ...readFlags(figure, changes) };
  const rescaled = "schedule" in flags && rescaling(figure, params);
  if (rescaled)
    console.error(
      `llob: the schedule was ${rescaled}, which --rate sets. To solve it as it is, use llob solve.`,
    );
  await write(params);
}
