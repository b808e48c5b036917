/** The element's parameters as types, from the figures' own declarations. */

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
    case "fills":
      return ["Fill[]", "string"];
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
  return `import type { Fill, Leg } from "../www/engine/types.ts";
export type FigureId = ${figures.map(({ id }) => JSON.stringify(id)).join(" | ")};
/** The parameters of all figures. Each is an attribute, and a property. */
export interface FigureParameters {\n${members.join("\n")}\n}\n`;
}
