// The problem set's numbers, and `llob mark`.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import test from "node:test";
import { strToU8, unzipSync, zipSync } from "fflate";
import { problemsOf, seedOf } from "../../www/class/homework.ts";
import { judge, TOLERANCE } from "../../www/class/marks.ts";
import { readAnswer } from "../../www/class/read-answer.ts";
import { keyOf } from "../../www/class/student.ts";
import { instantiate } from "../../www/engine/instance.ts";
import { tasks } from "../../www/engine/tasks.ts";
import { scratchFolder } from "../support/files.js";
import { BY_HAND } from "../support/student.js";

await instantiate(readFileSync("build/wasm/llob_bg.wasm"));
const frozen = [1, 2].flatMap(
  (version) => JSON.parse(readFileSync(`tests/fixtures/work-${version}.json`, "utf8")).students,
);
const mark = (cwd, ...words) =>
  spawnSync(process.execPath, [resolve("dist/cli.js"), "mark", ...words], { cwd, encoding: "utf8" });
const work = (student, answers = {}, more = {}) =>
  JSON.stringify({ kind: "llob work", version: 1, student, answers, ...more });
const rowsOf = (csv) => csv.trimEnd().split("\n").slice(1);

test("for any name the solver agrees with pencil and paper, and each slip has its own hint", () => {
  const sets = new Set();
  for (let i = 0; i < 200; i++) {
    const questions = problemsOf(tasks.problems(`student ${i}`)).filter(({ answer }) => answer !== undefined);
    sets.add(String(questions.map(({ answer }) => answer)));
    for (const question of questions) {
      const { id, answer, numbers, slips } = question;
      const expected = id === "plateau" ? answer : BY_HAND[id](Object.fromEntries(numbers));
      assert.ok(Math.abs(expected / answer - 1) < TOLERANCE / 5, `${id}: ${expected} against ${answer}`);
      assert.equal(judge(question, expected.toPrecision(3)).kind, "right", id);
      for (const [slip, value] of slips)
        assert.deepEqual(judge(question, value.toExponential(3)), { kind: "slip", slip }, `${id} for ${i}`);
    }
  }
  assert.equal(sets.size, 200);
});

test("a name has one key however it is written, and an answer is read as students write it", () => {
  assert.equal(new Set(["Zoë O’Neil", " zoe\u0308  o'neil", "O'NEIL, Zoë"].map(keyOf)).size, 1);
  const read = {
    dollars: {
      "$1,234.50": [1234.5],
      "$2,900": [2.9, 2900],
      "3 200": [3200],
      "22k": [22_000],
      "50¢": [0.5],
      "１２．５": [12.5],
      "4,87 $": [4.87],
    },
    cents: { "20c": [20], "$0.25": [25], "0.5 dollars": [50], "≈ 2/3": [2 / 3] },
    minutes: { "3,556": [3.556, 3556], "0,5": [0.5], "12 min.": [12], "90 s": [1.5], "2h": [120] },
    "% of the peak": { "59.9 % of the peak": [59.9], "0.5 of the peak": [50] },
    "shares a minute": { "1634 shares/min": [1634], "1634 shares": [1634], "2 per second": [120] },
  };
  for (const [unit, examples] of Object.entries(read))
    for (const [text, values] of Object.entries(examples))
      assert.deepEqual(readAnswer(text, unit).values, values, text);
  for (const text of ["2pi", "1/0", "1/2/3", "5 or 6", "%", "€5", "2²"])
    assert.deepEqual(readAnswer(text, "dollars").values, [], text);
});

test("an answer is converted to the problem's unit, and one that could be two numbers is right if either is", () => {
  const problems = new Map(problemsOf(tasks.problems("ada byron")).map((problem) => [problem.id, problem]));
  for (const [id, text, kind] of [
    ["law", "$0.20", "right"],
    ["law", "$20", "wrong"],
    ["law", "20 minutes", "wrong-unit"],
    ["bell", "$0.334", "wrong"],
    ["bell", "$0.00334", "right"],
    ["bill", "$2,900", "right"],
    ["bill", "2.900", "right"],
    ["return", "3,556", "right"],
    ["return", "4,556", "wrong"],
  ])
    assert.equal(judge(problems.get(id), text).kind, kind, text);
});

test("work that was handed in keeps its numbers and its marks", () => {
  for (const { file, numbers, row } of frozen) {
    const questions = new Map(
      tasks.problems(seedOf(file.student, file.homework)).map(({ id, numbers }) => [id, new Map(numbers)]),
    );
    for (const [id, given] of Object.entries(numbers))
      for (const [name, value] of Object.entries(given))
        assert.ok(Math.abs(questions.get(id).get(name) / value - 1) < 1e-9, `${id}.${name}`);
    const [marked] = rowsOf(mark(scratchFolder({ "a.json": JSON.stringify(file) }), "a.json").stdout);
    assert.equal(marked.slice(0, row.length + 1), `${row},`);
  }
});

