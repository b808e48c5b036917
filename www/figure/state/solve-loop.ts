/** Keeps a figure's picture in step with its parameters. The newest request always wins. */

import { Cancelled, messageOf, SolverStopped } from "../../engine/errors.ts";
import { WorkerQueue, runsInline } from "../../engine/worker-queue.ts";
import { combine, CUSTOM, sift, tasksFor, type PlotTask, type Recipe } from "../../engine/compose.ts";
import { previewOf } from "../../engine/preview.ts";
import { isRunning, started } from "../../engine/runtime.ts";
import { tasks } from "../../engine/tasks.ts";
import type { FigureSpec, Params, Plot } from "../../engine/types.ts";
import { allPins, type Options } from "../../params/options.ts";
import { inBatches, type Steps } from "./steps.ts";

/** A slow solution that is out of date is dropped once it has run this long. A quicker one is
 * cheaper to finish than a new worker is to start, and gives the reader a frame. */
const DROP_STALE_AFTER_MS = 150;

/** A figure whose solutions take less than this is solved on the page's own thread, since the trip to a
 * worker would take as long again. Each slower one counts for this share less at the next. */
const QUICK_MS = 8;
const COST_DECAY = 0.6;

export interface Request {
  params: Params;
  options: Options;
  /** An animation that leads up to the picture, one step to a frame. */
  animation?: Steps | undefined;
}

export interface Listener {
  /** What it throws goes to whoever waits for the picture. */
  draw(plot: Plot): void;
  /** Draws a step of an animation, or a preview with some `pending` panels, which has these parameters. */
  animate(plot: Plot, params: Params, pending?: number[]): void;
  /** The share done of a long solution, or undefined when none is running. */
  progress(share: number | undefined): void;
  warn(message: string): void;
  /** Hears, before each solution, which of the author's options are being left out, and why. */
  refused(options: [name: string, cause: string][]): void;
  /** The latest request failed or was cancelled, and `last` is what is still on show. */
  revert(last: Request): void;
}

export class SolveLoop {
  /** What is on show. */
  shown: Request | undefined;
  /** Its solution, and the request of any preview that has been drawn over that. */
  #picture: { plot: Plot; previewed?: Request } | undefined;
  #wanted: Request | undefined;
  #waiting: { resolve(): void; reject(error: unknown): void }[] = [];
  #running: { abort: AbortController; began: number } | undefined;
  /** How long recent solutions took, leaning to the slowest. */
  #cost = Infinity;
  /** The solution for each pinned curve, with the options that it was solved for. */
  #pinned = new WeakMap<Params, { custom: string; plot: Plot }>();

  constructor(
    private readonly figure: FigureSpec,
    private readonly listener: Listener,
  ) {}

