/** The script behind every page: it defines the elements, and runs `embed.html` if it is in one. */

import { runEmbed } from "./embedded.ts";
import { LlobFigure } from "./element.ts";
import { LlobSet } from "./prose/set.ts";
import { LlobSlider } from "./prose/slider.ts";
import { LlobValue } from "./prose/value.ts";

if (!customElements.get("llob-figure")) {
  customElements.define("llob-figure", LlobFigure);
  for (const [name, element] of Object.entries({ set: LlobSet, value: LlobValue, slider: LlobSlider }))
    customElements.define(`llob-${name}`, element);
  runEmbed();
}
