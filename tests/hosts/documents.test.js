// pandoc and pdflatex.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { assertLive, fileUrl, paramsOf, share, shows, useBrowser } from "../support/browser.js";
import { readPdf, scratchFolder } from "../support/files.js";
import { project } from "./project.js";

const rig = useBrowser();

test("pandoc's one file keeps the element and a saved figure, and a bare frame says what it lost", async () => {
  const saved = await (await share((await rig.embed("figure=reversal&rate=3")).figure)).file("HTML file");
  const notes = project({
    "notes.md": `---\ntitle: Notes\n---\n
<script src="llob-figure.js"></script>
<llob-figure figure="reversal" rate="30"></llob-figure>\n
<iframe id="saved" src="llob-reversal.html" width="100%" height="520"></iframe>\n
<iframe id="bare" src="embed.html#figure=reversal" width="100%" height="520"></iframe>\n`,
    "llob-reversal.html": readFileSync(saved),
    ...Object.fromEntries(
      ["llob-figure.js", "embed.html"].map((name) => [name, readFileSync(`dist/${name}`)]),
    ),
  });
  // The option had another name before pandoc 2.19.
  const embed = notes.run("pandoc", "--help").includes("--embed-resources")
    ? "--embed-resources"
    : "--self-contained";
  const out = join(scratchFolder(), "notes.html");
  notes.run("pandoc", "--standalone", embed, "notes.md", "-o", out);
  const page = await rig.open(fileUrl(out));
  for (const [scope, rate] of [
    [page, 30],
    [page.frameLocator("#saved"), 3],
  ]) {
    const figure = scope.locator("llob-figure");
    assert.deepEqual([await figure.getAttribute("figure"), await paramsOf(figure)], ["reversal", { rate }]);
    await assertLive(figure);
  }
  await shows(page.frameLocator("#bare").locator(".message"), /No figure is named/);
});

test("pdflatex takes the PDF and the PNG as they are", () => {
  const talk = project({
    "talk.tex": String.raw`\documentclass{beamer}
\begin{document}
\begin{frame}\includegraphics[width=\linewidth]{decay.pdf}\end{frame}
\begin{frame}\includegraphics[width=\linewidth]{decay.png}\end{frame}
\end{document}`,
  });
  for (const out of ["decay.pdf", "decay.png"])
    talk.run("node_modules/llob/dist/cli.js", "figure", "decay", "--rate", "30", "--out", out);
  assert.doesNotMatch(talk.run("pdflatex", "-interaction=nonstopmode", "talk.tex"), /pdfTeX warning/);
  const { pages, fonts } = readPdf(talk.path("talk.pdf"));
  assert.deepEqual([pages.length, fonts.missing], [2, 0]);
  for (const label of [/m₀\/J = 30/, /10\s*−3/]) assert.match(pages[0], label);
});
