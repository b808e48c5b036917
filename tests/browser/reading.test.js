// Dragging on the plot, room for figures, and finding one's way.

import assert from "node:assert/strict";
import test from "node:test";
import { FIGURES } from "../../www/params/catalogue.ts";
import {
  eventually,
  figureOn,
  paramsOf,
  pick,
  pictureOf,
  ready,
  unfold,
  useBrowser,
} from "../support/browser.js";

const rig = useBrowser();
const LAPTOP = { viewport: { width: 1366, height: 660 } };

async function pull(handle, across, down) {
  const [{ mouse }, { x, y, width, height }] = [handle.page(), await handle.boundingBox()];
  await mouse.move(x + width / 2, y + height / 2);
  await mouse.down();
  await mouse.move(x + width / 2 + across, y + height / 2 + down, { steps: 2 });
  await mouse.up();
}

test("every handle moves its number, unless its control is left out", async () => {
  for (const { id, interaction } of FIGURES.filter(({ interaction }) =>
    interaction.handles.some(({ hover }) => !hover),
  )) {
    const { figure } = await rig.embed(`figure=${id}`);
    for (const handle of await figure.locator(".drag-handle").all()) {
      const name = await handle.getAttribute("data-handle");
      const before = (await paramsOf(figure))[name];
      const { upright, sense } = interaction.handles.find(({ param }) => param === name);
      await pull(handle, upright ? 0 : -20, upright ? 20 * sense : 0);
      await ready(figure);
      assert.ok((await paramsOf(figure))[name] < before, `${id}.${name} of ${interaction.handles.length}`);
    }
  }
  const { figure } = await rig.embed("figure=y-ratio&controls=none");
  assert.equal(await figure.locator(".drag-handle:visible").count(), 0);
});

test("a figure fills the screen, and goes back to its place", async () => {
  const page = await rig.host('<llob-figure figure="decay" style="width:500px"></llob-figure>');
  const figure = figureOn(page, "decay");
  const width = async () => (await figure.locator("canvas").boundingBox()).width;
  for (const fits of [(width) => width > 1200, (width) => width === 500]) {
    await ready(figure);
    await pick(figure, "Full screen");
    await eventually(async () => assert.ok(fits(await width())));
  }
});

test("on a phone, every slider can be used with its plot in view", async () => {
  const page = await rig.article("#at=opening", { viewport: { width: 390, height: 700 } });
  for (const { id } of FIGURES.filter(({ origin }) => origin.kind !== "exercise")) {
    const figure = figureOn(page, id);
    assert.ok((await figure.locator("input[type=range]:visible").count()) <= 2, id);
    await unfold(figure);
    const faults = await figure.evaluate((element) => {
      const canvas = element.shadowRoot.querySelector("canvas");
      const isOutOfReach = (slider) => {
        scrollBy(0, slider.getBoundingClientRect().top - 500);
        const [{ x, y }, plot] = [slider, canvas].map((part) => part.getBoundingClientRect());
        return (
          element.shadowRoot.elementFromPoint(x + 30, y + 10) !== slider || plot.top < 0 || plot.height < 250
        );
      };
      const sliders = [...element.shadowRoot.querySelectorAll("input[type=range]")];
      return sliders.filter(isOutOfReach).map(({ name }) => name);
    });
    assert.deepEqual(faults, [], id);
  }
});

test("an equation in rows takes one line where it can", async () => {
  const heights = [];
  for (const width of [700, 360]) {
    const page = await rig.article("#at=eq-1-a", { viewport: { width, height: 700 } });
    heights.push((await page.locator("#eq-1-a svg:visible").boundingBox()).height);
  }
  assert.ok(heights[0] < 0.75 * heights[1], String(heights));
});

test("terms light up the bells, a moment can be pointed at, and citations show in place", async () => {
  const page = await rig.article("#at=eq-9");
  const bells = figureOn(page, "bells");
  const plain = await pictureOf(bells);
  await page.locator("#eq-9 .ink-price").first().hover();
  await eventually(async () => assert.equal((await paramsOf(bells)).term, "discount"));
  assert.notEqual(await pictureOf(bells), plain);
  await bells.getByRole("button", { name: /^2 / }).click();
  const { width } = await bells.locator("canvas").boundingBox();
  await bells.locator("canvas").hover({ position: { x: 0.2 * width, y: 150 } });
  assert.ok((await paramsOf(bells)).moment < 0.3);
  await page.locator('a[href="#ref-kyle"]').hover();
  assert.match(await page.locator("#preview").textContent(), /Econometrica.*10\.2307/);
});

test("the short path has no equations, and a link to a place off it leaves it", async () => {
  const page = await rig.article("", LAPTOP);
  await page.getByLabel("Ten-minute path").check();
  assert.equal(await page.locator(".equation:visible").count(), 0);
  assert.equal(
    await page.locator("llob-figure:visible").count(),
    await page.locator(".scene:has(.stop)").count(),
  );
  await page.locator("#place summary").click();
  await page.getByRole("link", { name: "No free lunch" }).click();
  assert.ok(await page.locator("#eq-20").isVisible());
});
