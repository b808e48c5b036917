/** Builds elements. Text always goes in as text, never as markup. */

import { markupParts } from "../params/text.ts";

type Attributes = Record<string, string | number | boolean | undefined>;
type Child = Node | string | false | undefined;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function h<T extends keyof HTMLElementTagNameMap>(
  tag: T,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[T] {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function button(label: string, action: () => void, attributes: Attributes = {}): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", action);
  return element;
}

export function menu(
  options: [value: string, label: string][],
  action: (value: string) => void,
): HTMLSelectElement {
  const element = h("select", {}, ...options.map(([value, label]) => h("option", { value }, label)));
  element.addEventListener("change", () => action(element.value));
  return element;
}

export function checkbox(
  label: string,
  checked: boolean,
  action: (checked: boolean) => void,
): [HTMLLabelElement, HTMLInputElement] {
  const input = h("input", { type: "checkbox", checked });
  input.addEventListener("change", () => action(input.checked));
  return [h("label", { class: "check" }, input, label), input];
}

/** A label with `*` around its italics. */
export function italics(label: string): (HTMLElement | string)[] {
  return markupParts(label).map((part, i) => (i % 2 ? h("i", {}, part) : part));
}

/** Calls `move` while a pointer is pressed on `element`. `first` is true for the press itself. */
export function onDrag(element: HTMLElement, move: (event: PointerEvent, first: boolean) => void): void {
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    move(event, true);
  });
  element.addEventListener("pointermove", (event) => {
    if (element.hasPointerCapture(event.pointerId)) move(event, false);
  });
}

/** Runs the action for a key, if there is one, and keeps that key from the page around. */
export function onKeys(element: HTMLElement, actions: Record<string, (event: KeyboardEvent) => void>): void {
  element.addEventListener("keydown", (event) => {
    const action = actions[event.ctrlKey || event.metaKey ? `Control+${event.key.toLowerCase()}` : event.key];
    if (!action || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    action(event);
  });
}

/** Offers a file to the reader. A sandbox may refuse, and gives no sign of it. */
export function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
