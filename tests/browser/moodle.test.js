// The SCORM package in a mock of Moodle, in a frame of the size and at the place that Moodle gives it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { unzipSync } from "fflate";
import { eventually, shows, useBrowser } from "../support/browser.js";
import { moodleApi, moodleServer } from "../support/moodle.js";
import { answer, BY_HAND, numbersOn, typedIn } from "../support/student.js";

const rig = useBrowser();
const files = unzipSync(readFileSync("dist/llob-scorm.zip"));

async function openMoodle(server = moodleServer()) {
  for (const [name, bytes] of Object.entries(files)) rig.site.put(`course/${name}`, Buffer.from(bytes));
  const script = `<script>var server = ${JSON.stringify(server)}; ${moodleApi}</script>`;
  const page = await rig.open(rig.site.page(`${script}<div style="height: 252px"></div>`), {
    viewport: { width: 1366, height: 768 },
  });
  const moodle = {
    page,
    set: (changes) => page.evaluate((changes) => Object.assign(globalThis.server, changes), changes),
    stored: (name) => page.evaluate((name) => globalThis.server.stored[`cmi.${name}`], name),
    holds: (name, value) => eventually(async () => assert.equal(await moodle.stored(name), value)),
    /** Leaves the homework and enters it again, as a new load of the course page does. */
    async launch() {
      await page.evaluate(() => {
        document.querySelector("iframe")?.remove();
        globalThis.API = globalThis.moodleApi(globalThis.server);
        document.body.insertAdjacentHTML(
          "beforeend",
          '<iframe width="714" height="666" src="course/problems.html"></iframe>',
        );
      });
      const frame = await (await page.locator("iframe").elementHandle()).contentFrame();
      await frame.locator("#score:visible").waitFor();
      return frame;
    },
  };
  return moodle;
}

async function assertInView(locator) {
  const { y, height } = await locator.boundingBox();
  assert.ok(y >= 0 && y + height <= 768, `it runs from ${y} to ${y + height}`);
}

test("a full page of answers is incomplete until it is handed in, and corrections after that are kept", async () => {
  const moodle = await openMoodle();
  let frame = await moodle.launch();
  for (const id of [...Object.keys(BY_HAND), "plateau"]) await answer(frame, id, "1");
  await answer(frame, "derive-decay", "ψ".repeat(540));
  assert.equal(await moodle.stored("core.lesson_status"), "incomplete");
  const interaction = (i) =>
    Promise.all(
      ["id", "student_response", "result"].map((name) => moodle.stored(`interactions.${i}.${name}`)),
    );
  assert.deepEqual(await interaction(0), ["01-bill", "1", "wrong"]);
  assert.deepEqual(await interaction(10), ["11-derive-decay", "ψ".repeat(540), "neutral"]);
  await frame.getByRole("button", { name: "Hand in" }).click();
  await moodle.holds("core.lesson_status", "completed");

  frame = await moodle.launch();
  await shows(frame.locator("#attempt"), /complete\. You can still change/);
  await assertInView(frame.locator("#attempt"));
  await answer(frame, "bill");
  await moodle.holds("core.score.raw", "7.1");
  assert.deepEqual(await interaction(0), ["01-bill", "2900", "correct"]);
  await moodle.page.evaluate(() => localStorage.clear());
  frame = await moodle.launch();
  assert.equal(await typedIn(frame, "bill"), "2900");

  // A new attempt starts empty.
  await moodle.page.evaluate(() => document.querySelector("iframe").remove());
  await moodle.set({ stored: {} });
  frame = await moodle.launch();
  assert.equal(await typedIn(frame, "bill"), "");
  await frame.getByRole("button", { name: "Bring them back" }).click();
  await moodle.holds("core.score.raw", "7.1");
  assert.equal(await moodle.stored("core.lesson_status"), "incomplete");
});

