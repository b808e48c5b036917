/** The boxes in which an author gives their own units. Share and `figures.html` both have them. */

import { readPairs, writePairs, type Pair } from "../params/link.ts";
import { exact } from "../params/text.ts";
import { marksOf, typedValues } from "../params/typed.ts";
import { h } from "./dom.ts";

const BOXES = [
  ["D", "Diffusivity D", "0.02"],
  ["J", "Market’s rate J", "5000"],
  ["T", "Duration T", "30"],
  ["price", "Unit of price", "$"],
  ["time", "Unit of time", "min"],
  ["volume", "Unit of volume", "shares"],
] as const;

/** A number as the reader's locale writes it, in the form that a link has. Other text is left to be refused. */
export function numberText(text: string): string {
  const [value, other] = typedValues({ label: "" }, text, marksOf(navigator.language));
  return value === undefined || other !== undefined ? text.trim() : exact(value);
}

/** `changed` gets the text of the option `units`, or nothing once every box is empty. */
export function unitBoxes(changed: (units: string | undefined) => void): {
  element: HTMLElement;
  show(units?: string): void;
} {
  const inputs = BOXES.map(([name, , example]) =>
    h("input", { type: "text", name: `unit-${name}`, placeholder: `e.g. ${example}`, autocomplete: "off" }),
  );
  const element = h(
    "div",
    { class: "units" },
    ...BOXES.map(([, label], i) => h("label", {}, label, inputs[i])),
  );
  element.addEventListener("input", () => {
    const pairs = BOXES.map(([name], i): Pair => {
      const text = inputs[i]?.value.trim() ?? "";
      return [name, name.length === 1 ? numberText(text) : text];
    });
    changed(writePairs(pairs.filter(([, text]) => text)) || undefined);
  });
  const show = (units = ""): void => {
    const [given, { decimal }] = [new Map(readPairs(units)), marksOf(navigator.language)];
    for (const [i, [name]] of BOXES.entries()) {
      const text = given.get(name) ?? "";
      (inputs[i] as HTMLInputElement).value = name.length === 1 ? text.replace(".", decimal) : text;
    }
  };
  return { element, show };
}
