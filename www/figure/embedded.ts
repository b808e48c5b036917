/** Shows the figure that the address of an embed page asks for. */

import { h } from "../controls/dom.ts";
import { WARN, type LlobFigure } from "./element.ts";
import { FIGURES } from "../params/catalogue.ts";
import { paramPairs, pinnedPairs, readPairs, writePairs } from "../params/link.ts";
import { allPins, AUTHORS } from "../params/options.ts";
import { publicState } from "../params/privacy.ts";
import { addressWriter } from "../embed/address.ts";
import { embedRoot, PROBE, STOCK_LINK } from "../embed/document.ts";

const UNNAMED =
  "No figure is named in this address, so this one, “decay”, may not be the one that was meant. " +
  "The address should end like embed.html#figure=reversal. If a tool such as pandoc has dropped that " +
  "part, use the <llob-figure> element, or the HTML file that Share saves.";

export function runEmbed(): void {
  const root = embedRoot();
  if (!root) return;
  if (window.name === PROBE) return parent.postMessage(PROBE, "*");
  // On its own it follows the system. In a frame, it follows the page around it: see `theme.ts`.
  if (parent === window) document.documentElement.style.colorScheme = "light dark";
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
    if (saved.length > 0 && root.dataset.llobEmbed === STOCK_LINK) figure[WARN](UNNAMED);
    figure.addEventListener("change", () =>
      write(() => {
        const [params, pins] = publicState(figure.params, allPins(figure));
        const kept = [...pairs].filter(([name]) =>
          ["controls", "theme", "size", "slides", ...AUTHORS].includes(name),
        );
        return writePairs([
          ["figure", pairs.get("figure") ?? ""],
          ...paramPairs(params),
          ...pinnedPairs(pins),
          ...kept,
        ]);
      }),
    );
  };
  addEventListener("hashchange", show);
  show();
}