test("work that is all right and written completes itself, and can be taken back", async () => {
  const { students } = JSON.parse(readFileSync("tests/fixtures/work-1.json", "utf8"));
  const server = moodleServer();
  server.stored = {
    "cmi.suspend_data": JSON.stringify(students[0].file.answers),
    "cmi.core.score.raw": "100",
  };
  const moodle = await openMoodle(server);
  const frame = await moodle.launch();
  await shows(frame.locator("#score"), /^14 of 14/);
  await answer(frame, "derive-amplitude", "Put s = ut.");
  assert.equal(await moodle.stored("core.lesson_status"), "incomplete");
  await answer(frame, "derive-energy", "Multiply by the dent.");
  await moodle.holds("core.lesson_status", "completed");
  await frame.getByRole("button", { name: "Take it back" }).click();
  await shows((await moodle.launch()).locator("#keeping"), /Not handed in/);
  assert.equal(await moodle.stored("core.lesson_status"), "incomplete");
});

test("a change of name keeps the numbers and the grade, and another student on the computer starts empty", async () => {
  const moodle = await openMoodle();
  let frame = await moodle.launch();
  await answer(frame, "cost");
  const numbers = await numbersOn(frame, "cost");
  await moodle.set({ name: "Ada King" });
  await moodle.page.evaluate(() => localStorage.clear());
  frame = await moodle.launch();
  assert.deepEqual(await numbersOn(frame, "cost"), numbers);
  assert.ok(await frame.locator("#renamed").isVisible());
  await answer(frame, "law", "1");
  assert.equal(await moodle.stored("core.score.raw"), "7.1");

  await moodle.page.evaluate(() => document.querySelector("iframe").remove());
  await moodle.set(moodleServer("Bo Li", "bo"));
  frame = await moodle.launch();
  assert.deepEqual(
    [await frame.locator("#whose").textContent(), await typedIn(frame, "cost")],
    ["Bo Li", ""],
  );
});

test("answers typed offline or logged out are flagged in view, and sent when they can be", async () => {
  const moodle = await openMoodle();
  let frame = await moodle.launch();
  await moodle.page.context().setOffline(true);
  await answer(frame, "cost");
  await shows(frame.locator("#cost .outcome"), /Right\. Not sent yet/);
  await shows(frame.locator("#complaint"), /offline.*safe in this browser/);
  for (const notice of ["#complaint", "#cost .outcome"]) await assertInView(frame.locator(notice));
  await moodle.page.context().setOffline(false);
  await moodle.holds("core.score.raw", "7.1");
  await shows(frame.locator("#cost .outcome"), /Right\.$/);
  assert.equal(await frame.locator("#complaint").isVisible(), false);

  await moodle.set({ link: "logged out" });
  await answer(frame, "law");
  await shows(frame.locator("#complaint"), /did not take your work.*Log in again/);
  await moodle.page.evaluate(() => document.querySelector("iframe").remove());
  await moodle.set({ link: "up" });
  frame = await moodle.launch();
  await moodle.holds("core.score.raw", "14.3");
  await moodle.holds("interactions.1.result", "correct");
});

test("what was typed just before a reload of the frame, or of the course page, survives", async () => {
  const moodle = await openMoodle();
  let frame = await moodle.launch();
  await answer(frame, "bill");
  await frame.locator("#law .answer").fill("20");
  await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.reload())]);
  await shows(frame.locator("#score"), /^2 of 14/);
  await answer(frame, "triangle");
  await moodle.holds("core.score.raw", "21.4");
  assert.equal(await frame.locator("#complaint").isVisible(), false);

  await moodle.set({ slowFinish: true });
  await frame.locator("#cost .answer").fill("22063");
  frame = await moodle.launch();
  await shows(frame.locator("#score"), /^4 of 14/);
  await moodle.holds("core.score.raw", "28.6");

  // If the visit has been finished, Moodle cannot start another in that page.
  await answer(frame, "bell", "1");
  await moodle.page.evaluate(() => globalThis.API.LMSFinish(""));
  await Promise.all([frame.waitForNavigation(), frame.evaluate(() => location.reload())]);
  await shows(frame.locator("#complaint"), /stopped listening.*Reload the course page/);
  await answer(frame, "bell");
  await moodle.launch();
  await moodle.holds("core.score.raw", "35.7");
});
