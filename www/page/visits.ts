/** The browser's history. Each entry remembers a place, so that Back returns to where the reader was reading.
 *
 * Settings are not part of an entry, since moving about must not change them. Only a link that is pasted in brings
 * new ones. The entries from then on form a new `series`, and going back past it restores the earlier settings. */

import { currentPlace, followPlace, type Place } from "./place.ts";

export interface Visit {
  /** Tells the entries apart. */
  id: number;
  series: number;
  place: Place | undefined;
  /** Whether that place is on the ten-minute path. */
  short: boolean;
}

/** The place is written to the history once scrolling has rested this long. Browsers limit the rate of that. */
const REST_MS = 400;

/** The latest state of each entry, which the history itself may not have heard yet. */
const visits = new Map<number, Visit>();
let current: Visit | undefined;
let timer: number | undefined;

function attempt(change: () => void): void {
  try {
    change();
  } catch {
    // A sandboxed frame has no history to change.
  }
}

function store(): void {
  clearTimeout(timer);
  attempt(() => history.replaceState({ llob: current }, ""));
}

function note(place: Place | undefined): void {
  if (current) Object.assign(current, { place, short: document.documentElement.classList.contains("short") });
}

/** The entry that the browser is at, if this page has been there before. It becomes the current one. */
export function resumeVisit(): Visit | undefined {
  clearTimeout(timer);
  const stored = (history.state as { llob?: Visit } | null)?.llob;
  current = stored && (visits.get(stored.id) ?? stored);
  if (current) visits.set(current.id, current);
  return current;
}

/** Takes the entry that the browser is at as a new one of `series`, at the present place. */
export function beginVisit(series: number): void {
  current = { id: Math.random(), series, place: undefined, short: false };
  visits.set(current.id, current);
  note(currentPlace());
  store();
}

/** Adds an entry for a move, which returns the new address. */
export function addVisit(move: () => string): void {
  note(currentPlace());
  store();
  const hash = move();
  attempt(() => history.pushState(null, "", `#${hash}`));
  beginVisit(current?.series ?? 0);
}

export function recordVisits(): void {
  attempt(() => (history.scrollRestoration = "manual"));
  followPlace((place) => {
    note(place);
    clearTimeout(timer);
    timer = window.setTimeout(store, REST_MS);
  });
  // A link to another page will not wait for that rest.
  document.addEventListener(
    "click",
    ({ target }) => (target as Element).closest?.('a:not([href^="#"])') && store(),
  );
}
