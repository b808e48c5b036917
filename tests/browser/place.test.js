// The reader's place and settings, through Back, reloads, the ten-minute path and changes of layout.

import assert from "node:assert/strict";
import test, { after, before, describe } from "node:test";
import { eventually, useBrowser } from "../support/browser.js";
import { launchWebKit } from "../support/webkit.js";

const rig = useBrowser();

/** Runs in the page, and gives it what a reader does. */
async function addReader() {
  const frames = async () => {
    for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
  };
  const one = (selector) => document.querySelector(selector);
  await document.fonts.ready;
  globalThis.reader = {
    async click(selector) {
      one(selector).click();
      await frames();
    },
    /** Scrolls until an element begins just above the middle of the window. */
    async read(selector) {
      for (const section of document.querySelectorAll("section")) section.classList.add("settled");
      for (let i = 0; i < 3; i++) {
        scrollBy(0, one(selector).getBoundingClientRect().top + 8 - innerHeight / 2);
        await frames();
      }
    },
    /** How far from that an element is. */
    offset: (selector) => Math.abs(one(selector).getBoundingClientRect().top + 8 - innerHeight / 2),
    rate: () => one('llob-figure[figure="decay"]').params.rate,
    setRate: (rate) => one('llob-figure[figure="decay"]').update({ rate }),
    state: () => [
      document.documentElement.dataset.theme,
      one("#short").checked,
      one(".section-name").textContent,
    ],
    hash: () => location.hash,
  };
}

/** Each takes a browser with `open`, `evaluate`, `back` and `resize`. */
const JOBS = {
  async "Back returns to where the reader was, and changes no setting"(browser, act, isAt) {
    await act("click", '#contents a[href="#stationary"]');
    await act("setRate", 42);
    await act("click", "#theme");
    await act("read", "#eq-19");
    const state = await act("state");
    assert.match(state[2], /Very fast trading/);
    await act("click", 'a[href="#ref-huberman"]');
    // With no pointer over it, the first press shows the reference in place.
    await act("click", 'a[href="#ref-huberman"]');
    assert.ok((await act("offset", "#eq-19")) > 5000);
    await browser.back();
    await isAt("#eq-19");
    assert.deepEqual(await act("state"), state);
    await browser.back();
    await eventually(async () => assert.equal(await browser.evaluate(() => scrollY), 0));
    assert.deepEqual([await act("rate"), (await act("state"))[0]], [42, state[0]]);
    await eventually(async () => assert.equal(await act("hash"), `#decay.rate=42&theme=${state[0]}`));
  },

  async "a typed anchor keeps the settings, and Back undoes a pasted link"(browser, act) {
    const type = (hash) => browser.evaluate((hash) => void (location.hash = hash), hash);
    await act("setRate", 42);
    await eventually(async () => assert.equal(await act("hash"), "#decay.rate=42"));
    await type("glossary");
    await eventually(async () => assert.equal(await act("hash"), "#decay.rate=42&at=glossary"));
    await act("read", "#eq-19");
    await type("decay.rate=3");
    await eventually(async () => assert.equal(await act("rate"), 3));
    await browser.back();
    await eventually(async () => assert.equal(await act("rate"), 42));
  },

  async "a reload returns to the place, and not to the last link"(browser, act, isAt) {
    await act("click", '#contents a[href="#stationary"]');
    await act("read", "#eq-19");
    await eventually(async () =>
      assert.ok(await browser.evaluate(() => history.state.llob.place.block > 100)),
    );
    await browser.reload();
    await browser.evaluate(addReader);
    await isAt("#eq-19");
  },

  async "leaving the ten-minute path stays at each stop, or returns to where it was taken"(
    browser,
    act,
    isAt,
  ) {
    await act("read", "#eq-19");
    await act("click", "#short");
    assert.equal(await browser.evaluate(() => scrollY), 0);
    await act("click", "#short");
    await isAt("#eq-19");
    for (const id of ["measured", "order-book", "dent", "y-ratio", "decay", "reversal"]) {
      await act("click", "#short");
      await act("read", `[data-shows="${id}"] p.stop`);
      await act("click", "#short");
      const isThere = (id) => {
        const { top, bottom } = document
          .getElementById(`figure-${id}`)
          .closest(".scene")
          .getBoundingClientRect();
        return top <= innerHeight / 2 + 2 && bottom > innerHeight / 2;
      };
      assert.ok(await browser.evaluate(isThere, id), id);
    }
  },

  async "the place holds as the PDF's pane opens and closes, and as the window turns"(browser, act, isAt) {
    await act("read", "#eq-19");
    await browser.evaluate(() => {
      const [picker, files] = [document.getElementById("pdf-file"), new DataTransfer()];
      files.items.add(new File(["notes"], "notes.txt"));
      picker.files = files.files;
      picker.dispatchEvent(new Event("change"));
    });
    await eventually(async () =>
      assert.ok(await browser.evaluate(() => !document.querySelector(".pane").hidden)),
    );
    await isAt("#eq-19");
    await act("click", ".pane-bar button:last-child");
    await isAt("#eq-19");
    await browser.resize(820, 500);
    await isAt("#eq-19");
  },
};

function doJobs(start, widths) {
  for (const width of widths) {
    for (const [name, job] of Object.entries(JOBS)) {
      test(`at ${width} px, ${name}`, async () => {
        const browser = await start(width);
        await browser.evaluate(addReader);
        const act = (...step) => browser.evaluate(([name, value]) => globalThis.reader[name](value), step);
        const isAt = (selector) =>
          eventually(async () => {
            const offset = await act("offset", selector);
            assert.ok(offset < 12, `${selector} is ${offset} px away`);
          });
        await job(browser, act, isAt);
      });
    }
  }
}

describe("Chromium", () => {
  const start = async (width) => {
    const page = await rig.article("", { viewport: { width, height: 760 }, reducedMotion: "reduce" });
    return {
      evaluate: (...call) => page.evaluate(...call),
      back: () => page.goBack(),
      reload: () => page.reload(),
      resize: (width, height) => page.setViewportSize({ width, height }),
    };
  };
  doJobs(start, [1366, 390]);
});

describe("WebKit", { skip: process.platform !== "linux" && "its driver is for Linux only" }, () => {
  let [browser, visits] = [undefined, 0];
  before(async () => (browser = await launchWebKit()));
  after(() => browser.close());
  const start = async (width) => {
    await browser.resize(width, 800);
    await browser.goto(rig.site.url(`dist/index.html?visit=${visits++}`));
    return browser;
  };
  doJobs(start, [500]);
});
