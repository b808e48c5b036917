/** `npm run references`: computes the reference values of `tests/data/` again. It is too slow for every run. */

import { basename, join, resolve } from "node:path";
import { pythonEnvironment } from "./setup/python.ts";
import { run } from "./setup/shell.ts";

/** A bare name is a file of `tests/data/`. A path starts from the folder in which npm was called. */
const located = (word: string): string =>
  basename(word) === word ? word : resolve(process.env.INIT_CWD ?? ".", word);

const commands = pythonEnvironment("references", "references/requirements.txt");
run(join(commands, "python"), ["-m", "references", ...process.argv.slice(2).map(located)], {
  env: { OPENBLAS_NUM_THREADS: "1" },
});
