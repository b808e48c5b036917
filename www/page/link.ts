/** Ties the page to its address. */

import { addressWriter } from "../embed/address.ts";
import type { Value } from "../engine/types.ts";
import { VIEW, type LlobFigure } from "../figure/element.ts";
import { figureNamed } from "../params/catalogue.ts";
import { changedPairs } from "../params/link.ts";
import { isPrivate } from "../params/privacy.ts";
import { defaults } from "../params/values.ts";
import { complain } from "./complaints.ts";
import { jumpTo, placeOf } from "./jump.ts";
import { sharedRate } from "./shared-rate.ts";
import { readState, writeState, type PageState } from "./state.ts";

export function linkPage(figures: Map<string, LlobFigure>): void {
  const write = addressWriter();
  let state: PageState;
  /** Set while the page itself is changing figures, so that it does not answer its own changes. */
  let quiet = false;
  const quietly = (action: () => void): void => {
    quiet = true;
    action();
    quiet = false;
  };
  const save = (): void => {
    write(() => writeState(state));
    linkOverview();
  };
  /** The page of eight figures opens with the reader's theme, and with their rate if they have linked them. */
  function linkOverview(): void {
    const hash = writeState({ ...state, short: false, at: undefined, figures: new Map() });
    for (const link of document.querySelectorAll('a[href^="figures.html"]'))
      link.setAttribute("href", hash ? `figures.html#${hash}` : "figures.html");
  }
  const sharing = sharedRate(figures, { state: () => state, quietly, save });

  function applyTheme(): void {
    document.documentElement.dataset.theme = state.theme ?? "";
    for (const figure of figures.values()) {
      if (state.theme) figure.setAttribute("theme", state.theme);
      else figure.removeAttribute("theme");
    }
  }

  const shortBox = document.querySelector<HTMLInputElement>("#short");
  function applyPath(short: boolean): void {
    state.short = short;
    document.documentElement.classList.toggle("short", short);
    if (shortBox) shortBox.checked = short;
    for (const figure of figures.values()) figure[VIEW].simplify(short);
  }

  /** Leaves the short path if the place is not on it. */
  function go(id: string): void {
    const place = placeOf(id);
    if (state.short && place?.closest("main") && !place.getClientRects().length) {
      applyPath(false);
      save();
    }
    jumpTo(id);
  }

  /** At the `first` load, whatever the reader has changed while the page was arriving is kept. */
  function load(first: boolean): void {
    const [read, complaints] = readState(location.hash);
    state = read;
    quietly(() => {
      for (const [id, { params, pinned }] of read.figures) {
        // No link holds what came from a file, so going back to one must not take that away.
        const [before, start] = [figures.get(id)?.params ?? {}, defaults(figureNamed(id))];
        const changed = new Map(changedPairs(params, start));
        for (const [name, value] of Object.entries(before)) {
          if (isPrivate(value) && !changed.has(name)) params[name] = value;
        }
        for (const [name] of first ? changedPairs(before, start) : []) {
          params[name] = before[name] as Value;
          save();
        }
        figures.get(id)?.follow(params, { pinned });
      }
    });
    sharing.show();
    linkOverview();
    applyTheme();
    applyPath(state.short);
    complain(complaints);
    if (state.at) go(state.at);
  }

  load(true);
  addEventListener("hashchange", () => load(false));

  for (const [id, figure] of figures) {
    figure.addEventListener("change", (event) => {
      const own = state.figures.get(id);
      if (!own || event.target !== figure) return;
      const before = own.params;
      Object.assign(own, { params: figure.params, pinned: figure.pinned });
      if (quiet) return;
      sharing.changed(own, before);
      save();
    });
  }

  document.getElementById("theme")?.addEventListener("click", () => {
    const dark = state.theme ? state.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    state.theme = dark ? "light" : "dark";
    applyTheme();
    save();
  });

  const choosePath = (short: boolean): void => {
    applyPath(short);
    state.at = undefined;
    if (short) scrollTo(0, 0);
    save();
  };
  shortBox?.addEventListener("change", () => choosePath(shortBox.checked));
  for (const link of document.querySelectorAll("[data-path]"))
    link.addEventListener("click", () => choosePath(!state.short));

  // An anchor would replace the whole link, so the place becomes one more part of it.
  document.addEventListener("click", (event) => {
    const href = (event.target as Element).closest?.("a")?.getAttribute("href");
    if (!href?.startsWith("#") || event.defaultPrevented || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    state.at = href.slice(1);
    try {
      history.pushState(null, "", `#${writeState(state)}`);
    } catch {
      // A sandboxed frame has no history to add to.
    }
    go(state.at);
  });
}
