// The tree keeps the shape that docs/architecture.md gives it.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import test from "node:test";
import { figureReference } from "../../tools/build/figure-reference.ts";
import { FIGURES } from "../../www/params/catalogue.ts";

const read = (path) => readFileSync(path, "utf8");
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((file) => /\.(rs|ts|md)$/.test(file))
    .map((file) => join(folder, file));

/** The folders under `root` that the architecture page lists, in its order. */
const layers = (root) =>
  [...read("docs/architecture.md").matchAll(new RegExp(`^\\| \`${root}/(\\w+)/\``, "gm"))].map(
    (match) => match[1],
  );

const modulesUsedBy = (file) => [...read(file).matchAll(/crate::(\w+)/g)].map((match) => match[1]);
const foldersUsedBy = (file) =>
  [...read(file).matchAll(/(?:from|import) "(\.[^"]*)"/g)]
    .map((match) => join(dirname(file), match[1]).split(sep))
    .flatMap(([root, folder]) => (root === "www" ? [folder] : []));

for (const [root, usedBy] of [
  ["src", modulesUsedBy],
  ["www", foldersUsedBy],
]) {
  test(`each folder of ${root}/ is on the architecture page, and imports only from those above it`, () => {
    const order = layers(root);
    const folders = readdirSync(root, { withFileTypes: true }).filter((entry) => entry.isDirectory());
    assert.deepEqual(folders.map(({ name }) => name).sort(), [...order].sort());
    for (const [i, layer] of order.entries()) {
      for (const file of filesIn(join(root, layer))) {
        for (const used of usedBy(file)) assert.ok(order.indexOf(used) <= i, `${file} imports ${used}`);
      }
    }
  });
}

test("each folder of the solver is in its table of contents, and uses only those before it", () => {
  const order = [...read("src/solver/mod.rs").matchAll(/^\/\/! \| \[?`(\w+)`/gm)].map((match) => match[1]);
  assert.deepEqual(readdirSync("src/solver").sort(), [...order, "mod.rs"].sort());
  for (const [i, room] of order.entries()) {
    for (const file of filesIn(join("src/solver", room)))
      for (const [, used] of read(file).matchAll(/crate::solver::(\w+)/g))
        assert.ok(order.slice(0, i).includes(used), `${file} imports ${used}`);
  }
});

test("no files import each other in a circle", () => {
  const importsOf = (file) => {
    const code = read(file).split("#[cfg(test)]\nmod")[0];
    const paths = file.endsWith(".rs")
      ? [...code.matchAll(/^use super::(\{[^}]*\}|\w+)/gm)].flatMap(([, names]) =>
          names.match(/\w+/g).map((name) => `${name}.rs`),
        )
      : [...code.matchAll(/^import (?:[^;]* from )?"(\.[^"]*\.ts)"/gm)].map((match) => match[1]);
    return paths.map((path) => join(dirname(file), path)).filter((path) => existsSync(path));
  };
  const clear = new Set();
  const visit = (file, trail) => {
    assert.ok(!trail.includes(file), [...trail, file].join(" → "));
    if (!clear.has(file)) for (const next of importsOf(file)) visit(next, [...trail, file]);
    clear.add(file);
  };
  for (const file of ["src", "www"].flatMap(filesIn)) visit(file, []);
  assert.ok(importsOf("src/draw/scene.rs").includes("src/draw/layout.rs"));
});

test("the reference of figures is up to date", () => {
  if (process.env.LLOB_UPDATE) writeFileSync("docs/figures.md", figureReference(FIGURES));
  assert.equal(read("docs/figures.md"), figureReference(FIGURES));
});

test("every link within the docs leads to a file", () => {
  for (const file of ["README.md", "CONTRIBUTING.md", ...filesIn("docs")]) {
    for (const [, target] of read(file).matchAll(/\]\((?!https?:)([^)#]+)/g))
      assert.ok(existsSync(join(dirname(file), target)), `${file}: ${target}`);
  }
});

test("each file that bundles other people's work carries their notices", () => {
  for (const file of [
    "NOTICES.txt",
    "llob.js",
    "llob-figure.js",
    "llob-solver.js",
    "embed.html",
    "article.html",
    "cli.js",
    "llob-pdf.js",
    "cli-png.js",
  ]) {
    assert.match(read(`dist/${file}`), /Permission is hereby granted.*plotters.*wasm-bindgen/s, file);
  }
  assert.match(read("dist/llob-unpack.js"), /Permission is hereby granted.*calamine/s);
  assert.match(read("dist/NOTICES.txt"), /SIL OPEN FONT LICENSE.*jspdf.*resvg.*Arimo/s);
});

test("the crate and the citation have the version of package.json", () => {
  const { version } = JSON.parse(read("package.json"));
  assert.deepEqual(
    [read("Cargo.toml").match(/^version = "(.*)"$/m)[1], read("CITATION.cff").match(/^version: (.*)$/m)[1]],
    [version, version],
  );
});

test("no page says to install the name llob from a registry, where it is another project's", () => {
  for (const file of ["README.md", "CONTRIBUTING.md", ...filesIn("docs")])
    assert.doesNotMatch(read(file), /(pip install|uv add) llob(?![-\w/])/, file);
});
