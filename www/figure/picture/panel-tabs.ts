/** The row of buttons that chooses a panel, where a page shows one at a time. */

import { button, h, italics } from "../../controls/dom.ts";
import { oneTabStop } from "../../controls/toolbar.ts";

export class PanelTabs {
  readonly element = h("div", { class: "tabs", role: "toolbar", "aria-label": "Panels", hidden: true });
  #refreshStops = oneTabStop(this.element, "button");

  constructor(private readonly choose: (panel: number) => void) {}

  /** A title may hold a live number, so the buttons are kept and only their words change. */
  show(titles: string[], chosen: number): void {
    const { children } = this.element;
    if (children.length !== titles.length) {
      this.element.replaceChildren(...titles.map((_, i) => button("", () => this.choose(i))));
      this.#refreshStops();
    }
    for (const [i, title] of titles.entries()) {
      const tab = children[i] as HTMLElement;
      tab.setAttribute("aria-pressed", String(i === chosen));
      if (tab.dataset.title === title) continue;
      tab.dataset.title = title;
      tab.replaceChildren(h("b", {}, String(i + 1)), " ", h("span", {}, ...italics(title)));
    }
  }
}