  /** Resolves when this request, or a later one, is drawn. */
  request(request: Request): Promise<void> {
    const idle = !this.#wanted;
    this.#wanted = request;
    const drawn = new Promise<void>((resolve, reject) => this.#waiting.push({ resolve, reject }));
    if (idle) void this.#work();
    if (this.figure.interaction.previewed.length) queueMicrotask(() => this.#preview());
    return drawn;
  }

  /** Gives up the solution that is running, and any that waits for it. */
  cancel(): void {
    if (!this.#wanted) return;
    this.#wanted = undefined;
    this.#running?.abort.abort();
    this.#giveUp(new Cancelled("the solution was cancelled"));
  }

  /** Solves the waiting request, if there is one, on this thread and at once. */
  solveNow(): void {
    const request = this.#wanted;
    if (!request) return;
    this.#wanted = undefined;
    this.#running?.abort.abort();
    try {
      const recipe = this.#recipeOf(request);
      this.#show(
        request,
        combine(
          recipe,
          tasksFor(recipe).map((task) => tasks.plot(task)),
        ),
      );
    } catch (error) {
      this.#giveUp(error);
    }
  }

  #recipeOf({ params, options }: Request): Recipe {
    const [custom, refused] = sift(this.figure, options);
    this.listener.refused(refused);
    return { figure: this.figure, params, pins: allPins(options), custom };
  }

  /** Draws the quick panels of the waiting request, if its slow ones have to be solved again. */
  #preview(): void {
    const [request, shown, picture] = [this.#wanted, this.shown, this.#picture];
    if (!request || !shown || !picture || picture.previewed === request || !isRunning()) return;
    const isChanged = (name: string): boolean => request.params[name] !== shown.params[name];
    if (!picture.previewed && !this.figure.interaction.previewed.some(isChanged)) return;
    try {
      const { plot, pending } = previewOf(this.#recipeOf(request), picture.plot);
      picture.previewed = request;
      this.listener.animate(plot, request.params, pending);
    } catch {
      // The whole solution will meet the same fault, and report it to whoever waits.
    }
  }

  /** Draws a solution, and answers those who wait unless a newer one is wanted. */
  #show(request: Request, plot: Plot): void {
    const passing = request.animation && this.#wanted;
    // A step of an animation is no state to pin, or to go back to.
    [this.shown, this.#picture] = [passing || request, { plot }];
    const waiting = this.#wanted ? [] : this.#waiting.splice(0);
    this.listener.progress(undefined);
    try {
      if (passing) this.listener.animate(plot, request.params);
      else this.listener.draw(plot);
      for (const waiter of waiting) waiter.resolve();
    } catch (error) {
      for (const waiter of waiting) waiter.reject(error);
    }
    this.#preview();
  }

  #giveUp(error: unknown): void {
    this.listener.progress(undefined);
    if (this.shown) this.listener.revert(this.shown);
    for (const waiter of this.#waiting.splice(0)) waiter.reject(error);
    if (this.shown && this.#picture?.previewed) this.#show(this.shown, this.#picture.plot);
  }

  async #work(): Promise<void> {
    // Changes that are made together are solved together.
    await Promise.resolve();
    let retried = false;
    while (this.#wanted) {
      const request = this.#wanted;
      const running = (this.#running = { abort: new AbortController(), began: performance.now() });
      const step = this.#stepTowards(request);
      const outcome = await this.#solve(request, step, running).catch((error: unknown) =>
        error instanceof Error ? error : new Error(String(error)),
      );
      // A cancelled loop leaves any later request to the loop that the request started.
      if (this.#running !== running || !this.#wanted) return;
      const newest = request === this.#wanted;
      if (!(outcome instanceof Error)) {
        const finished = newest && (step ?? request) === request;
        if (finished) this.#wanted = undefined;
        // A step of an animation that has been overtaken would put the controls back.
        if (newest || !request.animation) this.#show(step ?? request, outcome);
        if (!finished) continue;
        if (retried) this.listener.warn("The solver stopped, and has been restarted.");
        return;
      } else if (outcome instanceof SolverStopped && !retried) {
        retried = true;
        this.listener.warn(`The solver stopped (${messageOf(outcome)}). Starting it again…`);
      } else if (newest) {
        this.#wanted = undefined;
        this.#giveUp(outcome);
      }
    }
  }

  /** The next picture on the way to `request`, if there are any before it. */
  #stepTowards(request: Request): Request | undefined {
    const steps = request.animation ?? (runsInline() ? undefined : inBatches(this.figure));
    const params = steps?.(request.params, this.shown?.params);
    return params && (params === request.params ? request : { ...request, params });
  }

  async #solve(
    wanted: Request,
    step: Request | undefined,
    { abort, began }: { abort: AbortController; began: number },
  ): Promise<Plot> {
    const [{ id, slow }, request] = [this.figure, step ?? wanted];
    const progress = (share: number): void => {
      if (performance.now() - began < DROP_STALE_AFTER_MS) return;
      if (wanted !== this.#wanted) abort.abort();
      // A picture that builds up shows its own progress, as does a preview, and a bar would cover it.
      else if (!step && !this.#picture?.previewed) this.listener.progress(share);
    };
    // The first solution also solves the reference curves, and so says nothing of the next.
    const timed = (took: number): void =>
      void (this.#cost = this.#cost < Infinity ? Math.max(took, COST_DECAY * this.#cost) : QUICK_MS);
    const solve = async (task: PlotTask): Promise<Plot> => {
      if (slow) return WorkerQueue.named(id).run("plot", task, { signal: abort.signal, progress });
      if (this.#cost >= QUICK_MS || !isRunning()) return WorkerQueue.named().run("plot", task, { timed });
      const [start, plot] = [performance.now(), tasks.plot(task)];
      timed(performance.now() - start);
      return plot;
    };
    if (request.animation) await new Promise(requestAnimationFrame);
    if (CUSTOM.some((name) => request.options[name] !== undefined)) await started();
    const recipe = this.#recipeOf(request);
    const [own, ...pinned] = tasksFor(recipe) as [PlotTask, ...PlotTask[]];
    const [plots, custom] = [[await solve(own)], JSON.stringify(recipe.custom)];
    for (const task of pinned) {
      const known = this.#pinned.get(task.params);
      const isOwn = task.params === own.params && !recipe.custom.curves;
      const plot = known?.custom === custom ? known.plot : isOwn ? (plots[0] as Plot) : await solve(task);
      this.#pinned.set(task.params, { custom, plot });
      plots.push(plot);
    }
    return combine(recipe, plots);
  }
}
