/** What the benchmarks share: a browser, a server, and a row of results. */

import type { AddressInfo } from "node:net";
import { resolve } from "node:path";
import { chromium, type Browser, type BrowserContextOptions, type Page } from "playwright-core";
import { browserPath } from "../tools/setup/browsers.ts";
import { serve } from "../www/cli/serve.ts";

export interface Row {
  what: string;
  measured: string;
  /** What the project aims for, if anything, and whether that was reached. */
  target?: string;
  met?: boolean;
  /** Whether it is one of the few that a user would ask about. */
  leads?: boolean;
}

export interface Rig {
  browser: Browser;
  origin: string;
  /** Opens a path of the checkout in a fresh context. `prepare` runs before it loads. */
  open(
    path: string,
    options?: BrowserContextOptions,
    prepare?: (page: Page) => Promise<unknown>,
  ): Promise<Page>;
  close(): Promise<void>;
}

export async function startRig(): Promise<Rig> {
  const server = await serve(resolve("."), 0);
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const browser = await chromium.launch({
    executablePath: browserPath("chromium"),
    args: ["--enable-blink-features=ForceEagerMeasureMemory"],
  });
  return {
    browser,
    origin,
    async open(path, options, prepare): Promise<Page> {
      const page = await browser.newPage({ viewport: { width: 1366, height: 900 }, ...options });
      // The loader of these files wraps functions in a helper, which the page must then have too.
      await page.addInitScript("globalThis.__name = (f) => f");
      // A new window keeps the browser itself busy for a moment.
      await page.waitForTimeout(1200);
      await prepare?.(page);
      await page.goto(`${origin}/${path}`);
      return page;
    },
    async close(): Promise<void> {
      await browser.close();
      server.close();
    },
  };
}

export function quantile(values: number[], share: number): number {
  return [...values].sort((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;
}

export function ms(time: number): string {
  return `${Number(time.toPrecision(time < 10 ? 2 : 3))} ms`;
}
