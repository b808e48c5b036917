import type { Params } from "../engine/types.ts";

/** What a control can ask of its figure. */
export interface Owner {
  params(): Params;
  /** Applies changes. It resolves once they are drawn, or have been refused in a message. */
  set(changes: Params): Promise<boolean>;
}

export interface Control {
  element: HTMLElement;
  /** Brings the control into line with the figure. */
  show(params: Params): void;
  /** Takes a file that was dropped anywhere on the figure. */
  drop?: (file: File) => void;
}
