// A browser and loopback servers for one file of tests.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, resolve } from "node:path";
import { after, afterEach, before } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { browserPath } from "../../tools/setup/browsers.ts";
import { scratchFolder } from "./files.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export const fileUrl = (path) => pathToFileURL(resolve(path)).href;

/** Serves the checkout under a sub-path, and any pages that a test adds. `?csp=` sets a policy. */
async function startSite() {
  const pages = new Map();
  const server = createServer(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, "http://localhost");
    const path = pathname.replace("/course/week-6/", "");
    const body = pages.get(path) ?? (await readFile(path).catch(() => undefined));
    if (searchParams.has("csp")) response.setHeader("Content-Security-Policy", searchParams.get("csp"));
    response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "text/plain" }).end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const url = (path) => `http://127.0.0.1:${server.address().port}/course/week-6/${path}`;
  const put = (path, content) => (pages.set(path, content), url(path));
  const page = (body) =>
    put(
      `page-${pages.size}.html`,
      `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${body}`,
    );
  return { url, put, page, close: () => server.close().closeAllConnections() };
}

/** Every test that opens a page also fails on an error in its console, unless it is `expected`. */
export function useBrowser(args = []) {
  const rig = {};
  let [browser, opened, errors] = [undefined, [], []];
  before(async () => {
    browser = await chromium.launch({
      executablePath: browserPath("headless"),
      args: ["--disable-gpu", ...args],
    });
    [rig.site, rig.other] = [await startSite(), await startSite()];
  });
  afterEach(async () => {
    for (const page of opened.splice(0)) await page.close();
    assert.deepEqual(errors.splice(0), []);
  });
  after(async () => {
    await browser.close();
    rig.site.close();
    rig.other.close();
  });
  rig.open = async (url, { expected, prepare, ...options } = {}) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 900 }, ...options });
    const report = (message) => expected?.test(message) || errors.push(message);
    page.on("console", (message) => message.type() === "error" && report(message.text()));
    page.on("pageerror", (error) => report(error.message));
    // Other tests share the processor.
    page.setDefaultTimeout(120_000);
    opened.push(page);
    await prepare?.(page);
    await page.goto(url);
    return page;
  };
  /** Opens one figure in `embed.html`, and waits for its picture. */
  rig.embed = async (link, options) => {
    const page = await rig.open(rig.site.url(`dist/embed.html#${link}`), {
      viewport: { width: 760, height: 900 },
      ...options,
    });
    const figure = page.locator("llob-figure");
    await ready(figure);
    return { page, figure };
  };
  /** Opens someone else's page, which has the element's script from a second origin. */
  rig.host = (body, options) =>
    rig.open(
      rig.site.page(`<script src="${rig.other.url("dist/llob-figure.js")}"></script>${body}`),
      options,
    );
  rig.article = (hash = "", options) => rig.open(rig.site.url(`dist/index.html${hash}`), options);
  return rig;
}

export const figureOn = (page, id) => page.locator(`llob-figure[figure="${id}"]`);
export const ready = (figure) => figure.evaluate((element) => element.ready);
export const paramsOf = (figure) => figure.evaluate((element) => element.params);
export const dataOf = (figure) => figure.evaluate(async (element) => (await element.ready, element.data()));
export const update = (figure, changes) =>
  figure.evaluate((element, changes) => element.update(changes), changes);

/** A digest of the canvas, which must have ink on it. */
export async function pictureOf(figure) {
  const [inked, digest] = await figure.evaluate(async (element) => {
    await element.ready;
    const canvas = element.shadowRoot.querySelector("canvas");
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    let [inked, digest] = [0, 0];
    for (const pixel of pixels) {
      inked += Math.abs((pixel & 255) - (pixels[0] & 255)) > 60;
      digest = (Math.imul(digest, 31) + pixel) | 0;
    }
    return [inked, digest];
  });
  assert.ok(inked > 200, "the canvas is blank");
  return digest;
}

