/** Divides the article into passages, each of which is about one figure. `www/page/stage.ts` follows them. */

import { failAt } from "./text/source.ts";

function wrap(parts: Element[], className: string): Element {
  const [first] = parts as [Element];
  const holder = first.ownerDocument.createElement("div");
  holder.className = className;
  first.before(holder);
  holder.append(...parts);
  return holder;
}

/** The figure that a scene holds, or that it shows again from elsewhere in the text. */
function figureOfScene(scene: Element): string {
  const [own, ...others] = scene.querySelectorAll("llob-figure");
  const [held, again] = [own?.getAttribute("figure"), scene.getAttribute("data-again")];
  if (others.length || !held === !again)
    failAt(scene, "a scene should hold one figure, or else name one that it shows again");
  return held ?? again ?? "";
}

/** A passage is a scene with the heading and the words that lead up to it. The last one takes what is left. */
function divide(section: Element): void {
  const parts = [...section.children];
  const ends = parts.flatMap((part, i) => (part.matches(".scene") ? [i + 1] : []));
  for (const [i, end] of ends.entries()) {
    const passage = wrap(parts.slice(ends[i - 1] ?? 0, i === ends.length - 1 ? undefined : end), "passage");
    passage.setAttribute("data-shows", figureOfScene(parts[end - 1] as Element));
  }
}

/** The stage stands beside every section up to the last that has a scene. The rest have the whole width. */
export function arrangePassages(page: Document): void {
  const sections = [...page.querySelectorAll("section")];
  const count = sections.findLastIndex((section) => section.querySelector(".scene")) + 1;
  for (const section of sections.slice(0, count)) {
    if (!section.querySelector(".scene"))
      failAt(section, `the stage would be blank beside #${section.id}, which needs a scene`);
    divide(section);
  }
  page.querySelector("main")?.append(...sections.slice(count));
  for (const figure of page.querySelectorAll(".scene > figure")) wrap([figure], "figure-slot");
  page.querySelector(".figure-slot")?.classList.add("on-stage");
}
