/** Ties the page to its address. The settings are here, and the reader's place is in `visits.ts`. */

import { addressWriter } from "../embed/address.ts";
import type { Value } from "../engine/types.ts";
import { VIEW, type LlobFigure } from "../figure/element.ts";
import { figureNamed } from "../params/catalogue.ts";
import { changedPairs } from "../params/link.ts";
import { isPrivate } from "../params/privacy.ts";
import { defaults } from "../params/values.ts";
import { complain } from "./complaints.ts";
import { applyAuthors } from "./figures.ts";
import { jumpTo, placeOf } from "./jump.ts";
import { currentPlace, returnTo, type Place } from "./place.ts";
import { offerReport } from "./report.ts";
import { sharedRate } from "./shared-rate.ts";
import { holdsSettings, readState, writeState, type PageState } from "./state.ts";
import { addVisit, beginVisit, recordVisits, resumeVisit } from "./visits.ts";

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
  let overviewHash = "";
  /** The page of eight figures opens with the reader's theme, and with their rate if they have linked them. */
  function linkOverview(): void {
    const hash = writeState({ ...state, short: false, at: undefined, figures: new Map() });
    if (hash === overviewHash) return;
    overviewHash = hash;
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
    if (short === document.documentElement.classList.contains("short")) return void (state.short = short);
    state.short = short;
    for (const part of document.querySelectorAll(".stop, .plain")) part.toggleAttribute("hidden", !short);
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
  function loadSettings(hash: string, first: boolean): void {
    const [read, complaints] = readState(hash);
    state = read;
    quietly(() => {
      for (const [id, { params, pinned, pins }] of read.figures) {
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
        figures.get(id)?.follow(params, { pinned, pins });
      }
      for (const [id, figure] of figures) applyAuthors(id, figure, state);
    });
    sharing.show();
    linkOverview();
    applyTheme();
    applyPath(state.short);
    complain(complaints);
  }

  /** The series of visits whose settings are on the page, and the last settings of each earlier one. */
  let series: number | undefined;
  const earlier = new Map<number | undefined, string>();

  /** Answers the address, as the page loads, after Back or Forward, and when the reader has typed in it. */
  function arrive(): void {
    const [visit, first, { hash }] = [resumeVisit(), series === undefined, location];
    const next = visit?.series ?? (series === undefined || holdsSettings(hash) ? Math.random() : series);
    if (next !== series) {
      if (!first) earlier.set(series, writeState(state));
      series = next;
      loadSettings(earlier.get(next) ?? hash, first);
    }
    const [addressed] = readState(hash);
    state.at = addressed.at;
    if (visit) {
      applyPath(visit.short);
      returnTo(visit.place);
    } else {
      if (state.at) go(state.at);
      beginVisit(next);
    }
    // The entry's address may be older than the settings.
    if (!first && writeState(addressed) !== writeState(state)) save();
  }

  recordVisits();
  arrive();
  let isTyped = false;
  addEventListener("popstate", () => {
    isTyped = !resumeVisit();
    arrive();
  });
  // The browser has since scrolled to a typed anchor in its own way, which does not suit a figure.
  addEventListener("hashchange", () => isTyped && state.at && go(state.at));
  offerReport(() => state);

  for (const [id, figure] of figures) {
    figure.addEventListener("change", (event) => {
      const own = state.figures.get(id);
      if (!own || event.target !== figure) return;
      const before = own.params;
      Object.assign(own, { params: figure.params, pinned: figure.pinned, pins: figure.pins });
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

  /** Where the reader was as they took the ten-minute path, which starts at the top. */
  let beforePath: Place | undefined;
  const choosePath = (short: boolean): void => {
    const place = currentPlace();
    addVisit(() => {
      applyPath(short);
      state.at = undefined;
      returnTo(short ? undefined : (place ?? beforePath));
      return writeState(state);
    });
    beforePath = place;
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
    addVisit(() => {
      go((state.at = href.slice(1)));
      return writeState(state);
    });
  });
}
