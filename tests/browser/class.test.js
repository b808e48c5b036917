// The class kit, as students and their teacher meet it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import test from "node:test";
import axe from "axe-core";
import {
  dataOf,
  eventually,
  figureOn,
  fileUrl,
  paramsOf,
  pictureOf,
  saved,
  shows,
  type,
  useBrowser,
} from "../support/browser.js";
import { readPdf, scratchFolder } from "../support/files.js";
import { answer, BY_HAND, numbersOn, typedIn } from "../support/student.js";

const rig = useBrowser();
const open = async (link, options) => {
  const [file, hash = ""] = link.split("#");
  const page = await rig.open(`${fileUrl(`dist/${file}`)}#${hash}`, options);
  if (hash) await page.locator("#whose:visible").waitFor();
  return page;
};

async function solveAll(page) {
  for (const [id, byHand] of Object.entries(BY_HAND))
    await answer(page, id, byHand(await numbersOn(page, id)).toPrecision(3));
  const { ratio, t } = await numbersOn(page, "plateau");
  await type(figureOn(page, "decay"), "rate", String(ratio));
  const { x, y } = (await dataOf(figureOn(page, "decay"))).find(({ name }) => name === "price");
  await answer(page, "plateau", (100 * y[x.findIndex((time) => time >= t)]).toFixed(1));
}

const handIn = (page, folder) => saved(page, "Save my work", folder);

test("two students solve the set by double-click, and their teacher marks both", async () => {
  const [folder, requests] = [scratchFolder(), []];
  const ada = await open("problems.html", {
    prepare: (page) => page.on("request", (one) => requests.push(one.url())),
  });
  assert.equal(await ada.locator(".problem:visible").count(), 0);
  await ada.getByLabel("Name").fill("Ada Byron");
  await ada.keyboard.press("Enter");
  await shows(ada.locator("#score"), /^0 of 14/);
  await solveAll(ada);
  await answer(ada, "derive-decay", "Integrate from 0 to T.");
  await shows(ada.locator("#score"), /^14 of 14/);
  for (const figure of await ada.locator("llob-figure").all()) await pictureOf(figure);
  await handIn(ada, folder);
  assert.deepEqual(
    requests.filter((url) => !/^(blob|data):|problems\.html/.test(url)),
    [],
  );

  const bo = await open("problems.html#student=Bo%20%3Cb%3ELi");
  assert.equal(await bo.locator("#whose").textContent(), "Bo <b>Li");
  const { L, Q } = await numbersOn(bo, "triangle");
  assert.notDeepEqual({ L, Q }, await numbersOn(ada, "triangle"));
  await solveAll(bo);
  await answer(bo, "triangle", Math.sqrt(Q / L).toFixed(2));
  await shows(bo.locator("#triangle .verdict"), /half of its base/);
  await answer(bo, "bill", "");
  await handIn(bo, folder);

  const rows = execFileSync(process.execPath, ["dist/cli.js", "mark", folder], { encoding: "utf8" }).split(
    "\n",
  );
  assert.match(rows[1], /^Ada Byron,14,14,100,.*json,1,1,1,1,1,,1,1,1,1,Integrate from 0 to T\.,1,/);
  assert.match(rows[2], /^Bo <b>Li,12,14,85\.7,.*json,,1,0,1,/);
});

test("work survives a reload, stays with its name, and comes back from its file", async () => {
  const page = await open("problems.html#student=Ada");
  await page.locator("#bill .answer").fill("77");
  await page.reload();
  await shows(page.locator("#bill .verdict"), /Not yet/);
  const path = await handIn(page, scratchFolder());
  await page.getByLabel("Name").fill("Bo");
  assert.equal(await page.locator(".problem:visible").count(), 0);
  await page.keyboard.press("Tab");
  await shows(page.locator("#whose"), /Bo/);
  assert.equal(await typedIn(page, "bill"), "");
  await answer(page, "bill", "5");
  await page.goBack();
  await eventually(async () => assert.equal(await typedIn(page, "bill"), "77"));

  const elsewhere = await open("problems.html");
  await elsewhere.locator("#file").setInputFiles(path);
  await eventually(async () => assert.equal(await elsewhere.locator("#bill .answer").inputValue(), "77"));
  await elsewhere
    .locator("#file")
    .setInputFiles({ name: "x.json", mimeType: "text/plain", buffer: Buffer.from("{") });
  await shows(elsewhere.locator("#complaint"), /x\.json.* not saved work.*unchanged/);
  assert.equal(await elsewhere.locator("#bill .answer").inputValue(), "77");
});

