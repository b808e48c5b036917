// Projects outside the checkout, which use the package or the crate.

import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

const scratch = mkdtempSync(join(tmpdir(), "llob-"));
after(() => rmSync(scratch, { recursive: true, force: true }));

/** Builds elsewhere reuse this checkout's compiled dependencies. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
  ),
  CARGO_TARGET_DIR: resolve(process.env.CARGO_TARGET_DIR ?? "target"),
};
export const run = (cwd, command, ...words) =>
  execFileSync(command, words, { cwd, env, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 });

export function folder(name, files) {
  mkdirSync(join(scratch, name, "src"), { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(join(scratch, name, file), text);
  return join(scratch, name);
}

/** A repository of the working tree as it stands. */
export function repository() {
  const path = join(scratch, "repository");
  if (!existsSync(path)) {
    const files = run(".", "git", "ls-files", "--cached", "--others", "--exclude-standard")
      .trim()
      .split("\n");
    for (const file of files.filter(existsSync)) cpSync(file, join(path, file));
    run(path, "git", "init", "-q");
    run(path, "git", "add", "-A");
    run(
      path,
      "git",
      "-c",
      "user.name=test",
      "-c",
      "user.email=test@example.com",
      "commit",
      "-qm",
      "Snapshot",
    );
  }
  return pathToFileURL(path).href;
}

const PROGRAM = `import { amplitude, init, solve } from "llob";
await init();
const { price } = solve({ schedule: [{ duration: 1, rate: 100 }], times: [2] });
console.log(amplitude(10).toFixed(4), price[0]?.toFixed(2));`;

const ELEMENT = `import "llob/dist/llob-figure.js";
const figure = document.createElement("llob-figure");
figure.pinned = "rate=3";
await figure.update({ rate: (figure.Gamma ?? 0) + Number(figure.pinned?.rate) });
// @ts-expect-error There is no such figure.
figure.figure = "decoy";`;

/** Uses the library, its types, the command and its server, in a project that has installed the package. */
export async function exercise(project) {
  // Only Node is on the path, so nothing can lean on Rust.
  mkdirSync(join(project, "bin"));
  symlinkSync(process.execPath, join(project, "bin/node"));
  const bare = { cwd: project, env: { PATH: join(project, "bin") }, encoding: "utf8" };
  const command = join(project, "node_modules/.bin/llob");
  const llob = (...words) => spawnSync(command, words, bare);

  // A server that renders a page imports the element too.
  writeFileSync(join(project, "use.mjs"), `import "llob/dist/llob-figure.js";\n${PROGRAM}`);
  assert.equal(execFileSync(process.execPath, ["use.mjs"], bare), "3.8619 7.59\n");
  writeFileSync(
    join(project, "use.mts"),
    `${PROGRAM}\n// @ts-expect-error A leg needs a rate.\nsolve({ schedule: [{ duration: 1 }] });\n${ELEMENT}`,
  );
  run(
    project,
    process.execPath,
    resolve("node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "es2022",
    "use.mts",
  );

  assert.equal(llob("figure", "decay", "--rate", "30", "--out", "decay.svg").status, 0);
  assert.match(readFileSync(join(project, "decay.svg"), "utf8"), /^<svg.* = 30</s);
  assert.match(llob("figure", "decay", "--format", "pdf").stdout, /^%PDF/);
  assert.match(llob("figure", "decay", "--format", "png").stdout, /^.PNG/);
  assert.match(
    llob("figure", "decay", "--rate=100", "--format", "csv").stdout,
    /^# figure,decay.*\n# rate,100,.*\nprice,1,1,/s,
  );
  const refused = llob("figure", "decay", "--rate", "fast");
  assert.deepEqual([refused.status, refused.stdout], [1, ""]);
  assert.match(refused.stderr, /rate must be a number from 0.001 to 1000/);
  assert.match(llob("list").stdout, /round-trip/);

  const server = spawn(command, ["--port", "0"], bare);
  try {
    const [line] = await once(server.stdout, "data");
    const address = /http\S+/.exec(line)[0];
    assert.match(address, /^http:\/\/127\.0\.0\.1:/);
    assert.match(await (await fetch(address)).text(), /Why impact is a square root/);
    assert.equal((await fetch(`${address}..%2Fpackage.json`)).status, 404);
  } finally {
    server.kill();
  }
}