/** Returns what tells how many wasm modules the page's own thread has compiled, and waited for, since. */
export async function countCompilations(page) {
  await page.evaluate(() => {
    globalThis.compilations = 0;
    WebAssembly.Module = new Proxy(WebAssembly.Module, {
      construct: (Module, given) => (globalThis.compilations++, new Module(...given)),
    });
  });
  return () => page.evaluate(() => globalThis.compilations);
}

/** Retries `check` until it stops throwing. */
export async function eventually(check) {
  for (let tries = 300; ; tries--) {
    try {
      return await check();
    } catch (error) {
      if (!tries) throw error;
      await new Promise((done) => setTimeout(done, 100));
    }
  }
}

export const shows = (locator, pattern) =>
  eventually(async () => assert.match(await locator.textContent(), pattern));

/** Drags the mouse through points given as shares of an element's width and height. */
export async function drag(locator, points) {
  await locator.scrollIntoViewIfNeeded();
  const [{ mouse }, box] = [locator.page(), await locator.boundingBox()];
  for (const [i, [x, y]] of points.entries()) {
    await mouse.move(box.x + x * box.width, box.y + y * box.height, { steps: 3 });
    if (i === 0) await mouse.down();
  }
  await mouse.up();
}

/** In the article, brings a figure onto the stage as the keyboard would. Elsewhere it does nothing. */
export const reach = (figure) =>
  figure.evaluate((element) => {
    if (element.closest(".figure-slot:not(.on-stage)")) element.shadowRoot.querySelector("canvas").focus();
  });

/** Opens a figure's menu. */
export async function openMore(figure) {
  await reach(figure);
  await figure.getByRole("button", { name: "More", exact: true }).click();
}

/** Presses an item of a figure's menu. */
export async function pick(figure, name) {
  await openMore(figure);
  await figure.getByRole("button", { name, exact: true }).click();
}

/** Shows the controls that are folded away. */
export async function unfold(figure) {
  await reach(figure);
  if (await figure.locator(".control.folded").count()) await pick(figure, "More controls");
}

export async function type(figure, name, text) {
  await unfold(figure);
  await figure.locator(`input[type=text][name="${name}"]`).fill(text);
  await figure.locator(`input[type=text][name="${name}"]`).press("Enter");
}

export async function assertLive(figure) {
  const picture = await pictureOf(figure);
  await type(figure, "rate", String((await paramsOf(figure)).rate / 50));
  assert.notEqual(await pictureOf(figure), picture);
}

/** Opens a figure's Share menu. */
export async function share(figure) {
  await reach(figure);
  await ready(figure);
  await figure.getByRole("button", { name: "Share", exact: true }).click();
  await figure.locator(".formats").waitFor();
  const choose = async (name) => {
    await figure.getByRole("button", { name, exact: true }).click();
    await figure.getByRole("button", { name, exact: true, pressed: true }).waitFor();
  };
  return {
    offers: await figure.locator(".formats button").allTextContents(),
    text: async (name) => (await choose(name), figure.locator("dialog textarea").inputValue()),
    /** Downloads an export, and returns its path. */
    async file(name) {
      await choose(name);
      const [download] = await Promise.all([
        figure.page().waitForEvent("download"),
        figure.getByRole("button", { name: "Download" }).click(),
      ]);
      const path = join(scratchFolder(), download.suggestedFilename());
      await download.saveAs(path);
      return path;
    },
  };
}

/** Presses the button with this name, and returns the path of the file that it saves. */
export async function saved(page, name, folder = scratchFolder()) {
  const [download] = await Promise.all([
    (page.page?.() ?? page).waitForEvent("download"),
    page.getByRole("button", { name, exact: true }).click(),
  ]);
  await download.saveAs(join(folder, download.suggestedFilename()));
  return join(folder, download.suggestedFilename());
}
