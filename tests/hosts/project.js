// A teacher's own project, outside the checkout.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after } from "node:test";
import { addressOf, serve } from "../../www/cli/serve.ts";
import { scratchFolder } from "../support/files.js";

const servers = [];
after(() => servers.forEach((server) => server.close().closeAllConnections()));

/** A folder of `files`, with llob and the hosts' npm packages installed. */
export function project(files) {
  const folder = scratchFolder(files);
  const modules = join(folder, "node_modules");
  mkdirSync(modules);
  for (const name of readdirSync("tests/hosts/node_modules"))
    symlinkSync(resolve("tests/hosts/node_modules", name), join(modules, name));
  for (const part of ["package.json", "dist"]) cpSync(part, join(modules, "llob", part), { recursive: true });
  const PATH = [join(modules, ".bin"), resolve("node_modules/.bin"), process.env.PATH].join(delimiter);
  return {
    path: (name) => join(folder, name),
    run: (command, ...words) =>
      execFileSync(command, words, {
        cwd: folder,
        env: { ...process.env, PATH },
        encoding: "utf8",
        stdio: "pipe",
      }),
    /** Serves one of its folders, and returns the address. */
    async serve(name) {
      servers.push(await serve(join(folder, name), 0));
      return addressOf(servers.at(-1));
    },
  };
}
