/** Share: a small editor for one figure, with a preview of what will be saved. */

import { button, checkbox, h, menu } from "../controls/dom.ts";
import { unitBoxes } from "../controls/units.ts";
import { addressOfPart, hasAllParts } from "../embed/loader.ts";
import { planSweep, sift, type Solver } from "../engine/compose.ts";
import { messageOf } from "../engine/errors.ts";
import type { FigureSpec, Params, Plot } from "../engine/types.ts";
import { WorkerQueue } from "../engine/worker-queue.ts";
import { writePairs } from "../params/link.ts";
import { publicState } from "../params/privacy.ts";
import { asPins, allPins, statePairs, TOOLS, type Options } from "../params/options.ts";
import { unmarked } from "../params/text.ts";
import { exportsWithin, type Export, type Subject } from "./exports.ts";
import { curvesField, labelsField, sweepable, sweepField, wordsOf } from "./fields.ts";
import { availableFiles } from "./files.ts";
import { problem, showOutput } from "./output.ts";

/** The figure as it stands on the page. */
export interface Shown {
  figure: FigureSpec;
  params: Params;
  options: Options;
  plot: Plot;
  /** Whether a theme is dark where the figure is. */
  isDark(theme: Options["theme"]): boolean;
  /** Says when the editor has been closed. */
  closed: AbortSignal;
}

/** Typing is drawn once it has paused this long. */
const PAUSE_MS = 200;

const THEMES: [Options["theme"], string][] = [
  ["auto", "As the page"],
  ["system", "As the system"],
  ["light", "Light"],
  ["dark", "Dark"],
  ["print", "Black and white"],
];

/** Solves in a worker, and remembers its last few answers, since most edits change only the look. */
function rememberingSolver(): Solver {
  const known = new Map<string, Promise<Plot>>();
  return (task) => {
    const key = JSON.stringify(task);
    const plot = known.get(key) ?? WorkerQueue.named("share").run("plot", task);
    known.delete(key);
    known.set(key, plot);
    if (known.size > 8) known.delete(known.keys().next().value as string);
    plot.catch(() => known.delete(key));
    return plot;
  };
}

function controlsField(
  figure: FigureSpec,
  options: Options,
  choose: (changes: Partial<Options>) => void,
): HTMLElement[] {
  const names = [
    ...figure.params.map(({ name, label }) => [name, label] as const),
    [TOOLS, "Buttons"] as const,
  ];
  const boxes = names.map(([name, label]) =>
    checkbox(label, options.controls?.includes(name) ?? true, () => {
      const controls = names.filter((_, i) => boxes[i]?.[1].checked).map(([name]) => name);
      choose({ controls: controls.length === names.length ? undefined : controls });
    }),
  );
  return [
    checkbox("On a slide: give the keys back", options.slides, (slides) => choose({ slides }))[0],
    h(
      "fieldset",
      { class: "buttons" },
      h("legend", {}, "Controls to show"),
      ...boxes.map(([label]) => label),
    ),
  ];
}

