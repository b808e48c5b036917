// Every export, opened again; and what earlier releases handed out.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import {
  dataOf,
  eventually,
  figureOn,
  fileUrl,
  paramsOf,
  ready,
  share,
  shows,
  useBrowser,
} from "../support/browser.js";
import { readPdf } from "../support/files.js";

const rig = useBrowser();

const STATE = "#rate=30&reversal.pinned=rate%3D2";

async function openMenu(url = rig.site.url("dist/index.html")) {
  const figure = figureOn(await rig.open(url + STATE), "reversal");
  const data = await dataOf(figure);
  return { figure, data, ...(await share(figure)) };
}

test("the link, the iframe and the element give the same data, with the options chosen", async () => {
  const { figure, data, text } = await openMenu();
  assert.ok(data.some(({ name }) => name === "pinned price"));
  assert.deepEqual(await dataOf((await rig.open(await text("Link"))).locator("llob-figure")), data);
  assert.deepEqual(
    await dataOf(
      (await rig.open(rig.other.page(await text("Iframe")))).frameLocator("iframe").locator("llob-figure"),
    ),
    data,
  );
  await figure.getByLabel("Buttons").uncheck();
  await figure.getByLabel("Theme").selectOption("dark");
  const snippet = await text("Element");
  assert.match(snippet, /controls="rate,time" theme="dark"/);
  assert.deepEqual(await dataOf((await rig.open(rig.other.page(snippet))).locator("llob-figure")), data);
});

test("the HTML file, saved from a page that is itself a file, works alone", async () => {
  const { data, file } = await openMenu(fileUrl("dist/index.html"));
  const url = fileUrl(await file("HTML file"));
  assert.deepEqual(await dataOf((await rig.open(url)).locator("llob-figure")), data);
  assert.ok(await (await rig.open(url, { javaScriptEnabled: false })).locator("img").isVisible());
});

test("the CSV holds the parameters, the units and every point", async () => {
  const { data, file } = await openMenu();
  const lines = readFileSync(await file("CSV"), "utf8")
    .trim()
    .split("\n");
  assert.match(lines[1], /^# rate,30,Trading rate m₀\/J/);
  assert.match(lines[3], /^# pinned rate,2,/);
  assert.match(lines[6], /,time t\/T,"price, as a share of its peak I\(t\)\/I\(T\)"$/);
  const rows = lines.slice(6).map((line) => /^"?(.*?)"?,(-?\d[^,]*),(-?\d[^,]*),\D/.exec(line).slice(1));
  assert.deepEqual(
    rows,
    data.flatMap(({ name, x, y }) => x.map((x, i) => [name, String(x), String(y[i])])),
  );
});

test("the SVG's curve is the data, and the PNG is the SVG at twice the size", async () => {
  const { data, file } = await openMenu();
  const [svg, png] = [await file("SVG"), await file("PNG")];
  const page = await rig.open(fileUrl(svg));
  const labels = await page.locator("text").allTextContents();
  for (const label of ["yours: m₀/J = 30", "propagator", "pinned: m₀/J = 2", "time, t"])
    assert.ok(labels.includes(label), label);

  // The curve's ends fix the scale, and every point of the data must then lie on it.
  const { x, y } = data.find(({ name }) => name === "price");
  const points = await page
    .locator('polyline[stroke-width="52"][stroke="#00795C"]')
    .last()
    .evaluate(
      (line, [x, y]) => {
        const [first, last] = [line.points[0], line.points[line.points.length - 1]];
        const points = x.map((t, i) => ({
          x: first.x + ((last.x - first.x) * t) / 2,
          y: first.y + ((last.y - first.y) * y[i]) / y.at(-1),
        }));
        return points.map((point) => [point.x / 10, point.y / 10, line.isPointInStroke(point)]);
      },
      [x, y],
    );
  assert.ok(points.every(([, , on]) => on));

  // Until the turn, the dots and dashes of the two limits lie on top of the curve.
  const clear = points.filter((_, i) => x[i] > 1.05);
  const viewer = await rig.open(
    rig.site.page(`<img src="data:image/png;base64,${readFileSync(png, "base64")}">`),
  );
  const [width, green] = await viewer.locator("img").evaluate((image, points) => {
    const context = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d", {
      willReadFrequently: true,
    });
    context.drawImage(image, 0, 0);
    return [
      image.naturalWidth,
      points.filter(([x, y]) => String(context.getImageData(x, y, 1, 1).data) === "0,121,92,255").length,
    ];
  }, clear);
  assert.equal(width, 1360);
  assert.ok(
    green > 100 && green > 0.95 * clear.length,
    `${green} of ${clear.length} points are on the curve`,
  );
});

test("the PDF is vectors with its fonts, and its writer loads only when it is asked for", async () => {
  const { figure, file } = await openMenu();
  assert.equal(await figure.evaluate(() => typeof globalThis.llobPdf), "undefined");
  const { pages, fonts, images } = readPdf(await file("PDF"));
  for (const label of [/yours: m₀\/J = 30/, /pinned: m₀\/J = 2/]) assert.match(pages.join(), label);
  assert.deepEqual([pages.length, images, fonts], [1, 0, { embedded: 2, missing: 0 }]);
});

test("where the clipboard and downloads are blocked, the text is there to select", async () => {
  const frame = `<iframe sandbox="allow-scripts" width=700 height=700 src="${rig.other.url("dist/embed.html#figure=decay")}"></iframe>`;
  const figure = (
    await rig.open(rig.site.page(frame), { expected: /Clipboard|permissions policy|Download is disallowed/i })
  )
    .frameLocator("iframe")
    .locator("llob-figure");
  await ready(figure);
  for (const name of ["Share", "CSV", "Copy"]) await figure.getByRole("button", { name }).click();
  await shows(figure.getByRole("dialog").getByRole("status"), /blocks the clipboard/);
  assert.ok(
    await figure
      .locator("textarea")
      .evaluate(
        (text) =>
          text.selectionEnd - text.selectionStart === text.value.length && text.value.includes("series,x,y"),
      ),
  );
});

const frozen = JSON.parse(readFileSync("tests/fixtures/format-1.json", "utf8"));

async function assertWhole(figure, params) {
  await ready(figure);
  const found = await paramsOf(figure);
  assert.deepEqual({ ...found, ...params }, found);
  assert.equal(await figure.locator(".message").textContent(), "");
}

test("frozen embed links open whole", async () => {
  for (const { link, params } of frozen.embeds) await assertWhole((await rig.embed(link)).figure, params);
});

test("frozen page links open whole", async () => {
  for (const { link, figures } of frozen.pages) {
    const page = await rig.article(`#${link}`);
    for (const [id, params] of Object.entries(figures)) await assertWhole(figureOn(page, id), params);
    assert.equal(await page.locator(".toast").count(), 0);
  }
});

test("frozen snippets and a frozen schedule open whole", async () => {
  for (const { html, params } of frozen.snippets) {
    const page = await rig.open(
      rig.other.page(html.replaceAll("https://example.org/llob/", rig.site.url("dist/"))),
    );
    await assertWhole(
      (html.includes("<iframe") ? page.frameLocator("iframe") : page).locator("llob-figure"),
      params,
    );
  }
  const { figure } = await rig.embed("figure=lab");
  await figure
    .locator("input[type=file]")
    .setInputFiles({ name: "schedule.csv", mimeType: "text/csv", buffer: Buffer.from(frozen.schedule.file) });
  await eventually(() => assertWhole(figure, frozen.schedule.params));
});
