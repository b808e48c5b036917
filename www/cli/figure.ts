/** `llob figure`. */

import { init } from "../api/index.ts";
import { tasks } from "../engine/tasks.ts";
import { figureNamed } from "../params/catalogue.ts";
import { defaults } from "../params/values.ts";
import type { Flags } from "./arguments.ts";
import { readFlags } from "./numbers.ts";
import { OUTPUT_FLAGS, plotWriter } from "./output.ts";

/** `flags` holds the output's options, and the figure's parameters. */
export async function writeFigure(id: string, flags: Flags): Promise<void> {
  const figure = figureNamed(id);
  const write = plotWriter(figure, flags);
  const changes = Object.entries(flags).filter(([name]) => !OUTPUT_FLAGS.includes(name));
  const params = { ...defaults(figure), ...readFlags(figure, changes) };
  await init();
  await write(params, tasks.plot({ figure: id, params }));
}
