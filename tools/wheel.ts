/** `npm run wheel`. */

import { buildAll } from "./build/index.ts";
import { buildWheel } from "./build/python.ts";
import { pythonEnvironment } from "./setup/python.ts";

const commands = pythonEnvironment("maturin", "python/requirements.txt", /^maturin=/);
await buildAll();
console.log(await buildWheel(commands, "python", "target/wheels"));
