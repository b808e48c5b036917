// The SCORM package, launched from its manifest in the scorm-again runtime.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { unzipSync } from "fflate";
import { eventually, shows, useBrowser } from "../support/browser.js";
import { answer, BY_HAND } from "../support/student.js";

const rig = useBrowser();
const files = unzipSync(readFileSync("dist/llob-scorm.zip"));
const ADA = { student_name: "Byron, Ada", student_id: "17" };

/** Opens the package two frames down, as course systems do, for a student whose record is `cmi`. */
async function launch(cmi) {
  for (const [name, bytes] of Object.entries(files)) rig.site.put(`course/${name}`, Buffer.from(bytes));
  const runtime = `<script src="node_modules/scorm-again/dist/scorm12.js"></script>`;
  const page = await rig.open(rig.site.page(`${runtime}<iframe width="1300" height="850"></iframe>`));
  await page.evaluate(async (cmi) => {
    const manifest = new DOMParser().parseFromString(
      await (await fetch("course/imsmanifest.xml")).text(),
      "text/xml",
    );
    const item = manifest.querySelector("item").getAttribute("identifierref");
    const start = manifest.querySelector(`resource[identifier="${item}"]`).getAttribute("href");
    const api = (globalThis.API = new globalThis.Scorm12API({ logLevel: 4 }));
    api.loadFromJSON({ cmi });
    // The runtime takes more than the standard promises, and a strict system does not.
    const set = api.LMSSetValue.bind(api);
    api.LMSSetValue = (name, value) => (value.length > 4096 ? "false" : set(name, value));
    globalThis.calls = [];
    for (const call of ["LMSCommit", "LMSFinish"]) api.on(call, () => globalThis.calls.push(call));
    document.querySelector("iframe").srcdoc =
      `<iframe width="1280" height="830" src="course/${start}"></iframe>`;
  }, cmi);
  let frame;
  await eventually(() => assert.ok((frame = page.frame({ url: /problems\.html/ }))));
  await frame.locator("#score:visible").waitFor();
  const record = () => page.evaluate(() => JSON.parse(JSON.stringify(globalThis.API.cmi)));
  const leave = () => page.evaluate(() => document.querySelector("iframe").remove());
  return { page, frame, record, leave };
}

test("it takes the name from the system, reports the score, and resumes", async () => {
  const first = await launch({ core: ADA });
  assert.equal(await first.frame.locator("#whose").textContent(), "Byron, Ada");
  assert.equal(await first.frame.locator("#naming").isVisible(), false);
  await answer(first.frame, "bill");
  await answer(first.frame, "law", "1");
  await answer(first.frame, "derive-decay", "√t − <b> “so”");
  await eventually(async () =>
    assert.ok((await first.page.evaluate(() => globalThis.calls)).includes("LMSCommit")),
  );
  await first.leave();
  assert.equal(await first.page.evaluate(() => globalThis.calls.at(-1)), "LMSFinish");
  const { core, suspend_data } = await first.record();
  assert.deepEqual([core.score.raw, core.lesson_status, core.exit], ["7.1", "incomplete", "suspend"]);
  assert.match(suspend_data, /^[ -~]+$/);

  const second = await launch({
    core: { ...ADA, entry: "resume", lesson_status: "incomplete" },
    suspend_data,
  });
  await shows(second.frame.locator("#score"), /^1 of 14/);
  assert.equal(await second.frame.locator("#derive-decay .answer").inputValue(), "√t − <b> “so”");
  for (const id of Object.keys(BY_HAND)) await answer(second.frame, id);
  await answer(second.frame, "plateau", "99");
  await second.frame.getByRole("button", { name: "Hand in" }).click();
  const done = (await second.record()).core;
  assert.deepEqual([done.score.raw, done.score.max, done.lesson_status], ["92.9", "100", "completed"]);
  const { id, student_response, result } = (await second.record()).interactions[12];
  assert.deepEqual([id, student_response, result], ["13-plateau", "99", "wrong"]);
  assert.equal(await second.frame.locator("#complaint").isVisible(), false);
});

test("a derivation that the system has no room for costs no other answer, and the student is told", async () => {
  const { frame, record } = await launch({ core: { student_id: "17" } });
  assert.equal(await frame.locator("#whose").textContent(), "17");
  await answer(frame, "bill");
  await answer(frame, "derive-energy", "ψ".repeat(900));
  await shows(frame.locator("#complaint"), /no room for your longest derivation.*Save my work/);
  assert.deepEqual(
    JSON.parse((await record()).suspend_data).answers.map(([id]) => id),
    ["bill"],
  );
  await shows(frame.locator("#derive-energy .outcome"), /Too long/);
});

test("work that each earlier release left in the system opens, and reading it changes nothing", async () => {
  const frozen = (version) => JSON.parse(readFileSync(`tests/fixtures/work-${version}.json`, "utf8"));
  for (const suspend_data of [frozen(1).kept[1], frozen(2).course]) {
    const core = { ...ADA, lesson_mode: "review", lesson_status: "completed", score: { raw: "7.1" } };
    const { frame, record, leave } = await launch({ core, suspend_data });
    await shows(frame.locator("#score"), /^1 of 14/);
    await shows(frame.locator("#attempt"), /is complete/);
    await leave();
    assert.equal((await record()).suspend_data, suspend_data);
  }
});
