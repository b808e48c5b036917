/** One figure, alive: its state, and the wiring between its solve loop and its view. */

import { loadPart } from "../../embed/loader.ts";
import { ASSETS_EVENT } from "../../engine/assets.ts";
import { Cancelled, messageOf, NotDrawn, SolverMissing } from "../../engine/errors.ts";
import { CUSTOM, sift } from "../../engine/compose.ts";
import { started, startNow } from "../../engine/runtime.ts";
import type { FigureSpec, Params, Plot } from "../../engine/types.ts";
import {
  allPins,
  asPins,
  DEFAULT_OPTIONS,
  MOST_PINS,
  type Options,
  type Pins,
} from "../../params/options.ts";
import { excerpt } from "../../params/text.ts";
import { checkChanges, copyOf, defaults, sameParams } from "../../params/values.ts";
import { shareMenu } from "../../share/menu.ts";
import { acceptHandOvers, handOver } from "../surroundings/hand-over.ts";
import { isOnSlide, passOnPresenterKeys } from "../surroundings/slides.ts";
import { isDark } from "../surroundings/theme.ts";
import { watch } from "../surroundings/watch.ts";
import { dataTable } from "../view/data-table.ts";
import { FigureView, type Passing } from "../view/view.ts";
import { DrawTimer } from "./draw-timer.ts";
import { readAttribute } from "./read-attribute.ts";
import { SolveLoop } from "./solve-loop.ts";
import { runningUp, type Steps } from "./steps.ts";

/** The event by which the article hears that the next change is a Reset. */
export const RESETTING = "llob-resetting";

/** How the picture stands to the parameters. */
type Drawing =
  /** It is out of date, and nobody has asked for a new one. */
  | { state: "stale" }
  /** A picture of them has been asked for, and `done` settles with it. */
  | { state: "requested"; done: Promise<void> }
  /** A solution failed, and they were put back to those of the picture on show. */
  | { state: "reverted" }
  /** There is no solver, so asking again would only fail again. */
  | { state: "unavailable"; error: Error };

const STALE: Drawing = { state: "stale" };

export class LiveFigure {
  params: Params;
  options: Options = DEFAULT_OPTIONS;
  readonly view: FigureView;
  #loop: SolveLoop;
  /** What Reset returns to: the defaults, and the attributes over them. */
  start: Params;
  #startPins: Pins = asPins([]);
  /** Messages by attribute. The last solution's is under "", and others' are in angle brackets. */
  #messages = new Map<string, string>();
  #drawing = STALE;
  #printing = false;
  #timer: DrawTimer;
  #unwatch: (() => void) | undefined;
  #stopAccepting: (() => void) | undefined;

