/** What pip needs before maturin runs. */

import { buildAll } from "./build/index.ts";
import { widgetFiles } from "./build/python.ts";

await buildAll();
await widgetFiles();
