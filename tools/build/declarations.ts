/** The package's types, each as one file that needs no other. */

import { generateDtsBundle } from "dts-bundle-generator";

/** These would apply to the project's own code if they stood in `www/figure/types.ts`. */
const AUGMENTATIONS = `
declare global {
  interface HTMLElementTagNameMap {
    "llob-figure": LlobFigureElement;
  }
}
// @ts-ignore React need not be installed.
import type { DetailedHTMLProps, HTMLAttributes } from "react";
// @ts-ignore Likewise.
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "llob-figure": DetailedHTMLProps<HTMLAttributes<LlobFigureElement>, LlobFigureElement> & FigureAttributes;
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
