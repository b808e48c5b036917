/** The figures' declarations. The build reads them from the wasm module, so that controls can be laid out before it has loaded. */

import catalogue from "../../build/catalogue.json" with { type: "json" };
import type { FigureSpec } from "../engine/types.ts";
import { excerpt } from "./text.ts";

export const FIGURES = catalogue as FigureSpec[];

export function figureNamed(id: string): FigureSpec {
  const figure = FIGURES.find((figure) => figure.id === id);
  if (figure) return figure;
  throw new Error(`figure must be one of ${FIGURES.map(({ id }) => id).join(", ")}, but is ${excerpt(id)}`);
}
