/** In one column there is no stage, so a scene that shows a figure again draws its own copy of the picture. */

import { drawOn } from "../engine/pictures.ts";
import { VIEW, type LlobFigure } from "../figure/element.ts";
import { PANEL_CHOSEN } from "../figure/picture/plot-area.ts";
import { FONT_SIZE } from "../params/size.ts";
import { figureOn } from "./figures.ts";

function mirror(canvas: HTMLCanvasElement, figure: LlobFigure, scene: HTMLElement): void {
  let [isNear, panel] = [false, Number(scene.dataset.panel ?? 1) - 1];
  const { area } = figure[VIEW];
  function draw(): void {
    const { clientWidth: width, clientHeight: height } = canvas;
    if (!isNear || !width || !area.plot?.groups[panel]) return;
    const view = { width, height, fontSize: FONT_SIZE, dark: area.isDark, panel: panel + 1 };
    drawOn(canvas, area.plot, view, devicePixelRatio);
    canvas.ariaLabel = area.canvas.ariaLabel;
  }
  area.overlays.push(draw);
  figure.addEventListener("change", () => isNear && queueMicrotask(() => void figure.ready));
  // A phrase of this scene may name another panel.
  figure.addEventListener(PANEL_CHOSEN, () => isNear && ((panel = area.panel), draw()));
  new ResizeObserver(draw).observe(canvas);
  const watch = (entries: IntersectionObserverEntry[]): void => {
    isNear = !!entries.at(-1)?.isIntersecting;
    if (isNear) figure.ready.then(draw, () => undefined);
    else canvas.width = canvas.height = 0;
  };
  new IntersectionObserver(watch, { rootMargin: "50%" }).observe(canvas);
}

export function drawMirrors(): void {
  for (const scene of document.querySelectorAll<HTMLElement>(".scene[data-again]")) {
    const [canvas, figure] = [scene.querySelector("canvas"), figureOn(scene.dataset.again ?? "")];
    if (canvas && figure) mirror(canvas, figure, scene);
  }
}
