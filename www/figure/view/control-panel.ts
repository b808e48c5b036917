/** A figure's controls: the one or two that matter, and the rest a click away. */

import type { Control, Owner } from "../../controls/control.ts";
import { button, h } from "../../controls/dom.ts";
import { controlFor } from "../../controls/index.ts";
import type { FigureSpec, Params } from "../../engine/types.ts";

export class ControlPanel {
  readonly element: HTMLElement;
  /** Shows and hides the folded controls. The view puts it among its buttons. */
  readonly unfold: HTMLButtonElement;
  readonly controls: Map<string, Control>;
  #settings: HTMLElement;
  #open = false;
  #chosen: string[] | undefined;

  constructor(
    private readonly figure: FigureSpec,
    owner: Owner,
  ) {
    const { folded, settings, touched } = figure.interaction;
    const params = figure.params.filter(({ name }) => name !== touched?.[1]);
    this.controls = new Map(params.map((param) => [param.name, controlFor(figure, param, owner)]));
    const buttons = settings.map(([label, values]) =>
      button(label, () => void owner.set(Object.fromEntries(values))),
    );
    this.#settings = h("div", { class: "buttons wide" }, ...buttons);
    const of = (late: boolean): HTMLElement[] =>
      [...this.controls].flatMap(([name, { element }]) => (folded.includes(name) === late ? [element] : []));
    this.element = h(
      "div",
      { class: "controls", part: "controls" },
      ...of(false),
      ...of(true),
      this.#settings,
    );
    this.unfold = button("More controls", () => {
      this.#open = !this.#open;
      this.#arrange();
      if (this.#open) of(true)[0]?.querySelector<HTMLElement>("input[type=range], select")?.focus();
    });
  }

  /** Whether the reader may change a parameter. */
  offers(name: string): boolean {
    return this.#chosen?.includes(name) ?? true;
  }

  /** Controls that were `chosen` by name are all shown, and no others. */
  show(params: Params, chosen: string[] | undefined): void {
    this.#chosen = chosen;
    this.#arrange();
    for (const control of this.controls.values()) control.show(params);
  }

  #arrange(): void {
    const { folded, settings } = this.figure.interaction;
    for (const [name, { element }] of this.controls) {
      element.hidden = !this.offers(name);
      element.classList.toggle("folded", !this.#chosen && !this.#open && folded.includes(name));
    }
    this.#settings.toggleAttribute("hidden", !settings.length || !!this.#chosen);
    this.unfold.hidden = !folded.length || !!this.#chosen;
    this.unfold.setAttribute("aria-expanded", String(this.#open));
  }
}
