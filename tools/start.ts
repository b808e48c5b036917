/** `npm start`: builds, and then runs the package's own command, which serves the page. */

import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildAll } from "./build/index.ts";

await buildAll();
await import(pathToFileURL(resolve("dist/cli.js")).href);
