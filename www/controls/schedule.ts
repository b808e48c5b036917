/** A schedule's editor: the pad, presets, undo, and files. */

import { messageOf } from "../engine/errors.ts";
import { WorkerQueue } from "../engine/worker-queue.ts";
import { peakRate, toLeg, toTriple } from "../engine/legs.ts";
import type { Leg, NumberKind, Param, Params, ScheduleKind } from "../engine/types.ts";
import { isPrivate, keepPrivate } from "../params/privacy.ts";
import { brief, rounded } from "../params/text.ts";
import { clamp } from "../params/slider.ts";
import { checkValue, valueText } from "../params/values.ts";
import type { Control, Owner } from "./control.ts";
import { button, download, h, menu, onKeys } from "./dom.ts";
import { filePicker, textOf } from "./file.ts";
import { schedulePad } from "./pad.ts";
import { namingControls } from "./reading.ts";
import { toolbar } from "./toolbar.ts";

/** One byte past the solver's limit is enough for it to refuse a file. */
const ENOUGH_BYTES = 5 * 1024 * 1024 + 1;
const UNDO_DEPTH = 200;

/** Scaling a rate leaves a rounding error beyond this many digits. */
const DIGITS = 12;

/** The lab has no controls for reading a file. */
const IN_TRADES = " of the figure “trades”";

/** The figure scales the schedule's fastest rate to `rate`, whose range is `rates`. */
export function scheduleControl(param: Param<ScheduleKind>, rates: NumberKind, owner: Owner): Control {
  const { name, kind } = param;
  const state = (): { legs: Leg[]; rate: number } => ({
    legs: owner.params()[name] as Leg[],
    rate: owner.params().rate as number,
  });
  /** What turns the legs' own rates into m/J. With nothing traded, the last one stands. */
  let gain = 1;
  const [past, future]: [Params[], Params[]] = [[], []];
  const snapshot = (): Params => ({ [name]: state().legs, rate: state().rate });
  const report = h("p", { class: "report", role: "status" });

  /** Whether the change under way is this editor's own, which has seen to its history. */
  let editing = false;
  function set(changes: Params): void {
    editing = true;
    void owner.set(changes);
    editing = false;
  }

  function apply(legs: Leg[], rate: number, remember = true): void {
    if (remember) past.push(snapshot());
    past.splice(0, past.length - UNDO_DEPTH);
    future.length = 0;
    report.textContent = "";
    set({ [name]: legs, rate: rate ? clamp(rate, rates.min, rates.max) : state().rate });
  }

  function restore(from: Params[], to: Params[]): void {
    const target = from.pop();
    if (!target) return;
    to.push(snapshot());
    set(target);
  }

  async function load(source: Blob): Promise<void> {
    try {
      const bytes = (await textOf(source, owner)).slice(0, ENOUGH_BYTES);
      const { legs, summary, ofFills } = await WorkerQueue.named().run("read", bytes);
      // A saved rate may be off in its last digit, which must not put the top rate out of range.
      const peak = rounded(peakRate(checkValue(param, legs) as Leg[]), DIGITS);
      keepPrivate(legs);
      // Rates that could be m/J are taken as such. Others are in the file's units, and keep the slider.
      const rate = peak >= rates.min && peak <= rates.max ? peak : state().rate;
      apply(legs, rate);
      report.textContent = `${namingControls(summary, IN_TRADES)} The market’s own rate J is taken as ${brief(peak / rate || 1)}; the slider for the fastest rate changes that.`;
      report.classList.remove("problem");
      if (ofFills) pointOn(source, "The lab makes each fill last until the next, which suits a plan.");
    } catch (error) {
      report.textContent = `Not read: ${namingControls(messageOf(error), IN_TRADES)}. Your schedule is unchanged.`;
      report.classList.add("problem");
      pointOn(source, "Is it a broker’s export?");
    }
  }

  function pointOn(file: Blob, reason: string): void {
    report.append(` ${reason} Real fills belong in the figure “trades”, which gives basis points. `);
    if (owner.handOver()) report.append(button("Open it there", () => void owner.handOver(file)));
  }

  function save(): void {
    const rows = state()
      .legs.map(toTriple)
      .map(
        ([duration, from, to]) =>
          `${duration},${rounded(from * gain, DIGITS)},${rounded(to * gain, DIGITS)}\n`,
      );
    text.value = `duration,rate,rate_end\n${rows.join("")}`;
    typed.open = true;
    const { nu } = owner.params();
    report.classList.remove("problem");
    report.textContent = nu
      ? `The file holds the schedule, but not the cancellations, νT = ${brief(nu as number)}. Share gives a link or a file that holds both.`
      : "";
    download("schedule.csv", new Blob([text.value], { type: "text/csv" }));
  }

  const pad = schedulePad((legs, first) => {
    // A file that has been drawn on is still that file.
    if (isPrivate(state().legs)) keepPrivate(legs);
    apply(legs, rounded(peakRate(legs) * gain, DIGITS), first);
  });
  const presets = menu(
    [["", "Start from…"], ...kind.presets.map(({ label }, i): [string, string] => [String(i), label])],
    (index) => {
      const legs = index === "" ? undefined : kind.presets[Number(index)]?.legs.map(toLeg);
      if (legs) apply(legs, peakRate(legs));
    },
  );
  presets.setAttribute("aria-label", "Start from a preset");
  const undo = button("Undo", () => restore(past, future));
  const redo = button("Redo", () => restore(future, past));
  const text = h("textarea", {
    rows: 4,
    spellcheck: "false",
    "aria-label": "The schedule as a table",
    placeholder: "duration, rate\n0.5, 10\n0.5, -10",
  });
  const typed = h(
    "details",
    {},
    h("summary", {}, "Paste or type a table"),
    text,
    button("Read the table", () => void load(new Blob([text.value]))),
  );

  const buttons = h(
    "div",
    { class: "buttons" },
    presets,
    toolbar("Schedule", undo, redo, ...filePicker("Open a file", load), button("Save", save)).element,
    typed,
  );
  const element = h(
    "div",
    { class: "control wide", role: "group", "aria-label": param.label },
    pad.element,
    buttons,
    report,
  );
  onKeys(pad.element, {
    "Control+z": (event) => (event.shiftKey ? redo : undo).click(),
    "Control+y": () => redo.click(),
  });
  element.addEventListener("paste", (event) => {
    const cells = event.clipboardData?.getData("text/plain");
    if (cells && (event.target !== text || !text.value)) void load(new Blob([cells]));
  });

  let shown: { legs: Leg[]; rate: number } | undefined;
  return {
    element,
    show(): void {
      const { legs, rate } = state();
      // A phrase of the article, a link or Reset has replaced the drawing, and Undo must bring it back.
      if (!editing && shown && legs !== shown.legs && valueText(legs) !== valueText(shown.legs)) {
        past.push({ [name]: shown.legs, rate: shown.rate });
        future.length = 0;
      }
      const peak = peakRate(legs);
      gain = peak ? rate / peak : gain;
      pad.show(legs, gain);
      undo.setAttribute("aria-disabled", String(!past.length));
      redo.setAttribute("aria-disabled", String(!future.length));
      if (legs !== shown?.legs)
        presets.value = String(
          kind.presets.findIndex((preset) => String(preset.legs) === String(legs.map(toTriple))),
        );
      if (presets.selectedIndex < 0) presets.selectedIndex = 0;
      shown = { legs, rate };
    },
    drop: (file) => void load(file),
  };
}
