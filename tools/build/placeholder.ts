/** The still picture that stands for the first figure until the solver has loaded. */

import { FONT_SIZE } from "../../www/params/size.ts";
import type { Engine } from "./engine.ts";

/** The usual sizes of a plot: on a phone, and on a laptop's stage. `stage.css` shows the one that suits. */
const VIEWS = {
  compact: { width: 366, height: 320, fontSize: FONT_SIZE },
  large: { width: 780, height: 520, fontSize: 14 },
};

/** The pictures are part of the page, so they need no request and take their colours from its theme. */
export function addPlaceholder(page: Document, engine: Engine): void {
  const figure = page.querySelector("llob-figure") as Element;
  const pictures = Object.entries(VIEWS).map(([name, view]) =>
    engine
      .svgAt(figure.getAttribute("figure") ?? "", { ...view, dark: false })
      .replace(/<(title|desc)>.*?<\/\1>/g, "")
      .replace(' role="img"', ` slot="placeholder" class="${name}" aria-hidden="true"`)
      .replace(/"#(\w{6})"/g, (_, hex: string) => `"var(--${engine.colourNames.get(parseInt(hex, 16))})"`),
  );
  figure.insertAdjacentHTML("beforeend", pictures.join(""));
}
