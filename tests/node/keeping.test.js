// However a student's edits, tabs, reloads, files and failures are interleaved, their newest answers survive.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { seeded } from "../../tools/seeded.ts";
import { isHandedIn, merge, textOf } from "../../www/class/answers.ts";
import { problemsOf } from "../../www/class/homework.ts";
import { Attempt } from "../../www/class/keeping/attempt.ts";
import { BrowserStore } from "../../www/class/keeping/browser-store.ts";
import { readRecord, recordText } from "../../www/class/keeping/record.ts";
import { Scorm } from "../../www/class/keeping/scorm.ts";
import { Session } from "../../www/class/keeping/session.ts";
import { scoreOf } from "../../www/class/marks.ts";
import { readWork, workText } from "../../www/class/work.ts";
import { instantiate } from "../../www/engine/instance.ts";
import { tasks } from "../../www/engine/tasks.ts";
import { moodleApi, moodleServer } from "../support/moodle.js";

await instantiate(readFileSync("build/wasm/llob_bg.wasm"));
const problems = problemsOf(tasks.problems("ada byron")).slice(2, 7);
const [CASES, SEED] = [Number(process.env.LLOB_CASES ?? 300), Number(process.env.LLOB_SEED ?? 1)];

function browser() {
  const items = new Map();
  const storage = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, text) => items.set(key, text),
    removeItem: (key) => items.delete(key),
  };
  return () => storage;
}

function chance(seed) {
  const random = seeded(1 + 7919 * seed);
  random();
  return { random, pick: (items) => items[Math.floor(random() * items.length)] };
}

const fileOf = (session) => (session.refresh(), new TextEncoder().encode(workText(session)));
const texts = (answers) => Object.fromEntries(problems.map(({ id }) => [id, textOf(answers, id)]));

/** Types a right answer, a wrong one, or nothing. Returns the problem's id and the text. */
function typeSomething(session, { random, pick }) {
  const { id, answer } = pick(problems);
  const text = pick([String(answer ?? "√t “so”"), random().toFixed(3), ""]);
  session.edit(id, text);
  if (random() < 0.6) session.check(id);
  return [id, text];
}

test("outside a course, tabs, reloads and files on two computers never lose the newest answer", () => {
  for (let seed = SEED; seed < SEED + CASES; seed++) {
    const luck = chance(seed);
    const { random, pick } = luck;
    let now = Date.UTC(2027, 0);
    const open = (storage) =>
      new Session("Ada Byron", problems, BrowserStore.of(storage, "Ada Byron"), undefined, () => now);
    const [home, library] = [browser(), browser()];
    const storages = [home, home, library];
    const [tabs, files, newest] = [storages.map(open), [], texts(new Map())];
    for (let step = 0; step < 40; step++) {
      now += 10 + Math.floor(random() * 1000);
      const i = pick([0, 1, 2]);
      const type = () => {
        const [id, text] = typeSomething(tabs[i], luck);
        newest[id] = text;
      };
      pick([
        type,
        type,
        () => (tabs[i] = open(storages[i])),
        () => tabs[i].refresh(),
        () => files.push(fileOf(tabs[i])),
        () => files.length && tabs[i].takeIn(readWork(pick(files)).answers),
      ])();
    }
    tabs[0].takeIn(readWork(fileOf(tabs[2])).answers);
    assert.deepEqual(texts(readWork(fileOf(tabs[1])).answers), newest, `seed ${seed}`);
  }
});

/** A tab with the course page in it. */
function launch(server, storage, clock, { api = moodleApi(server), online = () => true } = {}) {
  const attempt = new Attempt(new Scorm(api, online), storage, "week 6", clock());
  return { api, attempt, session: new Session(attempt.student, problems, attempt.store, attempt, clock) };
}

function assertStored(server, newest, handedIn, message) {
  const { answers, student } = readRecord(server.stored["cmi.suspend_data"]);
  assert.deepEqual([student, texts(answers)], ["Ada Byron", newest], message);
  assert.equal(Number(server.stored["cmi.core.score.raw"] ?? 0), scoreOf(problems, answers).percent, message);
  assert.equal(server.stored["cmi.core.lesson_status"], handedIn ? "completed" : "incomplete", message);
}

