/** A figure as vectors, for paper. */

import { svgOf } from "../../engine/pictures.ts";
import type { FigureSpec, Plot, View } from "../../engine/types.ts";
import { printView } from "../../params/size.ts";
import { svgElement } from "./svg-element.ts";

/** A page is laid out for paper only after its scripts have had their say, so there is a picture for
 * each range of widths in `figure.css`, which shows the one that suits. These are their widths in ems. */
const WIDTHS = { narrow: 30, medium: 52, wide: 86 };

/** `shown` is the view on the screen. A figure that was given its size will keep it `exactly`. */
export function printedPictures(figure: FigureSpec, plot: Plot, shown: View, exactly: boolean): Element[] {
  const { fontSize, panel } = shown;
  const at = (ems: number): View => ({
    ...shown,
    ...printView(figure, false, ems * fontSize, fontSize, panel !== undefined || plot.groups.length === 1),
  });
  const views: [string, View][] = exactly
    ? [["exact", shown]]
    : Object.entries(WIDTHS).map(([name, ems]) => [name, at(ems)]);
  return views.map(([name, view]) => {
    const picture = svgElement(svgOf(plot, view, figure.title));
    picture.classList.add(name);
    return picture;
  });
}
