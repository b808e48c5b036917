/** Finds the browsers that the tests and the benchmark drive, and installs them if it can. */

import { existsSync } from "node:fs";
import { installDebian, onPath, stop } from "./shell.ts";

const BROWSERS = {
  CHROMIUM: {
    debian: "chromium",
    commands: ["chromium", "chromium-browser", "google-chrome"],
    mac: "Google Chrome.app/Contents/MacOS/Google Chrome",
  },
  FIREFOX: {
    debian: "firefox-esr",
    commands: ["firefox-esr", "firefox"],
    mac: "Firefox.app/Contents/MacOS/firefox",
  },
};

/** The path of a browser. The environment variable of the same name overrides the search. */
export function browserPath(name: keyof typeof BROWSERS): string {
  const { debian, commands, mac } = BROWSERS[name];
  const find = (): string | undefined =>
    process.env[name] ?? onPath(...commands) ?? [`/Applications/${mac}`].find((path) => existsSync(path));
  const otherwise = `Install it, or set ${name} to its path.`;
  if (!find()) installDebian([debian, "fonts-liberation"], `The tests need ${commands[0]}.`, otherwise);
  return find() ?? stop(otherwise);
}
