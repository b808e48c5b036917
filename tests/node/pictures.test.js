// Each figure against its stored picture, from the shipped wasm and from the native build.
// LLOB_UPDATE=1 stores the wasm's pictures where they differ: look at them.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { instantiate } from "../../www/engine/instance.ts";
import { svgOf } from "../../www/engine/pictures.ts";
import { tasks } from "../../www/engine/tasks.ts";
import { FIGURES } from "../../www/params/catalogue.ts";
import { scratchFolder } from "../support/files.js";
import { difference } from "../support/pictures.js";

const pathOf = (id) => `tests/snapshots/${id}.svg`;
const stored = (id) => (existsSync(pathOf(id)) ? readFileSync(pathOf(id), "utf8") : "");
const changed = (draw) =>
  FIGURES.map((figure) => [figure.id, difference(draw(figure), stored(figure.id))]).filter(
    ([, fault]) => fault,
  );

test("the shipped wasm draws the stored pictures", async () => {
  await instantiate(readFileSync("build/wasm/llob_bg.wasm"));
  const draw = ({ id, title, panels, origin }) => {
    const plot = tasks.plot({ figure: id, params: origin.kind === "exercise" ? { reveal: true } : {} });
    const svg = svgOf(
      plot,
      { width: 680, height: 130 + 215 * Math.ceil(panels / 2), fontSize: 13, dark: false },
      title,
    );
    if (process.env.LLOB_UPDATE && difference(svg, stored(id))) writeFileSync(pathOf(id), svg);
    return svg;
  };
  assert.deepEqual(changed(draw), []);
});

test("so does the native build", () => {
  const folder = scratchFolder();
  execFileSync("cargo", ["run", "--quiet", "--locked", "--example", "pictures", folder]);
  assert.deepEqual(
    changed(({ id }) => readFileSync(join(folder, `${id}.svg`), "utf8")),
    [],
  );
});

test("the comparison forgives rounding, and nothing that can be seen", () => {
  const picture = (points, x = 5, label = "1") =>
    `<polyline points="${points}"/>\n<text x="${x}" y="5">${label}</text>`;
  const plain = picture("0,0 100,100 200,0");
  assert.equal(difference(picture("0,1 50,51 101,100 200,0", 6), plain), undefined);
  for (const other of [
    picture("0,0 100,120 200,0"),
    picture("0,0 100,100"),
    picture("0,0 100,100 200,0", 25),
    picture("0,0 100,100 200,0", 5, "2"),
    `${plain}\n<g/>`,
  ])
    assert.ok(difference(other, plain), other);
});
