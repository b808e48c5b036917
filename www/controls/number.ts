/** A slider with a number box, and ticks that can be clicked. Tab stops once, on the slider. */

import { messageOf } from "../engine/errors.ts";
import type { Action, NumberKind, Param, Params } from "../engine/types.ts";
import { brief, exact, excerpt, titleOf } from "../params/text.ts";
import { positionOf, valueAt } from "../params/slider.ts";
import { marksOf, twoNumbers, typedValues, type Marks } from "../params/typed.ts";
import { checkValue } from "../params/values.ts";
import { act } from "./action.ts";
import type { Control, Owner } from "./control.ts";
import { button, h, italics } from "./dom.ts";
import { playButton } from "./play.ts";

/** The steps of a slider: fifty to a decade of the rate. */
const STEPS = 300;

/** The share of the travel that each end keeps for its own label. */
const END_ROOM = 0.11;

/** Asking the locale is slow, and the article makes every control as it loads. */
let readersMarks: Marks | undefined;

/** A digit or Enter on the slider goes on in the box, and Enter or Escape there comes back. */
function typeFromSlider(slider: HTMLInputElement, box: HTMLInputElement): void {
  box.tabIndex = -1;
  slider.setAttribute("aria-description", "Or type a number.");
  let fromSlider = false;
  slider.addEventListener("keydown", (event) => {
    if (!/^([\d.,]|Enter)$/.test(event.key) || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key === "Enter") event.preventDefault();
    box.focus();
    box.select();
    fromSlider = true;
  });
  box.addEventListener("blur", () => (fromSlider = false));
  box.addEventListener("keydown", ({ key }) => fromSlider && /^(Enter|Escape)$/.test(key) && slider.focus());
}

export function numberControl(
  param: Param<NumberKind>,
  actions: Action[],
  owner: Pick<Owner, "params" | "set">,
): Control {
  const { name, kind } = param;
  const set = (value: number): void => void owner.set({ [name]: value });
  const title = titleOf(param);

  const box = h("input", {
    type: "text",
    id: `box-${name}`,
    name,
    inputmode: "decimal",
    autocomplete: "off",
    "aria-describedby": `problem-${name}`,
  });
  const problem = h("p", { class: "problem", id: `problem-${name}`, role: "alert" });
  const reading = h("p", { class: "reading", role: "status" });
  const complain = (message: string): void => {
    [problem.textContent, reading.textContent] = [message, ""];
    box.setAttribute("aria-invalid", String(message !== ""));
  };
  const marks = (readersMarks ??= marksOf(navigator.language));
  const written = (value: number): string => exact(value).replace(".", marks.decimal);
  function take(): void {
    const text = box.value.trim();
    edited = false;
    try {
      const values = typedValues(param, text, marks);
      if (values.length > 1) throw new Error(`${twoNumbers(text, values)}: type it with no separator`);
      const value = checkValue(param, values[0] ?? text) as number;
      set(value);
      box.value = written(value);
      complain("");
      if (text !== box.value) reading.textContent = `${excerpt(text)} was read as ${box.value}.`;
    } catch (error) {
      complain(messageOf(error));
    }
  }
  // A box reports no change if its old number is typed again, and yet that is a choice, as of a guess.
  let edited = false;
  box.addEventListener("input", () => (edited = true));
  // Enter also fires this, when the text has been taken already.
  box.addEventListener("change", () => box.value !== written(owner.params()[name] as number) && take());
  box.addEventListener("blur", () => edited && take());
  box.addEventListener("keydown", ({ key }) => key === "Enter" && take());

  const slider = h("input", { type: "range", name, min: 0, max: STEPS, "aria-label": title });
  if (kind.scale !== "seed") typeFromSlider(slider, box);
  slider.addEventListener("input", () => set(valueAt(kind, slider.valueAsNumber / STEPS)));
  const inner = kind.ticks.filter((value) => Math.abs(positionOf(kind, value) - 0.5) < 0.5 - END_ROOM);
  const ticks = [kind.min, ...inner, kind.max].map((value) => {
    const label =
      value >= 1e5 || (value > 0 && value < 1e-3) ? value.toExponential().replace("+", "") : brief(value);
    const tick = button(label, () => set(value), {
      class: "tick",
      tabindex: -1,
      "aria-label": `Set ${title} to ${label}`,
    });
    tick.style.setProperty("--at", String(positionOf(kind, value)));
    return tick;
  });
  const another = button("New seed", () => set(kind.min + Math.floor(Math.random() * (kind.max - kind.min))));

  const steps = actions.map((action) =>
    button(action.label, () => void act(action, kind, owner), { class: "action" }),
  );

  const label = h(
    "label",
    { for: box.id },
    param.label,
    " ",
    h("span", { class: "symbol", translate: "no" }, ...italics(param.symbol)),
  );
  const head = h(
    "div",
    { class: "head" },
    ...steps,
    kind.scale === "time" && playButton(param, owner),
    label,
    kind.scale === "seed" && another,
    box,
  );
  const track = kind.scale !== "seed" && h("div", { class: "track" }, slider, ...ticks);

  let shown: number | undefined;
  function revert(params: Params): void {
    const value = params[name] as number;
    [shown, edited] = [value, false];
    for (const step of steps) step.setAttribute("aria-disabled", String(value >= kind.max));
    box.value = written(value);
    complain("");
    if (valueAt(kind, slider.valueAsNumber / STEPS) !== value)
      slider.valueAsNumber = STEPS * positionOf(kind, value);
    slider.setAttribute("aria-valuetext", brief(value));
  }
  return {
    element: h("div", { class: "control" }, head, track, problem, reading),
    show: (params) => void (params[name] === shown || revert(params)),
    revert,
  };
}
