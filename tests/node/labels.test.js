// On a laptop's stage, every curve has its name and every annotation finds room.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { parseHTML } from "linkedom";
import { instantiate } from "../../www/engine/instance.ts";
import { svgOf } from "../../www/engine/pictures.ts";
import { tasks } from "../../www/engine/tasks.ts";
import { FIGURES } from "../../www/params/catalogue.ts";

await instantiate(readFileSync("build/wasm/llob_bg.wasm"));

const STAGE = { width: 785, height: 460, fontSize: 14, dark: false };
const letters = (text) => text.replace(/[^\p{L}\p{N}]|₀/gu, "").replace(/\d/g, "");

for (const { id } of FIGURES) {
  test(`${id} shows all of its words on the stage`, () => {
    const whole = tasks.plot({ figure: id, params: {} });
    const missing = whole.groups.flatMap(({ indices }, i) => {
      const [panels, details] = [whole.panels, whole.details].map((all) =>
        indices.map((index) => all[index]),
      );
      const picture = parseHTML(svgOf(whole, { ...STAGE, panel: i + 1 }, "")).document;
      const drawn = letters([...picture.querySelectorAll("text")].map((text) => text.textContent).join(""));
      const names = panels.flatMap(({ series }) =>
        series.filter(({ x }) => x.length).map(({ key, tag }) => tag?.text ?? key),
      );
      const words = details.flatMap(({ annotations }) => annotations.map(({ text }) => text));
      return [...names, ...words].filter((text) => !drawn.includes(letters(text)));
    });
    assert.deepEqual(missing, []);
  });
}
