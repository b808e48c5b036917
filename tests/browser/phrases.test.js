// A phrase marked ▸ must end on its setting and make its sentence true, whatever the reader did before.

import assert from "node:assert/strict";
import test from "node:test";
import { FIGURES } from "../../www/params/catalogue.ts";
import { readPairs } from "../../www/params/link.ts";
import { checkChanges, defaults } from "../../www/params/values.ts";
import { figureOn, paramsOf, update, useBrowser } from "../support/browser.js";

const rig = useBrowser();

/** Every number, choice and switch away from its default. */
function disturbed({ params }) {
  const away = ({ type, min, max, default: usual, scale, options }) => {
    if (type === "choice") return options.at(-1)[0];
    if (type === "switch") return true;
    const near = usual < max ? Math.min(max, 1.7 * usual || 0.3 * max) : Math.max(min, 0.6 * usual);
    return scale === "whole" || scale === "seed" ? Math.round(near) : near;
  };
  const simple = params.filter(({ kind }) => ["number", "choice", "switch"].includes(kind.type));
  return Object.fromEntries(simple.map(({ name, kind }) => [name, away(kind)]));
}

/** Runs in the page. Presses a phrase, and waits until the number that it glides has arrived or has stopped. */
async function press({ index, before, end }) {
  const phrase = document.querySelectorAll("llob-set")[index];
  const figure = document.querySelector(`llob-figure[figure="${phrase.getAttribute("figure")}"]`);
  await figure.update(before);
  phrase.click();
  const glide = phrase.getAttribute("glide");
  for (let still = 0, last; still < 30; still++) {
    await figure.ready;
    await new Promise(requestAnimationFrame);
    if (figure.params[glide] !== last) [still, last] = [0, figure.params[glide]];
    if (!glide || (last === end && still > 1)) break;
  }
  await figure.ready;
  return { params: figure.params, values: figure.values };
}

for (const reducedMotion of ["reduce", "no-preference"]) {
  test(`every phrase ends on its setting and bears out its words, with motion set to ${reducedMotion}`, async () => {
    const page = await rig.article("#at=top", { reducedMotion });
    // A glide takes its course by this clock, so a faster clock gives it fewer steps.
    await page.evaluate(() => {
      const now = performance.now.bind(performance);
      performance.now = () => 8 * now();
    });
    const phrases = await page.locator("llob-set").evaluateAll((all) =>
      all.map(({ attributes, dataset, textContent }) => ({
        set: "",
        ...Object.fromEntries([...attributes].map(({ name, value }) => [name, value])),
        ...dataset,
        words: textContent,
      })),
    );
    const faults = [];
    let claims = 0;
    for (const [index, { figure: id, set, keeps = "", holds, glide, words }] of phrases.entries()) {
      // Only a glide has any motion.
      if (reducedMotion !== "reduce" && !glide) continue;
      const figure = FIGURES.find((one) => one.id === id);
      const [own, before] = [checkChanges(figure, Object.fromEntries(readPairs(set))), disturbed(figure)];
      const { params, values } = await page.evaluate(press, { index, before, end: own[glide] });
      for (const name of Object.keys(before)) {
        const wanted = own[name] ?? (keeps.split(" ").includes(name) ? before : defaults(figure))[name];
        if (params[name] !== wanted)
          faults.push(`“${words}” leaves ${name} at ${params[name]}, not ${wanted}`);
      }
      for (const claim of holds?.split(" ") ?? []) {
        const [name, low, high] = claim.split(/=|\.\./);
        if (!(values[name] >= low - 1e-9 && values[name] <= +high + 1e-9))
          faults.push(`“${words}” claims ${claim}, but it is ${values[name]}`);
        claims++;
      }
    }
    assert.deepEqual(faults, []);
    assert.ok(claims > 10, String(claims));
  });
}

test("a phrase that names no schedule leaves the reader's own", async () => {
  const page = await rig.article("#at=lab", { reducedMotion: "reduce" });
  const lab = figureOn(page, "lab");
  await update(lab, { schedule: "1:3_2:-1" });
  const { schedule } = await paramsOf(lab);
  await page.getByRole("button", { name: "Slow it down" }).click();
  const after = await paramsOf(lab);
  assert.deepEqual([after.rate, after.schedule], [0.3, schedule]);
});
