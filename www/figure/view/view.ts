/** Everything that a reader sees of one figure: its picture, controls, tools and messages. */

import { act } from "../../controls/action.ts";
import type { Owner } from "../../controls/control.ts";
import { button, h } from "../../controls/dom.ts";
import { moreMenu } from "../../controls/more-menu.ts";
import { storedPicture } from "../../engine/runtime.ts";
import type { FigureSpec, NumberKind, Params, Plot } from "../../engine/types.ts";
import { allPins, MOST_PINS, TOOLS, type Options } from "../../params/options.ts";
import { paramNamed, sameParams } from "../../params/values.ts";
import { crosshair } from "../overlays/crosshair.ts";
import { withPlainControls } from "../picture/plain.ts";
import { fullScreenToggle } from "./fullscreen.ts";
import { addCurveHandle } from "../overlays/curve-handle.ts";
import { addPendingMarks } from "../overlays/pending.ts";
import { addHandle } from "../overlays/handles.ts";
import { ControlPanel } from "./control-panel.ts";
import { relabeller } from "./relabel.ts";
import { sketcher } from "../overlays/sketch.ts";
import { PlotArea } from "../picture/plot-area.ts";
import { addFileNotice } from "../overlays/file-notice.ts";

/** A screen reader hears the description once the parameters have rested this long. */
const ANNOUNCE_MS = 700;

export interface Actions extends Owner {
  reset(): void;
  /** Pins the present curve, or takes it away if it is pinned already. */
  togglePin(): void;
  unpin(): void;
  cancel(): void;
  refit(): void;
  /** Hears why there is no picture, or that there is one again. */
  painted(failure: Error | undefined): void;
  data(plot: Plot): HTMLElement;
  share(plot: Plot, closed: AbortSignal): HTMLElement;
}

/** Says that another plot will follow this one, which is a step of an animation or a preview. */
export interface Passing {
  /** The indices of the panels that are out of date. */
  pending: number[];
}

export class FigureView {
  readonly area: PlotArea;
  readonly root: HTMLElement;
  /** Stands beside the root. It is as tall as the element only if that was given a height. */
  readonly ruler = h("div", { class: "ruler" });
  readonly panel: ControlPanel;
  /** Marks the plot, in a figure that reads fills. */
  readonly showFile: Owner["showFile"] | undefined;
  /** The controls that stand in for those while the figure is in plain words. */
  #plainPanel: ControlPanel | undefined;
  #full = false;
  #fit = false;
  #message = h("div", { class: "message", role: "alert" });
  #remark: HTMLElement;
  #announcer = h("p", { class: "unseen", "aria-live": "polite" });
  #bar = h("progress", { max: 1, "aria-label": "Solving" });
  #busy: HTMLElement;
  #pin: HTMLButtonElement;
  #unpin: HTMLButtonElement;
  #relabel: (labels: string | undefined) => void;
  #markPending: (panels: number[]) => void;
  #tools: HTMLElement;
  /** The tools that a figure in plain words does without. */
  #extras: HTMLElement[];
  #announcing: number | undefined;
  #animating = false;
  #awaitingPlot: (() => void) | undefined;

