/** Shows the figure that the address of an embed page asks for. */

import { h } from "../controls/dom.ts";
import type { LlobFigure } from "./element.ts";
import { FIGURES } from "../params/catalogue.ts";
import { paramPairs, pinnedPairs, readPairs, writePairs } from "../params/link.ts";
import { addressWriter } from "../embed/address.ts";
import { embedRoot } from "../embed/document.ts";

export function runEmbed(): void {
  const root = embedRoot();
  if (!root) return;
  const [heading, picture] = [root.querySelector("h1") ?? h("h1"), root.querySelector("img")];
  const write = addressWriter();

  const show = (): void => {
    const asked = readPairs(location.hash);
    const saved = asked.some(([name]) => name === "figure") ? [] : readPairs(root.dataset.llobEmbed ?? "");
    const pairs = new Map([...saved, ...asked].map(([name, value]) => [name.toLowerCase(), value]));
    // A link's names are never made attributes: `onclick` or `style` would be a way in.
    const figure = h(
      "llob-figure" as "div",
      { figure: pairs.get("figure"), fit: true },
      saved.length > 0 && (picture ?? undefined),
    ) as HTMLElement as LlobFigure;
    figure.configure([...pairs].filter(([name]) => name !== "figure" && name !== "fit"));
    document.title = heading.textContent =
      FIGURES.find(({ id }) => id === pairs.get("figure"))?.title ?? "llob";
    root.replaceChildren(heading, figure);
    figure.addEventListener("change", () =>
      write(() => {
        const { params, pinned } = figure;
        const kept = [...pairs].filter(([name]) => ["controls", "theme", "size", "slides"].includes(name));
        return writePairs([
          ["figure", pairs.get("figure") ?? ""],
          ...paramPairs(params),
          ...pinnedPairs(pinned),
          ...kept,
        ]);
      }),
    );
  };
  addEventListener("hashchange", show);
  show();
}
