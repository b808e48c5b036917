// React with Vite, VitePress, and MkDocs Material.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import {
  assertLive,
  dataOf,
  eventually,
  fileUrl,
  paramsOf,
  share,
  shows,
  type,
  useBrowser,
} from "../support/browser.js";
import { project } from "./project.js";

const rig = useBrowser();
const themeIs = (scope, theme) =>
  eventually(async () => assert.equal(await scope.locator(".figure").getAttribute("data-theme"), theme));

const APP = `import { StrictMode, useState } from "react";
import { createRoot } from "react-dom/client";
import "llob/dist/llob-figure.js";

function App() {
  const [rate, setRate] = useState(30);
  return (
    <>
      <llob-figure figure="decay" rate={rate} pinned="rate=3" until="20" controls="rate tools" slides={false}
        onchange={(event) => setRate(Number(event.detail.params.rate))} style={{ float: "left" }} />
      <output>{rate}</output>
      <button onClick={() => setRate(100)}>Faster</button>
    </>
  );
}
createRoot(document.getElementById("root")!).render(<StrictMode><App /></StrictMode>);
// @ts-expect-error There is no such theme.
export const wrong = <llob-figure figure="decay" theme="sepia" />;`;

test("React 19 with Vite: types, properties, events, and Share after the build", async () => {
  const app = project({
    "package.json": '{ "type": "module" }',
    "index.html":
      '<!doctype html><link rel="icon" href="data:,"><div id="root"></div><script type="module" src="/app.tsx"></script>',
    "app.tsx": APP,
    "tsconfig.json": JSON.stringify({
      files: ["app.tsx"],
      compilerOptions: {
        jsx: "react-jsx",
        strict: true,
        noEmit: true,
        module: "preserve",
        target: "es2022",
        types: [],
      },
    }),
  });
  app.run("tsc");
  app.run("vite", "build");
  const page = await rig.open(await app.serve("dist"));
  const figure = page.locator("llob-figure");
  assert.deepEqual(await paramsOf(figure), { rate: 30, until: 20 });
  assert.ok((await dataOf(figure)).some(({ name }) => name === "pinned price"));
  await type(figure, "rate", "7");
  await shows(page.locator("output"), /^7$/);
  await page.getByRole("button", { name: "Faster" }).click();
  assert.equal((await paramsOf(figure)).rate, 100);

  const menu = await share(figure);
  assert.deepEqual(menu.offers, ["HTML file", "SVG", "PNG", "CSV"]);
  const saved = (await rig.open(fileUrl(await menu.file("HTML file")))).locator("llob-figure");
  assert.deepEqual(await dataOf(saved), await dataOf(figure));
});

test("VitePress builds with the import, and the figure follows its dark toggle", async () => {
  const site = project({
    "package.json": '{ "type": "module" }',
    ".vitepress/config.js": `export default {
      head: [["link", { rel: "icon", href: "data:," }]],
      vue: { template: { compilerOptions: { isCustomElement: (tag) => tag === "llob-figure" } } },
    };`,
    "index.md": `<script setup>\nimport "llob/dist/llob-figure.js";\n</script>\n\n# Week 6\n
<llob-figure figure="decomposition" rate="30" Gamma="0.5" pinned="rate=3"></llob-figure>\n`,
  });
  site.run("vitepress", "build");
  const page = await rig.open(await site.serve(".vitepress/dist"));
  const figure = page.locator("llob-figure");
  await assertLive(figure);
  assert.equal((await paramsOf(figure)).Gamma, 0.5);
  await page.locator(".VPSwitchAppearance").first().click();
  await themeIs(page, "dark");
});

test("MkDocs Material: a captioned figure has its size, and it and a frame follow the palette", async () => {
  const site = project({
    "mkdocs.yml": `site_name: Course
extra_javascript: [llob-figure.js]
markdown_extensions: [md_in_html]
theme:
  name: material
  font: false
  palette:
    - { scheme: default, toggle: { icon: material/brightness-7, name: Go dark } }
    - { scheme: slate, toggle: { icon: material/brightness-4, name: Go light } }`,
    "docs/index.md": "# Course",
    "docs/week6.md": `# Week 6\n\n<figure markdown="span">
<llob-figure figure="decay" rate="30"></llob-figure>\n<figcaption>Decay</figcaption>\n</figure>\n
<iframe src="../embed.html#figure=reversal" width="100%" height="520" style="border:0"></iframe>\n`,
    ...Object.fromEntries(
      ["llob-figure.js", "embed.html"].map((name) => [`docs/${name}`, readFileSync(`dist/${name}`)]),
    ),
  });
  site.run("mkdocs", "build");
  const page = await rig.open(`${await site.serve("site")}week6/`, { expected: /404/ });
  const [figure, frame] = [page.locator("llob-figure"), page.frameLocator("iframe")];
  await assertLive(figure);
  assert.ok((await figure.boundingBox()).width > 600);
  for (const [toggle, theme] of [
    ["Go dark", "dark"],
    ["Go light", "light"],
  ]) {
    await page.getByTitle(toggle).click();
    for (const scope of [page, frame]) await themeIs(scope, theme);
  }
  const menu = await share(figure);
  assert.deepEqual(
    await dataOf((await rig.open(await menu.text("Link"))).locator("llob-figure")),
    await dataOf(figure),
  );
  assert.ok(!menu.offers.includes("PDF"));
});