  constructor(
    private readonly host: HTMLElement,
    readonly figure: FigureSpec,
  ) {
    this.params = this.start = defaults(figure);
    this.view = new FigureView(figure, {
      params: () => this.params,
      set: (changes) => {
        const [param, flag] = figure.interaction.touched ?? [];
        return this.#attempt(() =>
          this.update(param && flag && param in changes ? { ...changes, [flag]: true } : changes),
        );
      },
      offers: (name) => this.options.controls?.includes(name) ?? true,
      refit: () => this.refit(),
      loadPart,
      showFile: (notice) => this.view.showFile?.(notice),
      handOver: (file) => handOver(host, file),
      reset: () => {
        host.dispatchEvent(new Event(RESETTING));
        void this.#attempt(() => this.#change(this.start, this.#startPins).draw());
        this.view.discardTyping(this.params);
      },
      togglePin: () => {
        const [now, pins] = [this.#loop.shown?.params ?? this.params, allPins(this.options)];
        const others = pins.filter((pin) => !sameParams(pin, now));
        this.#repin(others.length < pins.length ? others : [...pins, now].slice(0, MOST_PINS));
      },
      unpin: () => this.#repin([]),
      cancel: () => this.#loop.cancel(),
      painted: (failure) => {
        // The next to ask for the picture gets a new try, and not the old promise.
        if (failure) this.#drawing = STALE;
        this.setMessage("<canvas>", failure && `Not drawn: ${failure.message}.`);
      },
      data: dataTable,
      share: (plot, closed) =>
        shareMenu({
          figure,
          plot,
          params: this.#loop.shown?.params ?? this.params,
          options: this.options,
          isDark: (theme) => isDark(host, theme),
          closed,
        }),
    });
    this.#loop = new SolveLoop(figure, {
      draw: (plot) => {
        this.#showPlot(plot, this.params);
        host.dispatchEvent(new Event("draw"));
      },
      animate: (plot, params, pending = []) => this.#showPlot(plot, params, { pending }),
      progress: (share) => this.view.showProgress(share),
      warn: (message) => this.setMessage("", message),
      refused: (options) => {
        const words = options.map(([name, cause]) => `${excerpt(name)} was ignored: ${cause}.`);
        this.setMessage("<options>", words.join(" ") || undefined);
      },
      revert: ({ params, options: { pinned, pins } }) => {
        this.#change(params, { pinned, pins }).#drawing = { state: "reverted" };
        this.#showState();
      },
    });
    this.#timer = new DrawTimer(host, figure.slow, {
      hasPicture: () => this.#loop.shown !== undefined,
      showControls: () => this.#showState(),
      draw: () => void this.draw().catch(() => undefined),
    });
    passOnPresenterKeys(this.view.root, () => this.options.slides || isOnSlide(host));
    this.#showState();
  }

  /** Checks and applies `changes`, and resolves when they are drawn. */
  async update(changes: unknown): Promise<void> {
    return this.#change(checkChanges(this.figure, changes), {}).draw();
  }

  /** Like `update`, but the figure is drawn once the changes have paused. */
  follow(changes: unknown, options: Partial<Options> = {}): void {
    this.#change(checkChanges(this.figure, changes), options).#schedule();
  }

  /** Applies an attribute, or its removal. A bad one falls back to the default, with a message. */
  setAttribute(name: string, text: string | null): void {
    const { params = {}, options, message } = readAttribute(this.figure, name, text);
    this.start = { ...this.start, ...params };
    if (name === "pinned" || name === "pins") this.#startPins = { ...this.#startPins, ...options };
    this.#change(params, options ?? {}).#showState();
    if (options) this.refit();
    this.setMessage(name, message);
    this.#schedule(true);
  }

  /** Resolves when the present state is drawn, and starts that if need be. */
  draw(): Promise<void> {
    this.#timer.cancel();
    this.#showState();
    this.view.area.keepPixels(true);
    switch (this.#drawing.state) {
      case "stale":
        return this.#request();
      case "requested":
        return this.#drawing.done;
      case "reverted":
        return Promise.resolve();
      case "unavailable": {
        const failed = Promise.reject(this.#drawing.error);
        // A page may read `ready` and never wait for it.
        failed.catch(() => undefined);
        return failed;
      }
    }
  }

  /** Plays the figure's time up to its default, if it has one. The parameters stay as they are throughout. */
  runUp(): void {
    const animation = runningUp(this.figure, this.params);
    if (animation) this.#request(animation).catch(() => undefined);
  }

  #request(animation?: Steps): Promise<void> {
    const done = this.#loop
      .request({ params: this.params, options: this.options, animation })
      .catch(async (error: unknown) => {
        await this.#explain(error);
        throw error;
      });
    this.#drawing = { state: "requested", done };
    return done;
  }

  #showPlot(plot: Plot, params: Params, passing?: Passing): void {
    if (!this.view.area.plot) this.refit();
    this.setMessage("", undefined);
    this.view.showState(params, this.options);
    this.view.showPlot(plot, passing, sift(this.figure, { labels: this.options.labels })[0].labels);
  }

  connect(): void {
    this.#unwatch?.();
    this.#stopAccepting?.();
    if (this.figure.interaction.takesFills)
      this.#stopAccepting = acceptHandOvers(this.host, (file) => this.view.drop(file));
    this.#unwatch = watch(this.host, this.view.area.element, {
      changed: () => this.refit(),
      approached: (near) => {
        this.#timer.near = near;
        this.#schedule(true);
      },
      needsPixels: (near) => this.view.area.keepPixels(near),
      printing: (on) => this.#print(on),
    });
    // Where wasm is blocked, asking for a picture is what brings up the still one.
    started().catch(() => this.draw().catch(() => undefined));
    // Measuring makes the browser lay out the page, so only type that depends on it is sized now.
    if (this.options.fit || this.options.size === "large") this.refit();
  }

  disconnect(): void {
    this.#stopAccepting?.();
    this.#unwatch?.();
    this.#unwatch = undefined;
    this.#timer.cancel();
  }

  /** Stops all work, for good. */
  dispose(): void {
    this.disconnect();
    this.#loop.cancel();
  }

  refit(): void {
    if (!this.#unwatch) return;
    // Reading the theme of a far figure would make the browser lay out its section.
    if (this.#timer.waitsUntilNear && this.#drawing === STALE && !this.#printing && !this.view.area.plot)
      return;
    const dark = !this.#printing && isDark(this.host, this.options.theme);
    this.view.refit(this.options, dark, this.#printing);
  }

  /** Starts the module, solves and draws, all on this thread and before it returns. */
  drawNow(): void {
    if (!startNow()) return;
    this.draw().catch(() => undefined);
    this.#loop.solveNow();
  }

  /** A printer does not wait. */
  #print(on: boolean): void {
    this.#printing = on;
    this.refit();
    if (on) this.drawNow();
  }

  #change(params: Params, options: Partial<Options>): this {
    const moved = Object.entries(params).some(([name, value]) => value !== this.params[name]);
    const [before, after] = [this.options, { ...this.options, ...options }];
    const [pins, earlier] = [allPins(after), allPins(before)];
    const repinned = pins.length !== earlier.length || pins.some((pin, i) => pin !== earlier[i]);
    if (CUSTOM.some((name) => after[name] !== before[name])) this.#drawing = STALE;
    if (moved) this.params = { ...this.params, ...params };
    this.options = after;
    if (moved || repinned) {
      this.#drawing = STALE;
      this.host.dispatchEvent(
        new CustomEvent("change", {
          bubbles: true,
          composed: true,
          detail: { params: copyOf(this.params) },
        }),
      );
    }
    return this;
  }

  #repin(pins: Params[]): void {
    void this.#attempt(() => this.#change({}, asPins(pins)).draw());
  }

  #showState(): void {
    this.view.showState(this.params, this.options);
  }

  #schedule(eager = false): void {
    if (this.#drawing === STALE && this.#unwatch) this.#timer.schedule(eager);
  }

  /** Runs what a control asked for. A refusal becomes a message, since nobody else will hear it. */
  async #attempt(action: () => Promise<void>): Promise<boolean> {
    try {
      await action();
      return true;
    } catch (error) {
      await this.#explain(error);
      return false;
    }
  }

  async #explain(error: unknown): Promise<void> {
    if (error instanceof NotDrawn) return;
    if (!this.#loop.shown) this.#drawing = STALE;
    const blocked = await started().catch((reason: unknown) => reason ?? "");
    if (blocked === undefined) {
      return this.setMessage(
        "",
        error instanceof Cancelled ? "Cancelled." : `Not solved: ${messageOf(error)}.`,
      );
    }
    const isMissing = blocked instanceof SolverMissing;
    const why = isMissing ? blocked : new Error(`WebAssembly cannot run here: ${messageOf(blocked)}`);
    this.#drawing = { state: "unavailable", error: why };
    if (isMissing) addEventListener(ASSETS_EVENT, this.#recover, { once: true });
    const cause = isMissing ? "the solver has not arrived. Trying again" : "WebAssembly is blocked here";
    this.setMessage(
      "",
      `This figure does not move, because ${cause}. The picture shows its default settings.`,
    );
    await this.view.showStill(this.host.querySelector(":scope > :not([slot])") !== null);
  }

  /** The solver has arrived after all. */
  readonly #recover = (): void => {
    this.#drawing = STALE;
    this.setMessage("", undefined);
    this.view.root.classList.remove("still");
    this.#schedule(true);
  };

  /** Shows a message, or withdraws the one about the same thing. */
  setMessage(about: string, message: string | undefined): void {
    if (message === undefined) this.#messages.delete(about);
    else this.#messages.set(about, message);
    this.view.showMessages([...this.#messages.values()]);
  }
}
