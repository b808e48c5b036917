/** `<llob-value figure="decay" name="atTwo">`: a figure's result or parameter, in a sentence. */

import { onDrag, onKeys } from "../../controls/dom.ts";
import type { NumberKind, Param } from "../../engine/types.ts";
import { refuse } from "../../params/checks.ts";
import { quote, quoteParam } from "../../params/quote.ts";
import { positionOf, valueAt } from "../../params/slider.ts";
import { excerpt } from "../../params/text.ts";
import { VIEW, type LlobFigure } from "../element.ts";
import { COVER_CHANGED } from "../overlays/file-notice.ts";
import { setFigure } from "./setting.ts";
import { keepDrawn, specOf, Tied } from "./tied.ts";

/** The pixels of dragging, and the presses of a key, that cover a parameter's whole range. */
const DRAG_PIXELS = 400;
const KEY_PRESSES = 60;

export class LlobValue extends Tied {
  static observedAttributes = ["figure", "name", "format", "adjustable"];

  /** The slider that this number is, if it is `adjustable`: where it stands from 0 to 1, and what moves it. */
  #slider: { position(): number; go(position: number): void } | undefined;
  #listening = false;

  protected tie([figure, other]: [LlobFigure, ...LlobFigure[]], signal: AbortSignal): void {
    const [spec, name, format] = [
      specOf(figure),
      this.getAttribute("name") ?? "",
      this.getAttribute("format") ?? "",
    ];
    if (other) throw new Error("it can follow only one figure");
    const params = spec.params.filter(({ kind }) => ["number", "choice", "switch"].includes(kind.type));
    const isAdjustable = this.hasAttribute("adjustable");
    const isResult = spec.results.includes(name) && !isAdjustable;
    const param = isResult ? undefined : params.find((param) => param.name === name);
    if (!isResult && !param)
      refuse(
        `a name in ${spec.id}`,
        `one of ${[...(isAdjustable ? [] : spec.results), ...params.map(({ name }) => name)].join(", ")}`,
        name,
      );
    if (!/^(%?$|<)/.test(format)) refuse("format", "%, or words such as <0.5?less|more", format);
    quote(Number.MAX_VALUE, format);

    const show = (): void => {
      // An exercise has no answer until it is revealed, and a covered plot's results are those of an earlier file.
      const result = figure[VIEW].area.canvas.inert ? undefined : figure.values[name];
      this.#write(
        param
          ? quoteParam(param, figure.params[name], format)
          : result === undefined
            ? "?"
            : quote(result, format),
      );
      if (this.#slider) this.ariaValueNow = `${figure.params[name] as number}`;
    };
    if (isAdjustable) this.#becomeSlider(figure, param as Param, show, signal);
    for (const type of ["draw", COVER_CHANGED]) figure.addEventListener(type, show, { signal });
    figure.addEventListener("change", () => keepDrawn(figure), { signal });
    if (param || Object.keys(figure.values).length) show();
    keepDrawn(figure);
  }

  /** A browser's translation replaces the text. Words that still hold stay translated. */
  #write(text: string): void {
    if (this.dataset.text !== text) this.dataset.text = this.textContent = text;
  }

  #becomeSlider(
    figure: LlobFigure,
    { name, label, kind }: Param,
    show: () => void,
    signal: AbortSignal,
  ): void {
    if (kind.type !== "number") throw new Error(`${excerpt(name)} is no number, so it cannot be adjustable`);
    this.#slider = {
      position: () => positionOf(kind satisfies NumberKind, figure.params[name] as number),
      go: (position) => (void setFigure(figure, { [name]: valueAt(kind, position) }), show()),
    };
    signal.addEventListener("abort", () => (this.#slider = undefined));
    Object.assign(this, {
      role: "slider",
      tabIndex: 0,
      ariaLabel: label,
      ariaValueMin: kind.min,
      ariaValueMax: kind.max,
    });
    if (this.#listening) return;
    this.#listening = true;
    let pressed = { x: 0, position: 0 };
    onDrag(this, ({ clientX }, first) => {
      if (first) pressed = { x: clientX, position: this.#slider?.position() ?? 0 };
      else this.#slider?.go(pressed.position + (clientX - pressed.x) / DRAG_PIXELS);
    });
    const step = (presses: number) => (): void =>
      this.#slider?.go(this.#slider.position() + presses / KEY_PRESSES);
    onKeys(this, {
      ArrowRight: step(1),
      ArrowUp: step(1),
      ArrowLeft: step(-1),
      ArrowDown: step(-1),
      PageUp: step(10),
      PageDown: step(-10),
      Home: () => this.#slider?.go(0),
      End: () => this.#slider?.go(1),
    });
  }
}