test("marks are worked out again, so neither a claimed score nor a friend's answers help", () => {
  const [{ file }] = frozen;
  const folder = scratchFolder({
    "claimed.json": work("Eve", { bill: "1" }, { score: 14, marks: { bill: 1 } }),
    "copied.json": work("Mallory", file.answers),
  });
  const [claimed, copied] = rowsOf(mark(folder, ".").stdout).map((row) => row.split(","));
  assert.deepEqual(claimed.slice(0, 6), ["Eve", "0", "14", "0", "claimed.json", "0"]);
  assert.ok(Number(copied[1]) < 4);
});

test("it carries on past each damaged file, and names it and its fault", () => {
  const damaged = {
    "cut.json": [work("Cy").slice(0, -9), /cut short/],
    "empty.json": ["", /not saved work/],
    "essay.pdf": [Buffer.from([0x25, 0x50, 0x44, 0x46, 0xe2, 0xe3]), /not text/],
    "huge.json": [work("Hu", { bill: "1".repeat(2e6) }), /over 1 MB/],
    "later.json": [work("La", {}, { version: 3 }), /newer llob/],
    "problems.html": ["<!doctype html>", /web page.*Save my work/],
    "some.zip": ["PK", /damaged zip/],
    "nameless.json": [work(" , "), /name is empty/],
    "nested.json": [work("Ne", { bill: { right: true } }), /not text/],
  };
  const folder = scratchFolder({
    ...Object.fromEntries(Object.entries(damaged).map(([name, [content]]) => [name, content])),
    "Zoë_12_assignsubmission/a.json": Buffer.from(`\ufeff${work("Zoë")}\r\n`, "utf16le"),
    "z.json": `\ufeff${work("zoë", { bill: "lots" })}`,
    ".DS_Store": "x",
  });
  const { stdout, stderr, status } = mark(folder, ".", "gone.json");
  const rows = rowsOf(stdout).map((row) => row.split(","));
  assert.deepEqual([status, rows.filter(([, score]) => score).map(([name]) => name)], [1, ["Zoë", "zoë"]]);
  assert.deepEqual(rows.find(([name]) => name === "Cy").slice(1, 5), ["", "", "", "cut.json"]);
  assert.equal(rows.length, Object.keys(damaged).length + 3);
  for (const [name, [, fault]] of Object.entries(damaged))
    assert.match(stderr, new RegExp(`${name}: not marked: .*${fault.source}`));
  assert.match(stderr, /bill is not one number.*same name as Zoë_12.*gone\.json: not marked/s);
  assert.doesNotMatch(stderr, /DS_Store/);
  assert.match(mark(folder).stderr, /needs the files/);
});

test("a student cannot drop a problem from the set, a zip may hold zips, and old marks are passed over", () => {
  const { file } = frozen.at(-1);
  const shortened = { ...file, homework: { ...file.homework, problems: ["law"] } };
  const named = (student, more) => strToU8(JSON.stringify({ ...more, student }));
  const folder = scratchFolder({
    "all.zip": zipSync({
      "é/own.zip": zipSync({ "a.json": named("李波", shortened) }),
      "b.json": named("Bo", file),
    }),
  });
  for (let run = 0; run < 2; run++) {
    const { status, stderr } = mark(folder, ".", "--out", "marks.csv");
    assert.deepEqual([status, stderr.trim().split("\n").length], [0, 1]);
    assert.match(stderr, /all\.zip\/é\/own\.zip\/a\.json: it lists other problems/);
  }
  assert.match(rowsOf(readFileSync(join(folder, "marks.csv"), "utf8"))[0], /^李波,1,2,50,/);
});

test("names and derivations stay text in a spreadsheet", () => {
  const names = ["=1+1", "007", "@a", "Byron, Ada", "TRUE", "a\u001b[2Jb"];
  const folder = scratchFolder(
    Object.fromEntries(names.map((name, i) => [`f${i}.json`, work(name, { "derive-decay": " -x" })])),
  );
  assert.equal(mark(folder, ".", "--out", "../marks.csv").status, 0);
  const csv = readFileSync(join(folder, "../marks.csv"), "utf8");
  assert.ok(csv.startsWith("\ufeffstudent,score,out of,percent,file,bill,"));
  assert.deepEqual(
    rowsOf(csv).map((row) => row.split(",0,14")[0]),
    ["'=1+1", "'007", "'@a", '"Byron, Ada"', "'TRUE", "a [2Jb"],
  );
  assert.ok(rowsOf(csv).every((row) => row.includes(",'-x,")));
});

test("nothing that students get links to the solutions or the guide, or holds a solution", () => {
  const worked = "Think of the purchase as going on for ever";
  assert.ok(readFileSync("dist/solutions.html", "utf8").includes(worked));
  const files = readdirSync("dist").filter(
    (name) => /\.(html|js)$/.test(name) && !/^(class|solutions)\./.test(name),
  );
  const zipped = Object.values(unzipSync(readFileSync("dist/llob-scorm.zip")));
  for (const content of [...files.map((name) => readFileSync(`dist/${name}`)), ...zipped])
    assert.doesNotMatch(
      Buffer.from(content).toString(),
      new RegExp(`solutions\\.html|class\\.html|${worked}`),
    );
});
