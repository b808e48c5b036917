/** Drafts in the browser's storage. Opening a file or starting afresh makes another, so none is ever replaced. */

import { handoutJson, readHandout, type Handout } from "./format.ts";

/** A draft's key is this and then its id. Its value is the time of its last change, a space, and its JSON. */
const PREFIX = "llob handout 1: ";

/** Where a tab notes its own draft, for after a reload. */
const OWN = "llob handout";

export interface Draft {
  key: string;
  changed: number;
  handout: Handout;
}

/** Those that can be read, the latest first. */
export function allDrafts(): Draft[] {
  const read = (key: string): Draft[] => {
    try {
      const [, changed, json = ""] = /^(\d+) (.*)$/s.exec(localStorage.getItem(key) ?? "") ?? [];
      return [{ key, changed: Number(changed), handout: readHandout(json) }];
    } catch {
      return [];
    }
  };
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX))
      .flatMap(read)
      .sort((a, b) => b.changed - a.changed);
  } catch {
    // The browser blocks its storage, which the first change will report.
    return [];
  }
}

export function lastDraft(): Draft | undefined {
  const all = allDrafts();
  return all.length ? (all.find(({ key }) => key === sessionStorage.getItem(OWN)) ?? all[0]) : undefined;
}

/** The draft that this tab is writing. */
export class OpenDraft {
  #key: string | undefined;
  /** What this tab last saw under that key. */
  #seen: string | null = null;

  /** With no `key`, the draft is new, and is stored at its first change. */
  constructor(key?: string) {
    if (key) [this.#key, this.#seen] = [key, localStorage.getItem(key)];
    if (key) sessionStorage.setItem(OWN, key);
  }

  get key(): string | undefined {
    return this.#key;
  }

  /** If another tab has changed the draft meanwhile, both versions are kept. Throws if the browser refuses. */
  save(handout: Handout): void {
    if (!this.#key || localStorage.getItem(this.#key) !== this.#seen)
      this.#key = PREFIX + Math.random().toString(36).slice(2);
    const text = `${Date.now()} ${handoutJson(handout)}`;
    localStorage.setItem(this.#key, text);
    this.#seen = text;
    sessionStorage.setItem(OWN, this.#key);
  }

  remove(): void {
    if (this.#key) localStorage.removeItem(this.#key);
  }
}
