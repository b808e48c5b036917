/** The package's types, each as one file that needs no other. */

import { generateDtsBundle } from "dts-bundle-generator";

/** These would apply to the project's own code if they stood in `www/figure/types.ts`. */
const AUGMENTATIONS = `
declare global {
  interface HTMLElementTagNameMap {
    "llob-figure": LlobFigureElement;
    "llob-set": HTMLElement;
    "llob-value": HTMLElement;
    "llob-slider": HTMLElement;
  }
}
// @ts-ignore React need not be installed.
import type { DetailedHTMLProps, HTMLAttributes } from "react";
// @ts-ignore Likewise.
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "llob-figure": DetailedHTMLProps<HTMLAttributes<LlobFigureElement>, LlobFigureElement> & FigureAttributes;
      "llob-set": DetailedHTMLProps<HTMLAttributes<HTMLElement>, HTMLElement> & SetAttributes;
      "llob-value": DetailedHTMLProps<HTMLAttributes<HTMLElement>, HTMLElement> & ValueAttributes;
      "llob-slider": DetailedHTMLProps<HTMLAttributes<HTMLElement>, HTMLElement> & SliderAttributes;
    }
  }
}
`;

export function declarations(): Record<string, string> {
  const output = { noBanner: true, exportReferencedTypes: false };
  const [library = "", element = ""] = generateDtsBundle(
    ["www/api/index.ts", "www/figure/types.ts"].map((filePath) => ({ filePath, output })),
    { preferredConfigPath: "tsconfig.json" },
  );
  return { "llob.d.ts": library, "llob-figure.d.ts": element + AUGMENTATIONS };
}