  constructor(
    private readonly figure: FigureSpec,
    private readonly actions: Actions,
  ) {
    const area = (this.area = new PlotArea(figure, (failure) => actions.painted(failure)));
    const isExercise = figure.origin.kind === "exercise";
    this.#busy = h(
      "div",
      { class: "busy", hidden: true },
      "Solving",
      this.#bar,
      button("Cancel", () => actions.cancel()),
    );
    area.surface.append(this.#busy);
    this.#addOverlays(actions);
    this.#markPending = addPendingMarks(area);
    if (figure.interaction.takesFills) this.showFile = addFileNotice(area);

    this.panel = new ControlPanel(figure, actions);
    const fill = button("Full screen", () => toggleFull(), { "aria-pressed": "false" });
    this.#pin = button("Pin", () => actions.togglePin(), { title: "Keep the present curve, to compare" });
    this.#unpin = button("Remove the pins", () => actions.unpin());
    const data = button("Data", () => this.#dialog("Data", (plot) => actions.data(plot)));
    const share = button("Share", () => this.#dialog("Share", (plot, closed) => actions.share(plot, closed)));
    const reset = button("Reset", () => actions.reset());
    const slot = h("slot", { name: "tools" });
    this.#extras = [slot, this.#pin, data, share];
    const menu = moreMenu(this.panel.unfold, !isExercise && this.#pin, this.#unpin, reset, data, fill, slot);
    this.#tools = h("div", { class: "tools", part: "tools" }, share, menu);
    this.#remark = h("p", { class: "remark" }, figure.remark);
    const question =
      figure.origin.kind === "exercise" &&
      h("p", { class: "question", part: "question" }, figure.origin.detail);
    const below = h(
      "div",
      { class: "below", part: "below" },
      this.#message,
      this.panel.element,
      this.#remark,
    );
    const exit = h(
      "div",
      { class: "head exit", hidden: true },
      h("b", {}, figure.title),
      button("✕ Exit", () => toggleFull()),
    );
    this.root = h(
      "div",
      {
        class: figure.panels > 2 ? "figure tall" : "figure",
        part: "frame",
        role: "group",
        "aria-label": figure.title,
        lang: "en",
        dir: "ltr",
      },
      exit,
      question,
      area.element,
      below,
      this.#tools,
      this.#announcer,
    );

    this.#relabel = relabeller(figure, [below, this.#tools, ...(question ? [question] : [])]);

    const parts = [this.root, ...this.root.querySelectorAll("[part]")].map(
      (element) => [element, element.part.value] as const,
    );
    const toggleFull = fullScreenToggle(this.root, (full) => {
      this.#full = full;
      exit.hidden = !full;
      // The page's layout of these parts is for the figure in its place.
      for (const [element, name] of parts) element.part.toggle(name, !full);
      fill.setAttribute("aria-pressed", String(full));
      this.root.classList.toggle("fit", full || this.#fit);
      actions.refit();
    });

    if (![...this.panel.controls.values()].some((control) => control.drop)) return;
    this.root.addEventListener("dragover", (event) => event.preventDefault());
    this.root.addEventListener("drop", (event) => {
      const [file] = event.dataTransfer?.files ?? [];
      if (!file) return;
      event.preventDefault();
      this.drop(file);
    });
  }

  /** Shows the figure as the ten-minute path does, if it has such a form; or whole again. */
  simplify(on: boolean): void {
    const plain = on ? this.figure.interaction.plain : undefined;
    if (!plain === !this.#plainPanel) return;
    const before = this.#plainPanel ?? this.panel;
    this.#plainPanel = plain && new ControlPanel(withPlainControls(this.figure, plain), this.actions);
    const after = this.#plainPanel ?? this.panel;
    before.element.replaceWith(after.element);
    for (const tool of this.#extras) tool.hidden = !!plain;
    this.#showControls(this.actions.params(), undefined);
    this.area.simplify(plain);
  }

  #showControls(params: Params, chosen: string[] | undefined): void {
    this.panel.show(params, chosen);
    this.#plainPanel?.show(params, chosen);
    this.panel.unfold.hidden ||= !!this.#plainPanel;
  }

  /** Whether the solver cannot run, so that a still picture stands in. */
  get isStill(): boolean {
    return this.root.classList.contains("still");
  }

  drop(file: Blob): void {
    for (const control of this.panel.controls.values()) control.drop?.(file);
  }

  #addOverlays(owner: Owner): void {
    const { canvas, overlays } = this.area;
    const frames = (): PlotArea["frames"] => this.area.frames;
    const announce = (text: string): void => void (this.#announcer.textContent = text);
    for (const { kind, ...param } of this.figure.params) {
      if (kind.type === "sketch")
        overlays.push(sketcher(canvas, { ...param, kind }, owner, frames, announce));
    }
    // While a student sketches, a readout would cover the drawing.
    const sketching = (): boolean => canvas.classList.contains("sketch") && !owner.params().reveal;
    canvas.setAttribute(
      "aria-description",
      overlays.length
        ? "Left and right choose a point of your sketch; up and down move it."
        : "Left and right read values; up and down change the panel.",
    );
    overlays.push(crosshair(canvas, () => (sketching() ? [] : frames()), announce, overlays.length === 0));
    const rangeOf = (name: string): NumberKind => paramNamed(this.figure, name).kind as NumberKind;
    const offers = (name: string): boolean =>
      owner.offers(name) && (this.#plainPanel?.controls.has(name) ?? true);
    for (const handle of this.figure.interaction.handles) {
      const add = handle.curve ? addCurveHandle : addHandle;
      overlays.push(add(this.area, handle, rangeOf(handle.param), { ...owner, offers }));
    }
    for (const action of this.figure.interaction.actions.filter(({ onPlot }) => onPlot))
      canvas.addEventListener(
        "click",
        () => offers(action.param) && void act(action, rangeOf(action.param), owner),
      );
  }

  /** A press that comes before the first picture, or during an animation, waits for the picture. */
  #dialog(title: string, content: (plot: Plot, closed: AbortSignal) => HTMLElement): void {
    if (!this.area.plot || this.#animating)
      return void (this.#awaitingPlot = () => this.#dialog(title, content));
    const head = h(
      "div",
      { class: "head" },
      h("h2", {}, `${title}: ${this.figure.title}`),
      button("Close", () => dialog.close()),
    );
    const open = new AbortController();
    const dialog = h(
      "dialog",
      { class: "sheet", "aria-label": title },
      head,
      content(this.area.plot, open.signal),
    );
    dialog.addEventListener("close", () => (open.abort(), dialog.remove()));
    this.root.append(dialog);
    dialog.showModal();
  }

  showState(params: Params, options: Options): void {
    this.#showControls(params, options.controls);
    this.#tools.hidden = !this.panel.offers(TOOLS);
    this.#fit = options.fit;
    const pins = allPins(options);
    const isPinned = pins.some((pin) => sameParams(pin, params));
    this.#pin.setAttribute("aria-pressed", String(isPinned));
    this.#pin.disabled = !isPinned && pins.length >= MOST_PINS;
    this.#unpin.hidden = !pins.length;
    this.root.classList.toggle("fit", options.fit || this.#full);
  }

  /** Puts the parameters back in every box, in place of text that was refused. */
  discardTyping(params: Params): void {
    for (const { controls } of [this.panel, this.#plainPanel ?? this.panel])
      for (const control of controls.values()) control.revert?.(params);
  }

  /** Brings the size of the type and the picture into line with the figure's surroundings. */
  refit({ fit, size, theme, panel }: Options, dark: boolean, printing: boolean): void {
    const fills = this.#full || (fit && this.ruler.offsetHeight > 0);
    this.area.fit(this.root, {
      fit: fills,
      large: size === "large",
      dark,
      printing,
      monochrome: theme === "print",
      panel,
    });
  }

  /** `labels` are the author's words for the controls. */
  showPlot(plot: Plot, passing: Passing | undefined, labels: string | undefined): void {
    this.#relabel(labels);
    this.#markPending(passing?.pending ?? []);
    if (this.#remark.textContent !== plot.remark) this.#remark.textContent = plot.remark;
    this.area.show(plot);
    this.#animating = !!passing;
    if (passing) return;
    this.#awaitingPlot?.();
    this.#awaitingPlot = undefined;
    clearTimeout(this.#announcing);
    // Only the figure in use speaks, and not over its own crosshair.
    if (this.root.querySelector(".below:focus-within")) {
      this.#announcing = window.setTimeout(
        () => (this.#announcer.textContent = plot.remark || this.area.description),
        ANNOUNCE_MS,
      );
    }
  }

  showProgress(share: number | undefined): void {
    this.#busy.toggleAttribute("hidden", share === undefined);
    if (share !== undefined) this.#bar.value = share;
  }

  showMessages(messages: string[]): void {
    if (this.#message.textContent !== messages.join(""))
      this.#message.replaceChildren(...messages.map((message) => h("p", {}, message)));
  }

  /** Shows a still picture in place of the canvas: the page's own if it has one. */
  async showStill(hasOwn: boolean): Promise<void> {
    this.root.classList.add("still");
    const src = hasOwn ? undefined : await storedPicture(this.figure.id).catch(() => undefined);
    if (src) this.area.fallback.replaceChildren(h("img", { src, alt: this.figure.title }));
  }
}
