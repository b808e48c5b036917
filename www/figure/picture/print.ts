/** A figure as vectors, for paper. */

import { svgOf } from "../../engine/pictures.ts";
import type { FigureSpec, Plot, View } from "../../engine/types.ts";
import { printView } from "../../params/size.ts";
import { svgElement } from "./svg-element.ts";

/** A page is laid out for paper only after its scripts have had their say, so there is a picture for
 * each range of widths in `figure.css`, which shows the one that suits. These are their widths in ems. */
const WIDTHS = { narrow: 30, medium: 52, wide: 86 };

/** `exactly` is the view of a figure that was given its size, and so will keep it. */
export function printedPictures(figure: FigureSpec, plot: Plot, fontSize: number, exactly?: View): Element[] {
  const views: [string, View][] = exactly
    ? [["exact", exactly]]
    : Object.entries(WIDTHS).map(([name, ems]) => [name, printView(figure, false, ems * fontSize, fontSize)]);
  return views.map(([name, view]) => {
    const picture = svgElement(svgOf(plot, view, figure.title));
    picture.classList.add(name);
    return picture;
  });
}