function editor(shown: Shown, kinds: Export[]): HTMLElement[] {
  const { figure, params, plot } = shown;
  const [output, solve] = [h("div", { class: "output" }), rememberingSolver()];
  let [chosen, options, sweep] = [kinds[0] as Export, shown.options, ""];
  let [pause, latest] = [0, new AbortController()];
  shown.closed.addEventListener("abort", () => (clearTimeout(pause), latest.abort()));

  /** What is on show no longer matches the editor, so it cannot be taken away until it has been made again. */
  function refresh(delay = 0): void {
    latest.abort();
    clearTimeout(pause);
    for (const part of output.querySelectorAll("button")) part.disabled = true;
    const { signal } = (latest = new AbortController());
    pause = window.setTimeout(() => void make(signal), delay);
  }
  const choose = (changes: Partial<Options>, delay = 0): void => (
    (options = { ...options, ...changes }),
    refresh(delay)
  );

  const width = h("input", { type: "text", placeholder: "e.g. 680 or 3.4in", autocomplete: "off" });
  width.addEventListener("input", () => refresh(PAUSE_MS));
  const theme = menu(THEMES, (theme) => choose({ theme: theme as Options["theme"] }));
  const names = figure.panelNames.map((name, i): [string, string] => [
    `${i + 1}`,
    `${i + 1}. ${unmarked(name)}`,
  ]);
  const panel = menu([["", "All"], ...names], (number) => choose({ panel: Number(number) || undefined }));
  const [large, largeBox] = checkbox("Large type", options.size === "large", (on) =>
    choose({ size: on ? "large" : "normal" }),
  );
  const showChoices = (): void => {
    [theme.value, panel.value, largeBox.checked] = [
      options.theme,
      String(options.panel ?? ""),
      options.size === "large",
    ];
  };
  const journal = button("Set up for a journal’s column", () => {
    width.value = "3.4in";
    choose({ theme: "print", size: "normal", panel: options.panel ?? 1 });
    showChoices();
  });
  const units = unitBoxes((units) => choose({ units }, PAUSE_MS));
  units.show(options.units);
  showChoices();

  const fold = (title: string, given: string | undefined, ...parts: HTMLElement[]): HTMLElement =>
    h("details", { open: given !== undefined }, h("summary", {}, title), ...parts);
  const field = (label: string, input: HTMLElement): HTMLElement =>
    h("label", { class: "field" }, label, input);
  /** Each part of the form, with the kinds of export that it matters to. */
  const parts: [Export["kind"][], HTMLElement[] | false][] = [
    [
      ["moving"],
      sweepable(figure).length > 0 && sweepField(figure, (text) => ((sweep = text), refresh(PAUSE_MS))),
    ],
    [["live", "still", "moving", "data"], names.length > 1 && [field("Panel", panel)]],
    [["live", "still", "moving"], [field("Theme", theme)]],
    [["still", "moving"], [field("Width", width)]],
    [["live", "still", "moving"], [large]],
    [["still"], [journal]],
    [["live"], controlsField(figure, options, choose)],
    [
      ["live", "still", "moving", "data"],
      [
        "rate" in params &&
          fold(
            "Your curves",
            options.curves,
            ...curvesField(options.curves, (curves) => choose({ curves }, PAUSE_MS)),
          ),
        fold(
          "Your words",
          options.labels,
          ...labelsField(wordsOf(figure, plot), options.labels, (labels) => choose({ labels }, PAUSE_MS)),
        ),
        figure.interaction.takesUnits && fold("Your units", options.units, units.element),
      ].filter((part) => !!part),
    ],
  ];
  const handout = h("a", { target: "_blank" }, "Write a handout with this figure");
  if (hasAllParts) parts.push([["live", "still", "moving", "data"], [h("p", {}, handout)]]);
  const sections = parts.flatMap(([wanted, inside]) =>
    inside ? [[wanted, h("div", {}, ...inside)] as const] : [],
  );
  const tabs = kinds.map((kind) =>
    button(kind.label, () => ((chosen = kind), refresh()), { "data-export": kind.key }),
  );

  function subject(): Subject {
    const [custom, [refusal]] = sift(figure, options);
    if (refusal) throw new Error(refusal[1]);
    if (chosen.kind === "moving") planSweep(figure, sweep);
    const format = {
      theme: options.theme === "print" ? "print" : shown.isDark(options.theme) ? "dark" : "light",
      large: options.size === "large",
      moving: chosen.kind === "moving",
      panel: options.panel,
      width: chosen.kind === "live" ? undefined : width.value.trim(),
      height: undefined,
    } as const;
    return { recipe: { figure, params, pins: allPins(options), custom }, options, format, sweep, solve };
  }

  async function make(stale: AbortSignal): Promise<void> {
    const kind = chosen;
    const [open, pins] = publicState(params, allPins(options));
    handout.href = `${addressOfPart("handout.html")}#${writePairs(statePairs(figure, open, { ...options, ...asPins(pins) }))}`;
    try {
      const asked = subject();
      const content = await kind.make(asked);
      if (!stale.aborted) showOutput(output, kind, asked, content, stale);
    } catch (error) {
      if (!stale.aborted) output.replaceChildren(problem(`Not made: ${messageOf(error)}.`));
    }
    if (stale.aborted) return;
    for (const tab of tabs) tab.setAttribute("aria-pressed", String(tab.dataset.export === kind.key));
    for (const [wanted, section] of sections) section.hidden = !wanted.includes(kind.kind);
  }

  for (const [wanted, section] of sections) section.hidden = !wanted.includes(chosen.kind);
  refresh();
  const formats = h("div", { class: "tools formats", role: "group", "aria-label": "Format" }, ...tabs);
  return [
    formats,
    h(
      "div",
      { class: "editor" },
      output,
      h("div", { class: "choices" }, ...sections.map(([, section]) => section)),
    ),
  ];
}

export function shareMenu(shown: Shown): HTMLElement {
  const root = h("div", { class: "share" }, h("p", {}, "Looking for llob’s other files…"));
  void availableFiles().then((within) => {
    const missing = "There is no link to give, because llob’s embed.html is not within reach of this page.";
    const kinds = exportsWithin(within, sweepable(shown.figure).length > 0);
    root.replaceChildren(...editor(shown, kinds), within.embed ? "" : h("p", {}, missing));
  });
  return root;
}
