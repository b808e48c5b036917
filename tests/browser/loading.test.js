// What the article does while its solver, or the rest of its text, is still on the way.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import test from "node:test";
import { eventually, paramsOf, pictureOf, shows, useBrowser } from "../support/browser.js";

const rig = useBrowser();

/** Opens the article from a server that sends the page as far as its opening, and holds the rest and the solver. */
async function halfLoaded(context, options) {
  let deliver;
  const delivered = new Promise((resolve) => (deliver = resolve));
  const server = createServer(async ({ url }, response) => {
    const text = readFileSync(`dist${url}`, "utf8");
    const cut = { "/index.html": text.indexOf("</section>"), "/llob-solver.js": 0 }[url];
    const type = { html: "text/html", js: "text/javascript", svg: "image/svg+xml" }[url.split(".").at(-1)];
    response.writeHead(200, { "Content-Type": `${type}; charset=utf-8` }).write(text.slice(0, cut));
    if (cut !== undefined) await delivered;
    response.end(text.slice(cut ?? text.length));
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  context.after(() => server.close().closeAllConnections());
  const page = await rig.open("about:blank", options);
  await page.goto(`http://127.0.0.1:${server.address().port}/index.html`, { waitUntil: "commit" });
  return { page, figure: page.locator("llob-figure").first(), deliver };
}

for (const [screen, options] of Object.entries({
  laptop: {},
  "dark phone": { viewport: { width: 390, height: 844 }, colorScheme: "dark" },
})) {
  test(`on a ${screen}, the first figure shows its still at once, and keeps the presses made meanwhile`, async (context) => {
    const { page, figure, deliver } = await halfLoaded(context, options);
    const still = figure.locator("svg[slot=placeholder]:visible");
    await still.waitFor();
    const colour = (element, name) => getComputedStyle(element)[name];
    assert.equal(
      await still.locator("polygon").first().evaluate(colour, "fill"),
      await page.locator("html").evaluate(colour, "backgroundColor"),
    );
    assert.ok((await still.boundingBox()).height > 250);
    await page.getByRole("button", { name: "Buy 300 shares" }).click();
    await figure.getByRole("button", { name: "Buy", exact: true }).click();
    assert.equal(await figure.locator(".drawn").count(), 0);

    deliver();
    await page.waitForLoadState();
    await pictureOf(figure);
    assert.equal((await paramsOf(figure)).bought, 400);
    assert.equal(await figure.evaluate((element) => element.values.price), 103);
    assert.equal(await still.count(), 0);
    await eventually(() => assert.equal(new URL(page.url()).hash, "#staircase.bought=400"));
  });
}

test("Share, pressed before the figure is live, opens once it is", async (context) => {
  const { figure, deliver } = await halfLoaded(context);
  await figure.getByRole("button", { name: "Share", exact: true }).click();
  deliver();
  await shows(figure.locator("dialog h2"), /^Share: /);
});