test("in Moodle, failed commits, late finishes and changes of name never lose the newest answer or its grade", () => {
  const seen = new Set();
  for (let seed = SEED; seed < SEED + CASES; seed++) {
    const luck = chance(seed);
    const { random, pick } = luck;
    let [now, online] = [Date.UTC(2027, 0), true];
    const [server, storage] = [moodleServer(), browser()];
    const open = (api) => launch(server, storage, () => now, { api, online: () => online });
    const [tabs, files, newest] = [[open(), open()], [], texts(new Map())];
    const deliver = () => server.late.splice(0).forEach((values) => Object.assign(server.stored, values));
    for (let step = 0; step < 50; step++) {
      now += 10 + Math.floor(random() * 1000);
      const i = pick([0, 1]);
      const { session, attempt, api } = tabs[i];
      const type = () => {
        const [id, text] = typeSomething(session, luck);
        newest[id] = text;
      };
      pick([
        type,
        type,
        type,
        () => attempt.send("nothing"),
        () => session.refresh(),
        () => session.setHandedIn(random() < 0.5),
        () => files.push(fileOf(session)),
        () => files.length && session.takeIn(readWork(pick(files)).answers),
        () =>
          ([server.link, online] = pick([
            ["up", true],
            ["up", true],
            ["down", true],
            ["down", false],
            ["logged out", true],
          ])),
        () => (server.name = pick(["Ada Byron", "Ada King"])),
        deliver,
        // The tab is closed, or crashes, and the homework is opened again.
        () => {
          server.slowFinish = random() < 0.5;
          if (random() < 0.7) attempt.scorm.finish(1000);
          tabs[i] = open();
        },
        // Only the frame is reloaded.
        () => {
          if (random() < 0.3) attempt.scorm.finish(1000);
          tabs[i] = open(api);
        },
      ])();
      seen.add(tabs[i].attempt.scorm.connection);
    }
    deliver();
    [server.link, online] = ["up", true];
    const { session } = open();
    assert.deepEqual(texts(session.answers), newest, `seed ${seed}`);
    assertStored(server, newest, isHandedIn(session.answers), `seed ${seed}`);
  }
  assert.deepEqual([...seen].sort(), ["lost", "refused", "sent", "unsent"]);
});

test("a grade that was lost without a word is sent again with the next answer, with no new launch", () => {
  const server = moodleServer();
  let now = Date.UTC(2027, 0);
  const { session } = launch(server, browser(), () => now++);
  server.link = "down";
  session.edit("triangle", "4.87");
  session.check("triangle");
  session.setHandedIn(true);
  server.link = "up";
  session.edit("cost", "1");
  session.check("cost");
  assertStored(server, { ...texts(new Map()), triangle: "4.87", cost: "1" }, true);
  assert.equal(server.stored["cmi.core.score.raw"], "25");
});

test("the order in which copies are merged makes no difference, and a slow clock still replaces what it shows", () => {
  const { pick } = chance(SEED);
  const entry = () => ({ text: pick(["", "1", "2", "10"]), at: pick([0, 1, 5, 6]) });
  const copy = () =>
    new Map(
      ["a", "b"].slice(pick([0, 1])).map((id) => [id, { ...entry(), first: pick([entry(), undefined]) }]),
    );
  for (let i = 0; i < CASES; i++) {
    const [a, b, c] = [copy(), copy(), copy()];
    assert.deepEqual(merge(merge(a, b), c), merge(merge(c, a), b));
  }
  const fast = new Map([["cost", { text: "from a fast clock", at: Date.UTC(2040, 0) }]]);
  const session = new Session("Ada", problems, BrowserStore.of(browser(), "Ada"));
  session.takeIn(fast);
  session.edit("cost", "7");
  assert.deepEqual(session.takeIn(fast), { taken: [], older: ["cost"] });
});

test("a record that a system has cut short keeps its whole rows, and an unreadable one is never written over", () => {
  const answers = new Map([
    ["bill", { text: "2900", at: 5 }],
    ["derive-decay", { text: "1],[".repeat(50), at: 6 }],
  ]);
  const { text } = recordText({ student: "Ada", answers });
  assert.deepEqual([...readRecord(text.slice(0, -40)).answers.keys()], ["bill"]);

  const server = moodleServer();
  server.stored["cmi.suspend_data"] = '{"version":3}';
  assert.throws(() => launch(server, browser(), Date.now), /left as it is.*newer llob/);
  const storage = browser();
  const store = BrowserStore.of(storage, "Ada");
  storage().setItem(store.key, "{damaged");
  store.save({ answers });
  assert.equal(storage().getItem(`${store.key} (unreadable)`), "{damaged");
});

test("course data of version 1 keeps its grade if the name has changed since", () => {
  const server = moodleServer("Ada King");
  Object.assign(server.stored, { "cmi.suspend_data": '{"triangle":"4.87"}', "cmi.core.score.raw": "25" });
  const others = problemsOf(tasks.problems("ada king")).slice(2, 7);
  for (const text of ["1", "2"]) {
    const attempt = new Attempt(new Scorm(moodleApi(server), () => true), browser(), "week 6", Date.now());
    const session = new Session(attempt.student, others, attempt.store, attempt);
    session.edit("cost", text);
    session.check("cost");
    assert.deepEqual(
      [scoreOf(others, session.answers).percent, server.stored["cmi.core.score.raw"]],
      [0, "25"],
    );
  }
});
