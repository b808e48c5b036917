// A teacher sets homework in class.html, students do it, and the teacher marks it there.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import test from "node:test";
import axe from "axe-core";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { eventually, fileUrl, saved, shows, useBrowser } from "../support/browser.js";
import { scratchFolder } from "../support/files.js";
import { answer, BY_HAND, numbersOn } from "../support/student.js";

const rig = useBrowser();
const TITLE = "Week 6 </script> $& <b>é";
const QUESTION = "Is <img src=x onerror=alert(1)> a market?\nSay why.";
const texts = (page, selector) => page.locator(selector).allTextContents();

async function studentOn(path, name) {
  const page = await rig.open(`${fileUrl(path)}#student=${encodeURIComponent(name)}`);
  await page.locator("#whose:visible").waitFor();
  return page;
}

test("a teacher sets four problems and a question, and marks a zip of the class's files", async () => {
  const teacher = await rig.open(fileUrl("dist/class.html"));
  await teacher.getByRole("button", { name: "Homework, as one page" }).click();
  await shows(teacher.locator("#editor-news"), /Nothing was saved.*no title/);
  await teacher.getByLabel("Title").fill(TITLE);
  await teacher.getByRole("button", { name: "Tick none" }).click();
  for (const id of ["triangle", "cost", "slow", "derive-decay"])
    await teacher.locator(`#${id} label`).click();
  await teacher.getByRole("button", { name: "Add a question" }).click();
  await teacher.getByLabel("Your question").fill(QUESTION);
  await teacher.getByLabel("Your solution").fill("It has no bids.");
  await teacher.reload();
  await shows(teacher.locator("#set-summary"), /^3 problems that the page marks, and 2 for you/);
  const [homework, zip, solutions] = [
    await saved(teacher, "Homework, as one page"),
    await saved(teacher, "Homework, as a SCORM package"),
    await saved(teacher, "Solutions"),
  ];
  const packed = unzipSync(readFileSync(zip));
  assert.match(strFromU8(packed["imsmanifest.xml"]), /<title>Week 6 &lt;\/script&gt; \$&amp; /);
  assert.equal(strFromU8(packed["article.html"]), readFileSync("dist/article.html", "utf8"));
  for (const page of [readFileSync(homework, "utf8"), strFromU8(packed["problems.html"])])
    assert.doesNotMatch(page, /It has no bids|Think of the purchase as going on/);

  const ada = await studentOn(homework, "Ada Byron");
  assert.equal(await ada.title(), TITLE);
  assert.deepEqual(await texts(ada, ".problem h3"), [
    "1. The triangle",
    "2. What the triangle costs",
    "3. The slow limit",
    "4. Derive the decay",
    "5. A written question",
  ]);
  assert.equal(await ada.locator("#own-1 .as-typed").textContent(), QUESTION);
  assert.deepEqual(await ada.$$eval(".equation", (all) => all.map(({ id }) => id)), ["eq-9", "eq-12"]);
  const given = await numbersOn(ada, "triangle");
  assert.notDeepEqual(given, { L: 800, Q: 9500 });
  const worked = await studentOn(solutions, "Ada Byron");
  assert.deepEqual(await texts(worked, ".problem h3"), await texts(ada, ".problem h3"));
  assert.ok(Math.abs((await numbersOn(worked, "triangle")).answer / BY_HAND.triangle(given) - 1) < 1e-3);
  await shows(worked.locator("#own-1 .solution"), /It has no bids/);

  const slip = async (page) => {
    const { L, Q } = await numbersOn(page, "triangle");
    await answer(page, "triangle", Math.sqrt(Q / L).toFixed(3));
  };
  await slip(ada);
  const early = await saved(ada, "Save my work");
  for (const id of ["triangle", "cost", "slow"]) await answer(ada, id);
  await answer(ada, "own-1", "=No.\nIt has <b>no bids.");
  const late = await saved(ada, "Save my work");
  const bo = await studentOn(homework, "Bo Li");
  await slip(bo);
  await answer(bo, "cost");
  const files = {
    "Ada_1/a.json": readFileSync(late),
    "Ada_1/b.json": readFileSync(early),
    "Bo_2/work.json": readFileSync(await saved(bo, "Save my work")),
    "Cy_3/work.json": strToU8('{ "kind": "llob work", "version": 2, "student": "Cy Young", "ans'),
    "__MACOSX/Bo_2/._work.json": strToU8("x"),
  };
  const folder = scratchFolder({ "class.zip": zipSync(files) });
  const dataTransfer = await teacher.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "class.zip"));
      return transfer;
    },
    [...readFileSync(`${folder}/class.zip`)],
  );
  await teacher.dispatchEvent("#drop", "drop", { dataTransfer });
  await shows(teacher.locator("#marking-news"), /3 files marked, and 1 that could not be read/);
  const rows = await texts(teacher, ".marks tbody tr");
  assert.match(rows[0], /^Ada Byron3 of 3.*a\.json.*b\.json, and is the later/);
  assert.match(rows[1], /^Ada Byron0 of 3.*b\.json.*a\.json, which is the later/);
  assert.match(rows[2], /^Bo Li1 of 3/);
  assert.match(rows[3], /^Cy YoungNot marked: it has been cut short/);
  assert.match(
    (await texts(teacher, ".hard li"))[0],
    /^1\. The triangle.*2 students: A triangle’s area is half/,
  );
  assert.equal(
    await teacher.locator(".hard .bars").first().getAttribute("aria-label"),
    "0 right at once, 1 right later, 1 wrong, 0 blank",
  );
  assert.deepEqual(await texts(teacher, ".written dd"), ["=No.\nIt has <b>no bids."]);

  const csv = readFileSync(await saved(teacher, "Download the marks as CSV"), "utf8");
  assert.match(csv, /,own-1,problem 1 \(triangle\): given,problem 1 \(triangle\): answer,/);
  assert.ok(csv.includes(`"L = ${given.L}, Q = ${given.Q}"`) && csv.includes(`"'=No.\nIt has`));
  const command = spawnSync(process.execPath, [resolve("dist/cli.js"), "mark", "class.zip"], {
    cwd: folder,
    encoding: "utf8",
  });
  assert.equal(`\ufeff${command.stdout}`, csv);

  await teacher.setViewportSize({ width: 360, height: 740 });
  await teacher.evaluate(axe.source);
  const { violations } = await teacher.evaluate(() => globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa"] }));
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${id} at ${nodes[0].target}`),
    [],
  );
  assert.ok(await teacher.evaluate(() => document.documentElement.scrollWidth <= innerWidth));

  const standard = await studentOn("dist/problems.html", "Ada Byron");
  await standard.locator("#file").setInputFiles(late);
  await shows(standard.locator("#complaint"), /answers the homework “Week 6.*other numbers/);
});

test("a set that an earlier release made opens in the editor, and the draft that it replaces comes back", async () => {
  const { page: setting } = JSON.parse(readFileSync("tests/fixtures/work-2.json", "utf8"));
  const teacher = await rig.open(fileUrl("dist/class.html"));
  await teacher.getByLabel("Title").fill("My draft");
  const open = (text) =>
    teacher
      .locator("#set-file")
      .setInputFiles({ name: "set.html", mimeType: "text/html", buffer: Buffer.from(text) });
  await open("<p>An essay");
  await shows(teacher.locator("#editor-news"), /not a page of homework/);
  await open(setting);
  await eventually(async () => assert.equal(await teacher.getByLabel("Title").inputValue(), "Week 6, 2027"));
  assert.deepEqual(await teacher.$$eval("#catalogue :checked", (all) => all.map(({ value }) => value)), [
    "law",
    "triangle",
    "derive-decay",
  ]);
  assert.equal(await teacher.getByLabel("Your solution").inputValue(), "Nobody bids there.");
  const page = await studentOn(await saved(teacher, "Homework, as one page"), "Ada Byron");
  assert.equal(
    await page.locator(".reading a").first().getAttribute("href"),
    "https://example.org/llob/#at=opening",
  );
  await teacher.locator("#set-title").fill("My draft");
  await open(setting);
  await teacher.getByRole("button", { name: "Go back to your draft" }).click();
  assert.equal(await teacher.getByLabel("Title").inputValue(), "My draft");
});
