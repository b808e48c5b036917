/** `<llob-slider name="rate" figure="decay reversal">`: one slider for a number that several figures share. */

import { h } from "../../controls/dom.ts";
import { numberControl } from "../../controls/number.ts";
import { sift } from "../../engine/compose.ts";
import type { NumberKind, Param } from "../../engine/types.ts";
import { clamp } from "../../params/slider.ts";
import { excerpt } from "../../params/text.ts";
import { checkValue, paramNamed } from "../../params/values.ts";
import type { LlobFigure } from "../element.ts";
import { isOnSlide, passOnPresenterKeys } from "../surroundings/slides.ts";
import { isDark, watchTheme } from "../surroundings/theme.ts";
import { relabeller } from "../view/relabel.ts";
import { FIGURE_STYLES } from "../view/styles.ts";
import { setFigure } from "./setting.ts";
import { specOf, Tied } from "./tied.ts";

export class LlobSlider extends Tied {
  static observedAttributes = ["figure", "name", "label", "value"];

  /** The `value` that was last applied. A figure that joins later must not undo the reader's own. */
  #started: string | null = null;

  get #name(): string {
    return this.getAttribute("name") ?? "";
  }

  protected override get styles(): string[] {
    return [FIGURE_STYLES, ...super.styles];
  }

  protected override implied(figures: LlobFigure[]): LlobFigure[] {
    return figures.filter((figure) => typeof figure.params[this.#name] === "number");
  }

  /** The first figure's parameter, within the range that all of them allow. */
  #shared(figures: LlobFigure[]): Param<NumberKind> {
    const params = figures.map((figure) => paramNamed(specOf(figure), this.#name));
    if (params.some(({ kind }) => kind.type !== "number"))
      throw new Error(`${excerpt(this.#name)} is no number`);
    const all = params as [Param<NumberKind>, ...Param<NumberKind>[]];
    const [min, max] = [
      Math.max(...all.map(({ kind }) => kind.min)),
      Math.min(...all.map(({ kind }) => kind.max)),
    ];
    if (min >= max) throw new Error(`no range of ${this.#name} suits all of those figures`);
    const [{ label, kind }] = all;
    return { ...all[0], label: this.getAttribute("label") ?? label, kind: { ...kind, min, max } };
  }

  protected tie(figures: [LlobFigure, ...LlobFigure[]], signal: AbortSignal): void {
    const [first, param, start] = [figures[0], this.#shared(figures), this.getAttribute("value")];
    const { name, kind } = param;
    const valueIn = (figure: LlobFigure): number => clamp(figure.params[name] as number, kind.min, kind.max);
    let value =
      start !== null && start !== this.#started ? (checkValue(param, start) as number) : valueIn(first);
    this.#started = start;
    const behind = (): LlobFigure[] => figures.filter((figure) => figure.params[name] !== value);
    const move = async (to: number): Promise<boolean> => {
      control.show({ [name]: (value = to) });
      return (await Promise.all(behind().map((figure) => setFigure(figure, { [name]: to })))).every(Boolean);
    };
    const control = numberControl(param, [], {
      params: () => ({ [name]: value }),
      set: (changes) => move(changes[name] as number),
    });
    control.show({ [name]: value });
    for (const figure of behind()) figure.follow({ [name]: value });
    for (const figure of figures)
      figure.addEventListener("change", () => valueIn(figure) !== value && void move(valueIn(figure)), {
        signal,
      });

    const root = h("div", { class: "figure shared", lang: "en", dir: "ltr" }, control.element);
    const paint = (): void => void (root.dataset.theme = isDark(this, "auto") ? "dark" : "light");
    this.shadow.prepend(root);
    signal.addEventListener("abort", () => root.remove());
    watchTheme(this, paint, signal);
    paint();
    passOnPresenterKeys(root, () => isOnSlide(this));

    // It is named in the words of the first figure's author.
    const relabel = relabeller(specOf(first), [root]);
    const reword = (): void =>
      relabel(sift(specOf(first), { labels: first.getAttribute("labels") ?? undefined })[0].labels);
    first.addEventListener("draw", reword, { signal });
    if (Object.keys(first.values).length) reword();
  }
}
