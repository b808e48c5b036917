/** The style sheets of llob's elements. */

export { default as FIGURE_STYLES } from "./figure.css";

/** A constructed sheet is shared by every element, and passes a policy that forbids inline styles.
 * It belongs to one document, and is dropped from an element that moves to another. */
const sheets = new WeakMap<Document, Map<string, CSSStyleSheet>>();

export function adoptStyles(shadow: ShadowRoot, ...texts: string[]): void {
  const [page, view] = [shadow.ownerDocument, shadow.ownerDocument.defaultView];
  if (!view) return;
  const made = sheets.get(page) ?? new Map<string, CSSStyleSheet>();
  sheets.set(page, made);
  for (const text of texts.filter((text) => !made.has(text))) {
    made.set(text, new view.CSSStyleSheet());
    made.get(text)?.replaceSync(text);
  }
  const wanted = texts.map((text) => made.get(text) as CSSStyleSheet);
  if (wanted.some((sheet) => !shadow.adoptedStyleSheets.includes(sheet))) shadow.adoptedStyleSheets = wanted;
}
