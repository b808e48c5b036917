import type { Params } from "../engine/types.ts";

export interface FileNotice {
  /** The name of the file whose fills are drawn, if there is one. */
  name: string;
  doubts: string[];
  /** Called when the mark of doubt is pressed. */
  explain: () => void;
  /** Shown in place of the plot while a newer file cannot be drawn. */
  question?: HTMLElement | undefined;
}

/** What a control can ask of its figure. */
export interface Owner {
  params(): Params;
  /** Whether the reader may change a parameter. */
  offers(name: string): boolean;
  /** Applies changes. It resolves once they are drawn, or have been refused in a message. */
  set(changes: Params): Promise<boolean>;
  /** Runs one of the build's other scripts, if it is within reach. */
  loadPart(name: string): Promise<void>;
  /** Has the plot say which file it is of. */
  showFile(notice: FileNotice): void;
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
