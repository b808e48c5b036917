/** The script behind every page: it defines the element, and runs `embed.html` if it is in one. */

import { runEmbed } from "./embedded.ts";
import { LlobFigure } from "./element.ts";

if (!customElements.get("llob-figure")) {
  customElements.define("llob-figure", LlobFigure);
  runEmbed();
}
