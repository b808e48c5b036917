/** A menu, and a switch. */

import type { ChoiceKind, Param } from "../engine/types.ts";
import type { Control, Owner } from "./control.ts";
import { checkbox, h, menu } from "./dom.ts";

export function choiceControl({ name, label, kind }: Param<ChoiceKind>, owner: Owner): Control {
  const select = menu(kind.options, (word) => void owner.set({ [name]: word }));
  return {
    element: h("label", { class: "control stacked" }, label, select),
    show: (params) => void (select.value = params[name] as string),
  };
}

export function switchControl({ name, label }: Param, owner: Owner): Control {
  const [element, input] = checkbox(label, false, (on) => void owner.set({ [name]: on }));
  return {
    element: h("div", { class: "control switch" }, element),
    show: (params) => void (input.checked = params[name] as boolean),
  };
}
