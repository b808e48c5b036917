/** `<llob-set figure="decay" set="rate=100">`: a phrase that sets a figure. */

import { onKeys } from "../../controls/dom.ts";
import { glide } from "../../controls/glide.ts";
import type { NumberKind, Params } from "../../engine/types.ts";
import { changedPairs } from "../../params/link.ts";
import { readOption } from "../../params/options.ts";
import { checkChanges, paramNamed } from "../../params/values.ts";
import { VIEW, type LlobFigure } from "../element.ts";
import { PANEL_CHOSEN } from "../picture/plot-area.ts";
import { changesOf, setInPlace } from "./setting.ts";
import { specOf, Tied } from "./tied.ts";

interface Setting {
  figure: LlobFigure;
  changes: Params;
  /** The tab to turn to, counted from 0. */
  tab: number | undefined;
  /** The number that moves smoothly, and where it starts if not where it is. */
  glides: { name: string; from: Params } | undefined;
}

export class LlobSet extends Tied {
  static observedAttributes = ["figure", "set", "reset", "keeps", "panel", "glide", "from"];

  #settings: Setting[] = [];

  constructor() {
    super();
    this.addEventListener("click", () => this.#settings.forEach((setting) => void this.#apply(setting)));
    onKeys(this, { Enter: () => this.click(), " ": () => this.click() });
  }

  #read(figure: LlobFigure): Setting {
    const [set, keeps, panel, glided, from] = ["set", "keeps", "panel", "glide", "from"].map(
      (name) => this.getAttribute(name) ?? "",
    ) as [string, string, string, string, string];
    const [spec, reset] = [specOf(figure), this.hasAttribute("reset")];
    if (!set && !reset && !panel) throw new Error('it needs something to set, as in set="rate=100"');
    const changes = changesOf(figure, set, reset, keeps);
    const name = glided && paramNamed(spec, glided).name;
    if (name && typeof changes[name] !== "number")
      throw new Error(`it glides ${name}, but sets no such number`);
    return {
      figure,
      changes,
      tab: panel ? (readOption(spec, "panel", panel).panel as number) - 1 : reset ? 0 : undefined,
      glides: name ? { name, from: from ? checkChanges(spec, { [name]: from }) : {} } : undefined,
    };
  }

  protected tie(figures: LlobFigure[], signal: AbortSignal): void {
    signal.addEventListener("abort", () => (this.#settings = []));
    this.#settings = figures.map((figure) => this.#read(figure));
    [this.role, this.tabIndex] = ["button", 0];
    const isShown = ({ figure, changes, tab }: Setting): boolean =>
      (tab ?? figure[VIEW].area.panel) === figure[VIEW].area.panel &&
      !changedPairs(changes, figure.params).length;
    const mark = (): void => void (this.ariaCurrent = this.#settings.every(isShown) ? "true" : null);
    for (const figure of figures)
      for (const type of ["change", PANEL_CHOSEN]) figure.addEventListener(type, mark, { signal });
    mark();
  }

  async #apply({ figure, changes, tab, glides }: Setting): Promise<void> {
    const owner = { params: () => figure.params, set: (some: Params) => setInPlace(this, figure, some) };
    if (tab !== undefined) figure[VIEW].area.turnTo(tab);
    const start = glides && { [glides.name]: figure.params[glides.name] as number, ...glides.from };
    if (!(await owner.set({ ...changes, ...start })) || !glides) return;
    const { scale } = paramNamed(specOf(figure), glides.name).kind as NumberKind;
    await glide(owner, glides.name, changes[glides.name] as number, scale);
  }
}
