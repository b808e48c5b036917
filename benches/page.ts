/** The page as a whole: its main thread, its loading, and its memory. */

import type { Page } from "playwright-core";
import type { LlobFigure } from "../www/figure/element.ts";
import { settledPage } from "./frames.ts";
import { ms, quantile, type Rig, type Row } from "./rig.ts";

/** A row for the tasks of over 50 ms that the page's thread runs during `action`. */
async function longTasksOf(page: Page, what: string, action: () => Promise<void>): Promise<Row> {
  const tasks = await page.evaluateHandle(() => {
    const durations: number[] = [];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: "longtask" });
    return durations;
  });
  await action();
  const long = await tasks.jsonValue();
  await page.close();
  const measured = long.length ? `${long.length}, the longest ${ms(Math.max(...long))}` : "none";
  return { what: `Tasks over 50 ms while ${what}`, target: "none", measured, met: !long.length };
}

export async function longTasks(rig: Rig): Promise<Row[]> {
  // Each figure is solved and drawn as the reader comes to it.
  const fresh = await rig.open("dist/index.html");
  await fresh.waitForFunction(() => !document.querySelector("section:not(.settled)"));
  const scrolling = await longTasksOf(fresh, "the whole article scrolls past the stage", async () => {
    for (let left = await fresh.evaluate(() => document.body.scrollHeight); left > 0; left -= 150)
      await fresh.mouse.wheel(0, 150);
  });
  const page = await settledPage(rig);
  const dragging = await longTasksOf(page, "each figure's rate is dragged", async () => {
    for (const slider of await page.locator(".scene input[type=range][name=rate]:visible").all()) {
      await slider.focus();
      const { x = 0, y = 0, width = 0 } = (await slider.boundingBox()) ?? {};
      await page.mouse.move(x + 10, y + 10);
      await page.mouse.down();
      await page.mouse.move(x + width - 10, y + 10, { steps: 60 });
      await page.mouse.up();
    }
  });
  return [scrolling, dragging];
}

/** Chromium's own "Fast 4G" preset. */
const FOUR_G = {
  offline: false,
  latency: 165,
  downloadThroughput: (0.9 * 9e6) / 8,
  uploadThroughput: (0.9 * 1.5e6) / 8,
};

/** When the text and the first figure's still are painted, and when that figure is drawn live. */
async function firstScreen(rig: Rig): Promise<[shown: number, live: number]> {
  const phone = { viewport: { width: 390, height: 844 }, deviceScaleFactor: 3, isMobile: true };
  const page = await rig.open("dist/index.html", phone, async (page) => {
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", FOUR_G);
    await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    await page.addInitScript(() => {
      addEventListener("draw", () => performance.mark("live"), { capture: true, once: true });
      // The caption follows the still, so it is painted no sooner. A timer would also count the tasks after the paint.
      const parsing = new MutationObserver(() => {
        const caption = document.querySelector(".opening figcaption");
        caption?.setAttribute("elementtiming", "caption");
        if (caption) parsing.disconnect();
      });
      parsing.observe(document, { childList: true, subtree: true });
      new PerformanceObserver((list) => {
        for (const { startTime } of list.getEntries()) performance.mark("shown", { startTime });
      }).observe({ type: "element" });
    });
  });
  // Polling would take the throttled thread's time.
  await page.waitForTimeout(3000);
  const found = await page.evaluate((): [number, number] => {
    const at = (name: string): number => performance.getEntriesByName(name)[0]?.startTime ?? Infinity;
    return [Math.max(at("shown"), at("first-contentful-paint")), at("live")];
  });
  await page.close();
  return found;
}

export async function loading(rig: Rig): Promise<Row[]> {
  const runs: [number, number][] = [];
  for (let run = 0; run < 5; run++) runs.push(await firstScreen(rig));
  const row = (what: string, part: 0 | 1, target: number): Row => {
    const time = quantile(
      runs.map((run) => run[part]),
      0.5,
    );
    return { what, target: ms(target), measured: ms(time), met: time <= target, leads: true };
  };
  return [
    row("The text and the first figure's still, on a throttled phone", 0, 1000),
    row("The first figure live, on that phone", 1, 2000),
  ];
}

export async function memory(rig: Rig): Promise<Row[]> {
  // Only an isolated page may measure its memory, workers and wasm included.
  const isolation = {
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
    "content-type": "text/html",
  };
  const page = await rig.open("dist/embed.html#figure=decay", {}, (page) =>
    page.route("**/embed.html", (route) => route.fulfill({ path: "dist/embed.html", headers: isolation })),
  );
  const after = (updates: number): Promise<number> =>
    page.locator("llob-figure").evaluate(
      async (figure: LlobFigure, updates) => {
        for (let i = 0; i < updates; i++) await figure.update({ rate: 10 ** (6 * Math.random() - 3) });
        const measure = performance as unknown as {
          measureUserAgentSpecificMemory(): Promise<{ bytes: number }>;
        };
        await measure.measureUserAgentSpecificMemory();
        return (await measure.measureUserAgentSpecificMemory()).bytes;
      },
      updates,
      { timeout: 0 },
    );
  const [early, late] = [await after(100), await after(9900)];
  await page.close();
  const measured = `${(late / early).toFixed(3)} times (${(late / 1e6).toFixed(1)} MB)`;
  return [
    {
      what: "Memory after 10,000 updates, against after 100",
      target: "1.1 times",
      measured,
      met: late <= 1.1 * early,
    },
  ];
}
