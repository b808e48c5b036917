/** The script of `figures.html`: the paper's eight figures under one slider, each of which opens large.
 * Its link has the article's format, so settings carry over from one page to the other. */

import "../figure/main.ts";
import { unitBoxes } from "../controls/units.ts";
import { addressWriter } from "../embed/address.ts";
import { startedInTheEnd } from "../embed/solver-script.ts";
import { sift } from "../engine/compose.ts";
import { started } from "../engine/runtime.ts";
import { WorkerQueue } from "../engine/worker-queue.ts";
import { complain } from "../page/complaints.ts";
import { applyAuthors, pageFigures } from "../page/figures.ts";
import { readState, writeState, type FigureState, type PageState } from "../page/state.ts";
import { figureNamed } from "../params/catalogue.ts";
import { defaults } from "../params/values.ts";

/** The rate at which the slider starts. */
const RATE = defaults(figureNamed("y-ratio")).rate as number;

/** Marks the entries of the history that this page has written. Going back to one keeps the present settings. */
const OWN_ENTRY = "llob";

function start(): void {
  const figures = pageFigures();
  const write = addressWriter();
  let state: PageState;
  const own = (id: string): FigureState => state.figures.get(id) as FigureState;
  const units = unitBoxes((text) => void started().then(() => setUnits(text)));
  document.getElementById("unit-boxes")?.append(units.element);

  /** Units that are refused, as half-typed ones are, leave the figures as they were. */
  function setUnits(text: string | undefined): void {
    const [, [refusal]] = sift(figureNamed("decay"), { units: text });
    (document.getElementById("unit-problem") as HTMLElement).textContent = refusal ? `${refusal[1]}.` : "";
    if (refusal) return;
    state.units = text;
    for (const [id, figure] of figures) applyAuthors(id, figure, state);
    save();
  }

  /** All eight figures change with the slider, and the links follow once. */
  let areLinksDue = false;
  function save(): void {
    write(() => writeState(state));
    if (!areLinksDue) queueMicrotask(linkPassages);
    areLinksDue = true;
  }

  /** A link to a passage takes along the settings of its own figure, and leaves the article's others alone. */
  function linkPassages(): void {
    areLinksDue = false;
    for (const link of document.querySelectorAll<HTMLAnchorElement>("[data-article]")) {
      const at = link.dataset.article;
      const carried = [...state.figures].filter(([id]) => at === `figure-${id}`);
      link.hash = writeState({ ...state, rate: undefined, at, figures: new Map(carried) });
    }
  }

  /** Shows large the figure that the link names, or else all eight. */
  function arrange(): void {
    const before = document.querySelector(".open h2 a");
    const open = document.querySelector(`main > [id="${CSS.escape(state.at ?? "")}"]`);
    for (const figure of figures.values()) {
      const card = figure.closest("figure") as HTMLElement;
      card.classList.toggle("open", card === open);
      figure.setAttribute("controls", card === open ? "all" : "none");
    }
    document.getElementById("steps")?.toggleAttribute("hidden", !open);
    for (const step of document.querySelectorAll<HTMLElement>("#steps a"))
      step.ariaCurrent = step.dataset.open === open?.id ? "true" : null;
    if (!open) (before as HTMLElement | null)?.focus();
    save();
  }

  function load(): void {
    const [read, complaints] = readState(location.hash);
    complain(complaints);
    if (state && history.state === OWN_ENTRY) state.at = read.at;
    else {
      const rate = read.rate ?? RATE;
      state = { ...read, rate, figures: new Map([...read.figures].filter(([id]) => figures.has(id))) };
      history.replaceState(OWN_ENTRY, "");
      document.documentElement.dataset.theme = state.theme ?? "";
      for (const [id, figure] of figures) {
        Object.assign(own(id), { linked: true, params: { ...own(id).params, rate } });
        figure.follow(own(id).params, { pinned: own(id).pinned, pins: own(id).pins });
        applyAuthors(id, figure, state);
      }
      units.show(state.units);
    }
    arrange();
  }

  load();
  addEventListener("popstate", load);
  for (const [id, figure] of figures) {
    figure.addEventListener("change", () => {
      Object.assign(own(id), { params: figure.params, pinned: figure.pinned, pins: figure.pins });
      state.rate = figure.params.rate as number;
      save();
    });
  }
  const open = (at: string | undefined): void => {
    if (at === state.at) return;
    state.at = at;
    history.pushState(OWN_ENTRY, "", `#${writeState(state)}`);
    arrange();
  };
  document.addEventListener("click", (event) => {
    const link = (event.target as Element).closest<HTMLElement>("[data-open]");
    if (!link || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    open(link.dataset.open || undefined);
  });
  document.addEventListener("keydown", (event) => {
    const inDialog = event.composedPath().some((part) => part instanceof HTMLDialogElement);
    if (event.key === "Escape" && !inDialog) open(undefined);
  });
}

document.documentElement.classList.add("live");
document.addEventListener("DOMContentLoaded", start);
WorkerQueue.named().warmUp();
startedInTheEnd().catch(() => document.documentElement.classList.remove("live"));
