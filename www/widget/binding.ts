/** Keeps one element and its model in step. What came from a reader's file goes to the kernel only on request. */

import { messageOf } from "../engine/errors.ts";
import type { Value } from "../engine/types.ts";
import { AUTHORS } from "../params/options.ts";
import { isPrivate } from "../params/privacy.ts";
import { notebookFigure } from "./element.ts";
import { caughtUp, sendSettings } from "./kernel.ts";
import type { Model, Settings } from "./model.ts";
import { SendOffer } from "./send-offer.ts";
import { same } from "./same.ts";

const OPTIONS = ["controls", "theme", "size", "pinned", "pins", ...AUTHORS];

export class Binding {
  #figure: HTMLElement;
  #offer = new SendOffer(() => void this.#sendFile());
  #names: string[];
  /** The last value that either side told the other, as the element spells it. It is not news if it comes back. */
  #agreed: Settings = {};
  /** The model's values, as last read. */
  #read: Settings = {};
  #pulling = false;
  #news = "";
  /** Settings go one lot after another, so that a long one is not overtaken. */
  #sending: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly model: Model,
    place: HTMLElement,
  ) {
    this.#figure = notebookFigure(model.get("_figure") as string);
    this.#names = [...(model.get("_names") as string[]), ...OPTIONS];
    for (const name of this.#names) this.#agreed[name] = this.#shown(name);
    for (const name of this.#names) this.#pull(name);
    this.#figure.addEventListener("change", () => this.#pulling || this.#push());
    place.replaceChildren(this.#figure, this.#offer.element);
  }

  /** Follows the model until `signal` says to stop. It may be called again after that. */
  follow(signal: AbortSignal): void {
    for (const name of this.#names) {
      const pull = (): void => this.#pull(name);
      pull();
      this.model.on(`change:${name}`, pull);
      signal.addEventListener("abort", () => this.model.off(`change:${name}`, pull));
    }
  }

  #shown(name: string): unknown {
    return Reflect.get(this.#figure, name) ?? null;
  }

  #pull(name: string): void {
    const value = this.model.get(name);
    if (value === this.#read[name]) return;
    this.#read[name] = value;
    if (same(value, this.#agreed[name])) return;
    this.#pulling = true;
    try {
      Reflect.set(this.#figure, name, value);
    } finally {
      this.#pulling = false;
    }
    this.#agreed[name] = this.#shown(name);
    this.#report("");
  }

  #changed(): string[] {
    return this.#names.filter((name) => !same(this.#shown(name), this.#agreed[name]));
  }

  /** Whether a setting holds something from a file that the kernel does not have already. */
  #isKept(name: string): boolean {
    const shown = this.#shown(name);
    const sets =
      name === "pins" ? (shown as object[]) : name === "pinned" ? [shown ?? {}] : [{ [name]: shown }];
    return sets
      .flatMap((values) => Object.entries(values))
      .some(([name, value]) => isPrivate(value as Value) && !same(value, this.#agreed[name]));
  }

  #report(news: string): void {
    this.#news = news;
    this.#offer.show(
      this.#changed().some((name) => this.#isKept(name)),
      news,
    );
  }

  #push(): void {
    const changed = this.#changed();
    const open = changed.filter((name) => !this.#isKept(name));
    if (open.length) void this.#send(open);
    this.#report(open.length < changed.length ? "" : this.#news);
  }

  async #sendFile(): Promise<void> {
    const sent = this.#send(this.#changed(), caughtUp);
    const waiting = "Sending to Python. This waits while the kernel is busy or not running.";
    this.#report(waiting);
    if ((await sent) && this.#news === waiting) this.#report("Sent to Python.");
  }

  /** Resolves with whether the settings went, and `confirm` was satisfied. A failure is shown. */
  async #send(names: string[], confirm?: (model: Model) => Promise<unknown>): Promise<boolean> {
    const before = { ...this.#agreed };
    const settings = Object.fromEntries(names.map((name) => [name, this.#shown(name)]));
    Object.assign(this.#agreed, settings);
    const sent = this.#sending.then(() => sendSettings(this.model, settings));
    this.#sending = sent.catch(() => undefined);
    try {
      await sent;
      await confirm?.(this.model);
      return true;
    } catch (error) {
      for (const name of names) if (this.#agreed[name] === settings[name]) this.#agreed[name] = before[name];
      this.#report(`Not sent to Python: ${messageOf(error)}.`);
      return false;
    }
  }
}
