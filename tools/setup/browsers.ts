/** Finds the browsers and other programs that the tests and the benchmark drive, and installs them if it can. */

import { existsSync, readdirSync } from "node:fs";
import { installDebian, onPath, stop } from "./shell.ts";

const CHROME = {
  variable: "CHROMIUM",
  debian: "chromium",
  commands: ["chromium", "chromium-browser", "google-chrome"],
  mac: "Google Chrome.app/Contents/MacOS/Google Chrome",
};

const BROWSERS = {
  chromium: CHROME,
  // The shell opens a page in half the time, which is most of what a test does.
  headless: {
    ...CHROME,
    debian: "chromium-headless-shell",
    commands: ["chromium-headless-shell", ...CHROME.commands],
  },
  firefox: {
    variable: "FIREFOX",
    debian: "firefox-esr",
    commands: ["firefox-esr", "firefox"],
    mac: "Firefox.app/Contents/MacOS/firefox",
  },
};

/** The path of a browser. Its environment variable overrides the search. */
export function browserPath(name: keyof typeof BROWSERS): string {
  const { variable, debian, commands, mac } = BROWSERS[name];
  const find = (): string | undefined =>
    process.env[variable] ?? onPath(...commands) ?? [`/Applications/${mac}`].find((path) => existsSync(path));
  const otherwise = `Install it, or set ${variable} to its path.`;
  if (!find()) installDebian([debian, "fonts-liberation"], `The tests need ${commands[0]}.`, otherwise);
  return find() ?? stop(otherwise);
}

/** WebKitGTK's driver and browser, which are to be had on Linux only. */
export function webkitPaths(): { driver: string; browser: string } | undefined {
  if (process.platform !== "linux") return undefined;
  const find = (): { driver: string; browser: string } | undefined => {
    const driver = onPath("WebKitWebDriver");
    const browser = readdirSync("/usr/lib")
      .flatMap((system) =>
        ["webkit2gtk-4.1", "webkit2gtk-4.0"].map((kit) => `/usr/lib/${system}/${kit}/MiniBrowser`),
      )
      .find((path) => existsSync(path));
    return driver && browser && onPath("xvfb-run") && onPath("xauth") ? { driver, browser } : undefined;
  };
  const otherwise = "Install WebKitGTK's WebDriver and MiniBrowser, and xvfb-run.";
  if (!find())
    installDebian(["webkit2gtk-driver", "xvfb", "xauth", "dbus-x11"], "The tests need WebKit.", otherwise);
  return find() ?? stop(otherwise);
}

/** Makes sure that each command is there. They are given with the Debian packages that hold them. */
export function requireCommands(commands: Record<string, string[]>): void {
  const missing = Object.entries(commands).filter(([command]) => !onPath(command));
  const [names, packages] = [
    missing.map(([command]) => command),
    missing.flatMap(([, packages]) => packages),
  ];
  if (missing.length) installDebian(packages, `The tests need ${names.join(", ")}.`, "Install them.");
}