test("two tabs share their answers, and an older file replaces none unless the student asks", async () => {
  const first = await rig.open(rig.site.url("dist/problems.html#student=Ada"));
  await answer(first, "bill", "1");
  await answer(first, "cost", "7");
  const older = await handIn(first);
  const [second] = await Promise.all([
    first.waitForEvent("popup"),
    first.evaluate(() => void window.open(location.href)),
  ]);
  await answer(second, "law", "2");
  await answer(second, "bill", "3");
  await shows(first.locator("#law .verdict"), /✗/);
  assert.deepEqual(JSON.parse(readFileSync(await handIn(first), "utf8")).answers, {
    bill: "3",
    law: "2",
    cost: "7",
  });

  await first.locator("#file").setInputFiles(older);
  await shows(first.locator("#news"), /nothing newer.*Your newer work on problem 1 was kept/);
  assert.equal(await typedIn(first, "bill"), "3");
  await first.getByRole("button", { name: "Use the file’s older answers" }).click();
  await eventually(async () => assert.equal(await typedIn(second, "bill"), "1"));

  await first.getByRole("button", { name: "Sign off" }).click();
  assert.ok(await first.getByRole("button", { name: "Remove it" }).isDisabled());
  const copy = await saved(first, "Save a copy");
  await first.getByRole("button", { name: "Remove it" }).click();
  for (const tab of [first, second]) await tab.locator("#whose").waitFor({ state: "hidden" });
  assert.deepEqual(await second.evaluate(() => [localStorage.length, location.hash]), [0, ""]);
  await second.locator("#file").setInputFiles(copy);
  await eventually(async () => assert.equal(await typedIn(second, "law"), "2"));
});

test("on a phone a problem's figure stays in view, at the problem's own pace, and its links reach the article", async () => {
  const page = await open("problems.html#student=Ada", { viewport: { width: 390, height: 740 } });
  await page.locator("#limits .answer").focus();
  await page.locator("#limits .answer").evaluate((box) => box.scrollIntoView({ block: "end" }));
  const [bar, plot, box] = await Promise.all(
    [
      page.locator(".work-bar"),
      figureOn(page, "y-ratio").locator("canvas"),
      page.locator("#limits .answer"),
    ].map((one) => one.boundingBox()),
  );
  assert.ok(
    plot.y >= bar.y + bar.height - 1 && plot.y + plot.height < box.y,
    JSON.stringify([bar, plot, box]),
  );
  assert.equal((await paramsOf(page.locator(".scene:has(#return) llob-figure"))).rate, 0.01);

  const article = readFileSync("dist/index.html", "utf8");
  const links = await page.$$eval("a[data-at]", (all) => all.map((link) => link.getAttribute("href")));
  assert.ok(links.length > 5);
  for (const link of links)
    assert.ok(article.includes(` id="${/^index\.html#at=(.+)/.exec(link)[1]}"`), link);
});

test("work that each earlier release kept in the browser opens, and a browser that keeps none says so", async () => {
  let page;
  for (const version of [1, 2]) {
    const { kept } = JSON.parse(readFileSync(`tests/fixtures/work-${version}.json`, "utf8"));
    const seed = (page) => page.addInitScript(([place, text]) => localStorage.setItem(place, text), kept);
    page = await open("problems.html#student=Ada%20Byron", { prepare: seed });
    await shows(page.locator("#score"), /^1 of 14/);
  }
  await page.evaluate(() => {
    Storage.prototype.setItem = () => JSON.parse("full");
  });
  await answer(page, "law", "3");
  await shows(page.locator("#complaint"), /not keeping your work.*Save my work/);
  await shows(page.locator("#law .outcome"), /Not kept yet/);
});

