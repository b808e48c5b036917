/** Numbers to and from the text that people read and type. */

import type { Param } from "../engine/types.ts";

/** Text from outside in quotation marks, cut short if it is long. */
export function excerpt(text: string): string {
  return `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
}

/** A number as a person types it: `1e3`, `0,5`, `−2` or `1 000`. NaN if it is none, or could be two. */
export function readNumber(text: string): number {
  const trimmed = text.trim().replaceAll("−", "-");
  const grouped = /^[+-]?[1-9]\d{0,2}((\s\d{3})+|(,\d{3}){2,})$/.test(trimmed);
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(trimmed)) return NaN;
  const plain = grouped ? trimmed.replace(/[\s,]/g, "") : trimmed.replace(",", ".");
  return /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(plain) ? Number(plain) + 0 : NaN;
}

/** A number in full, with no `+`, which a link would have to escape. */
export function exact(value: number): string {
  return (Math.abs(value) >= 1e7 ? value.toExponential() : String(value)).replace("+", "");
}

export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}

/** A number to a few digits, with a true minus sign. */
export function brief(value: number, digits = 3): string {
  const near = rounded(value, digits);
  return (near !== 0 && Math.abs(near) < 1e-4 ? near.toExponential() : exact(near)).replaceAll("-", "−");
}

/** The upright and italic stretches of a label, in turn. A word joiner makes the next character stand for itself. */
export const markupParts = (label: string): string[] =>
  label.split(/(?<!\u2060)\*/).map((part) => part.replaceAll("\u2060", ""));

/** A label without the marks around its italics. */
export function unmarked(label: string): string {
  return markupParts(label).join("").replace("  ", " ");
}

/** A parameter's label and symbol, as plain text. */
export function titleOf({ label, symbol }: Param): string {
  return unmarked(`${label} ${symbol}`).trim();
}

export function escapeHtml(text: string): string {
  return text.replace(
    /[&<>"']/g,
    (c) => ({ "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" })[c] ?? "&#39;",
  );
}

/** A time in seconds as a clock shows it, with its date if it has one. */
export function clockText(seconds: number): string {
  const [day = "", time = ""] = new Date(1000 * Math.round(seconds)).toISOString().split(/[T.]/);
  if (seconds > 1e8) return `${day} ${time}`;
  return seconds >= 0 && seconds < 86_400 ? time : `day ${Math.floor(seconds / 86_400) + 1}, ${time}`;
}
