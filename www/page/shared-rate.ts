/** One trading rate for every figure, once the reader asks for that. */

import type { LlobFigure } from "../figure/element.ts";
import { RESETTING } from "../figure/state/live.ts";
import type { Params } from "../engine/types.ts";
import { markedFor } from "./figures.ts";
import { proseNumber } from "../params/quote.ts";
import type { FigureState, PageState } from "./state.ts";

export interface Page {
  state(): PageState;
  /** Changes figures without the page answering those changes. */
  quietly(action: () => void): void;
  save(): void;
}

export interface SharedRate {
  /** Brings the boxes and the bar into line with the state. */
  show(): void;
  /** Hears that the reader has changed a figure. */
  changed(own: FigureState, before: Params): void;
}

export function sharedRate(figures: Map<string, LlobFigure>, page: Page): SharedRate {
  const stop = document.getElementById("stop-sharing");
  const boxes = new Map(
    [...figures.keys()].map((id) => [id, markedFor(id, "linked")[0] as HTMLInputElement | undefined]),
  );

  function show(): void {
    const { rate, figures: states } = page.state();
    for (const [id, box] of boxes) if (box) box.checked = rate !== undefined && !!states.get(id)?.linked;
    if (!stop) return;
    stop.hidden = rate === undefined;
    stop.textContent = `Unlink rates (${proseNumber(rate ?? 0)})`;
  }

  /** With no rate, each figure keeps the one that it has. */
  function share(rate: number | undefined): void {
    page.state().rate = rate;
    page.quietly(() => {
      for (const [id, { params, linked }] of page.state().figures) {
        if (linked && rate !== undefined && "rate" in params) figures.get(id)?.follow({ rate });
      }
    });
    show();
    page.save();
  }

  for (const [id, box] of boxes) {
    const link = (on: boolean): void => {
      const [state, own] = [page.state(), page.state().figures.get(id) as FigureState];
      own.linked = on;
      if (on) return share(state.rate ?? (own.params.rate as number));
      show();
      page.save();
    };
    box?.addEventListener("change", () => link(box.checked));
    // Reset is about one figure, so that figure leaves the others as they are.
    figures.get(id)?.addEventListener(RESETTING, () => box?.checked && link(false));
  }
  stop?.addEventListener("click", () => {
    share(undefined);
    for (const own of page.state().figures.values()) own.linked = true;
    page.save();
  });

  return {
    show,
    changed({ linked, params: { rate, schedule } }, before): void {
      // Drawing a schedule moves its own fastest rate, which is no choice about the whole page.
      const drawn = JSON.stringify(schedule) !== JSON.stringify(before.schedule);
      const follows = linked && page.state().rate !== undefined;
      if (follows && typeof rate === "number" && rate !== before.rate && !drawn) share(rate);
    },
  };
}