test("the solutions are those of the name, and both pages print whole", async () => {
  const problems = await open("problems.html#student=Ada%20Byron");
  const solutions = await open("solutions.html#student=byron,%20ada");
  for (const id of Object.keys(BY_HAND)) {
    await answer(problems, id, String((await numbersOn(solutions, id)).answer));
    await shows(problems.locator(`#${id} .verdict`), /Right/);
  }
  const long = `${"A long line of reasoning.\n".repeat(12)}The very end.`;
  await answer(problems, "derive-energy", long);
  const [asked, worked] = [readPdf(await problems.pdf()), readPdf(await solutions.pdf())].map(({ pages }) =>
    pages.join(""),
  );
  for (const words of [/Ada Byron/, /17\. What is stored/, /The very end\./, /The tail, on log scales/])
    assert.match(asked, words);
  assert.doesNotMatch(asked, /Check\n|Show the numbers/);
  assert.equal(worked.match(/Answer: [\d\s.]+/g).length, 14);
});

test("the guide's route fills 90 minutes, and its links lead to the kit and to the lecture's slides", async () => {
  const guide = await open("class.html");
  const spans = (await guide.locator(".route td:first-child").allTextContents()).map((text) =>
    text.split("–"),
  );
  assert.deepEqual([...spans.map(([from]) => from), "90"], ["0", ...spans.map(([, to]) => to)]);
  const links = await guide.$$eval("a", (all) => all.map((link) => link.getAttribute("href")));
  for (const link of links) assert.ok(existsSync(`dist/${link.split("#")[0]}`), link);
  const lecture = await rig.open(`${fileUrl("dist/lecture.html")}#/dent`);
  await pictureOf(lecture.locator(".present llob-figure[figure=dent]"));
  const slides = await lecture.$$eval("section[id]", (all) => all.map(({ id }) => `lecture.html#/${id}`));
  assert.deepEqual(
    links.filter((link) => link.includes("#/")),
    slides,
  );
});

test("in the lecture, the keys turn the slides after a number is typed, and no slide cuts off its answer", async () => {
  const lecture = await rig.open(`${fileUrl("dist/lecture.html")}#/guess`, {
    viewport: { width: 1366, height: 768 },
  });
  for (const slide of ["guess", "sketch"]) {
    await lecture.evaluate((slide) => (location.hash = `#/${slide}`), slide);
    const figure = lecture.locator(`#${slide}.present llob-figure`);
    await figure.evaluate((element) => element.update({ reveal: true }));
    await pictureOf(figure);
    const hidden = await figure.evaluate(({ shadowRoot }) =>
      [...shadowRoot.querySelectorAll("div, p")]
        .filter(
          (box) =>
            box.clientHeight > 1 &&
            box.scrollHeight > box.clientHeight + 2 &&
            getComputedStyle(box).overflowY !== "visible",
        )
        .map((box) => box.className),
    );
    assert.deepEqual(hidden, [], slide);
  }
  await lecture.evaluate(() => (location.hash = "#/decay"));
  await type(lecture.locator("#decay.present llob-figure"), "rate", "30");
  assert.equal((await paramsOf(lecture.locator("#decay llob-figure"))).rate, 30);
  await lecture.keyboard.press("ArrowRight");
  await lecture.locator("#reversal.present").waitFor();
});

test("axe finds nothing in the kit on a phone, and nothing scrolls sideways", async () => {
  for (const link of ["problems.html#student=Ada", "solutions.html#student=Ada"]) {
    const page = await open(link, { viewport: { width: 360, height: 740 }, colorScheme: "dark" });
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa"] }));
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${link}: ${id} at ${nodes[0].target}`),
      [],
    );
    assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), link);
  }
});
