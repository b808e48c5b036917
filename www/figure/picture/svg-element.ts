/** Turns the SVG that the module writes into elements.
 *
 * Trusted Types forbid every parser of the browser's, and a page may allow no policy. The module writes only tags,
 * attributes in double quotes, and text, so this reads no more than that. */

import { svg } from "../../controls/dom.ts";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const unescaped = (text: string): string =>
  text.replace(/&(\w+);/g, (whole, name: string) => ENTITIES[name] ?? whole);

export function svgElement(source: string): Element {
  const open = [svg("g")];
  for (const [, closes, tag, attributes = "", text] of source.matchAll(/<(\/?)(\w+)([^>]*)>|([^<]+)/g)) {
    const parent = open.at(-1) as SVGElement;
    if (!tag) parent.append(unescaped(text ?? ""));
    else if (closes) open.pop();
    else {
      const element = parent.appendChild(svg(tag));
      for (const [, name = "", value = ""] of attributes.matchAll(/([\w:-]+)="([^"]*)"/g)) {
        const space = name.startsWith("xml:") ? "http://www.w3.org/XML/1998/namespace" : null;
        if (name !== "xmlns") element.setAttributeNS(space, name, unescaped(value));
      }
      if (!attributes.endsWith("/")) open.push(element);
    }
  }
  return open[0]?.firstElementChild as Element;
}
