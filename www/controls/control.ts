import type { Params } from "../engine/types.ts";

/** What a control can ask of its figure. */
export interface Owner {
  params(): Params;
  /** Whether the reader may change a parameter. */
  offers(name: string): boolean;
  /** Applies changes. It resolves once they are drawn, or have been refused in a message. */
  set(changes: Params): Promise<boolean>;
  /** Runs one of the build's other scripts, if it is within reach. */
  loadPart(name: string): Promise<void>;
  /** Marks the plot as doubtful, or with no doubts as sound. Pressing the mark calls `explain`. */
  warn(doubts: string[], explain: () => void): void;
  /** Offers a file of fills to the page's `trades` figure. Returns whether there is one. */
  handOver(file?: Blob): boolean;
}

export interface Control {
  element: HTMLElement;
  /** Brings the control into line with the figure. */
  show(params: Params): void;
  /** Like `show`, but also drops whatever has been typed and not taken. */
  revert?: (params: Params) => void;
  /** Takes a file that was dropped anywhere on the figure. */
  drop?: (file: Blob) => void;
}
