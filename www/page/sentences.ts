/** The live parts of the text: numbers to drag, results that follow, and terms that light up. */

import { onDrag, onKeys } from "../controls/dom.ts";
import type { NumberKind } from "../engine/types.ts";
import type { LlobFigure } from "../figure/element.ts";
import { figureNamed } from "../params/catalogue.ts";
import { positionOf, valueAt } from "../params/slider.ts";
import { paramNamed } from "../params/values.ts";
import { markedFor, setFigure } from "./figures.ts";
import { quote, proseNumber } from "./quote.ts";

/** The pixels of dragging, and the presses of a key, that cover a parameter's whole range. */
const DRAG_PIXELS = 400;
const KEY_PRESSES = 60;

function makeDraggable(element: HTMLElement, id: string, figure: LlobFigure): void {
  const { name, label, kind } = paramNamed(figureNamed(id), element.dataset.param ?? "") as {
    name: string;
    label: string;
    kind: NumberKind;
  };
  const value = (): number => figure.params[name] as number;
  const go = (position: number): void => {
    void setFigure(figure, { [name]: valueAt(kind, position) });
    show();
  };
  const show = (): void => {
    const text = proseNumber(value(), 4);
    if (element.textContent !== text) element.textContent = text;
    element.setAttribute("aria-valuenow", String(value()));
  };
  for (const [attribute, text] of Object.entries({
    role: "slider",
    tabindex: 0,
    "aria-label": label,
    "aria-valuenow": kind.default,
    "aria-valuemin": kind.min,
    "aria-valuemax": kind.max,
  })) {
    element.setAttribute(attribute, String(text));
  }
  let pressed = { x: 0, position: 0 };
  onDrag(element, ({ clientX }, first) => {
    if (first) pressed = { x: clientX, position: positionOf(kind, value()) };
    else go(pressed.position + (clientX - pressed.x) / DRAG_PIXELS);
  });
  const step = (presses: number) => (): void => go(positionOf(kind, value()) + presses / KEY_PRESSES);
  onKeys(element, {
    ArrowRight: step(1),
    ArrowUp: step(1),
    ArrowLeft: step(-1),
    ArrowDown: step(-1),
    PageUp: step(10),
    PageDown: step(-10),
    Home: () => go(0),
    End: () => go(1),
  });
  figure.addEventListener("draw", show);
}

/** Pointing at a term, in a list or in the equation over it, lights up what it stands for. */
function highlightTerms(list: HTMLElement, figure: LlobFigure): void {
  // The list names the equation's inked parts in their order.
  const inked = [...(list.previousElementSibling?.querySelectorAll('[class*="ink-"]') ?? [])];
  for (const [i, entry] of [...list.querySelectorAll<HTMLElement>("[data-term]")].entries()) {
    const inEquation = inked.slice(i, i + 1);
    const light = (): void => void setFigure(figure, { term: entry.dataset.term });
    const dim = (): void => void setFigure(figure, { term: "none" });
    entry.tabIndex = 0;
    entry.addEventListener("focus", light);
    entry.addEventListener("blur", dim);
    for (const part of [entry, entry.nextElementSibling ?? entry, ...inEquation]) {
      part.addEventListener("pointerenter", light);
      part.addEventListener(
        "pointerleave",
        (event) => (event as PointerEvent).pointerType === "mouse" && dim(),
      );
      figure.addEventListener("change", () =>
        part.toggleAttribute("data-lit", figure.params.term === entry.dataset.term),
      );
    }
  }
}

export function activateSentences(figures: Map<string, LlobFigure>): void {
  for (const [id, figure] of figures) {
    for (const element of markedFor(id, "param")) makeDraggable(element, id, figure);
    for (const list of markedFor(id, "lights")) highlightTerms(list, figure);
    figure.addEventListener("draw", () => {
      const values = { ...figure.params, ...figure.values };
      // A translation replaces elements, so they are looked up afresh. Words that still hold stay translated.
      for (const result of markedFor(id, "value")) {
        const text = quote(Number(values[result.dataset.value ?? ""]), result.dataset.form ?? "");
        if (result.dataset.text !== text) result.dataset.text = result.textContent = text;
      }
    });
  }
}
