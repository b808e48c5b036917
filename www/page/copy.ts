/** Copies formulas as TeX. A formula is a picture, so the browser alone would copy only its bare letters. */

import { button } from "../controls/dom.ts";

/** How long an equation's number says what became of the press. */
const FEEDBACK_MS = 1500;

function texOf(formula: Element): string {
  const tex = formula.querySelector("math")?.getAttribute("alttext") ?? "";
  return formula.closest(".equation") ? `\\[ ${tex} \\]` : `$${tex}$`;
}

/** The part of `node` that is within `range`, as plain text. */
function textWithin(node: Node, range: Range): string {
  if (!range.intersectsNode(node)) return "";
  if (node instanceof Text) {
    const [start, end] = [
      node === range.startContainer ? range.startOffset : 0,
      node === range.endContainer ? range.endOffset : undefined,
    ];
    const text = node.data.slice(start, end);
    return node.parentElement?.closest("pre") ? text : text.replace(/\s+/g, " ");
  }
  if (!(node instanceof HTMLElement) || node.hidden || node.matches("llob-figure")) return "";
  const { display } = getComputedStyle(node);
  if (display === "none") return "";
  if (node.matches(".maths")) return texOf(node);
  const parts = node.matches("details:not([open])") ? node.querySelectorAll("summary") : node.childNodes;
  const text = [...parts].map((part) => textWithin(part, range)).join("");
  return /^(inline|contents)/.test(display) ? text : `\n${text}\n`;
}

function copyAsTex(event: ClipboardEvent): void {
  const selection = getSelection();
  if (
    !selection?.rangeCount ||
    selection.isCollapsed ||
    document.activeElement?.matches("textarea, llob-figure")
  )
    return;
  const ranges = Array.from({ length: selection.rangeCount }, (_, i) => selection.getRangeAt(i));
  const formulas = [...document.querySelectorAll(".maths")];
  if (!ranges.some((range) => formulas.some((formula) => range.intersectsNode(formula)))) return;
  const text = ranges.map((range) => textWithin(document.body, range)).join("\n");
  event.clipboardData?.setData("text/plain", text.replace(/ *\n\s*/g, "\n").trim());
  event.preventDefault();
}

/** Selects an element, and copies it. Where copying is refused, the selection is left for the reader. */
export function copyElement(element: Element): boolean {
  if (element instanceof HTMLTextAreaElement) {
    element.focus();
    element.select();
  } else getSelection()?.selectAllChildren(element);
  // Unlike `navigator.clipboard`, this works in a frame and on a page that is not secure.
  return document.execCommand("copy");
}

export function offerTex(): void {
  document.addEventListener("copy", copyAsTex);
  for (const number of document.querySelectorAll(".equation > .number")) {
    const [label, formula] = [number.textContent ?? "", number.previousElementSibling as Element];
    const copy = (): void => {
      control.dataset.said = copyElement(formula) ? "Copied as TeX" : "Selected: now copy it";
      setTimeout(() => delete control.dataset.said, FEEDBACK_MS);
    };
    const control = button(label, copy, { title: "Copy as TeX", "aria-label": `${label}: copy as TeX` });
    number.replaceChildren(control);
  }
}
