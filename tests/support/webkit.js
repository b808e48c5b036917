// WebKit, the engine of Safari, driven through WebDriver.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { webkitPaths } from "../../tools/setup/browsers.ts";
import { eventually } from "./browser.js";

const DRIVER_TIMEOUT_MS = 60_000;

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Starts a browser. Close it when done. */
export async function launchWebKit() {
  const [{ driver, browser }, port] = [webkitPaths(), await freePort()];
  // In a group of its own, so that the display and the browser end with it.
  const { pid } = spawn(
    "xvfb-run",
    ["-a", "-s", "-screen 0 1600x2400x24", driver, "--host=127.0.0.1", `--port=${port}`],
    {
      stdio: "ignore",
      detached: true,
      env: { ...process.env, WEBKIT_DISABLE_COMPOSITING_MODE: "1" },
    },
  );
  let session = "session";
  const ask = async (path, body, method = body ? "POST" : "GET") => {
    const reply = await fetch(`http://127.0.0.1:${port}/${session}${path}`, {
      method,
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(DRIVER_TIMEOUT_MS),
    });
    const { value } = await reply.json();
    if (!reply.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const close = async () => {
    await ask("", undefined, "DELETE").catch(() => undefined);
    process.kill(-pid);
  };
  const alwaysMatch = {
    "webkitgtk:browserOptions": { binary: browser, args: ["--automation"] },
    timeouts: { script: DRIVER_TIMEOUT_MS },
  };
  try {
    session += `/${(await eventually(() => ask("", { capabilities: { alwaysMatch } }))).sessionId}`;
  } catch (error) {
    await close();
    throw error;
  }

  /** Runs a function in the page, and awaits it. */
  const evaluate = (action, ...args) =>
    ask("/execute/sync", { script: `return (${action})(...arguments)`, args });
  return {
    close,
    evaluate,
    // The browser's own button skips entries that were made with no real press.
    back: () => evaluate(() => history.back()),
    reload: () => ask("/refresh", {}),
    goto: (url) => ask("/url", { url }),
    screenshot: async () => Buffer.from(await ask("/screenshot"), "base64"),
    resize: (width, height) => ask("/window/rect", { x: 0, y: 0, width, height }),
    /** Drags the mouse through points of the viewport. */
    drag([first, ...rest]) {
      const move = ([x, y]) => ({ type: "pointerMove", x: Math.round(x), y: Math.round(y) });
      const press = (type) => ({ type, button: 0 });
      const actions = [move(first), press("pointerDown"), ...rest.map(move), press("pointerUp")];
      return ask("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
    },
  };
}
