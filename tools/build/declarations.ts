/** The package's types, each as one file that needs no other. */

import { generateDtsBundle } from "dts-bundle-generator";
import type { FigureSpec, Kind } from "../../www/engine/types.ts";

function typeOf(kind: Kind): string[] {
  switch (kind.type) {
    case "number":
      return ["number"];
    case "choice":
      return kind.options.map(([word]) => JSON.stringify(word));
    case "switch":
      return ["boolean"];
    case "schedule":
      return ["Leg[]"];
    case "sketch":
      return ["number[]"];
  }
}

/** `build/parameters.ts`: the figures' names, and the type of each parameter. */
export function parameterTypes(figures: FigureSpec[]): string {
  const uses = figures.flatMap(({ id, params }) => params.map((param) => ({ id, ...param })));
  const members = [...new Set(uses.map(({ name }) => name))].map((name) => {
    const own = uses.filter((use) => use.name === name);
    const types = new Set(own.flatMap(({ kind }) => typeOf(kind)));
    return `/** In ${own.map(({ id }) => id).join(", ")}. */\n${name}?: ${[...types].join(" | ")};`;
  });
  return `import type { Leg } from "../www/engine/types.ts";
export type FigureId = ${figures.map(({ id }) => JSON.stringify(id)).join(" | ")};
/** The parameters of all figures. Each is an attribute, and a property. */
export interface FigureParameters {\n${members.join("\n")}\n}\n`;
}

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
