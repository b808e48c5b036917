/** Takes a file of fills, and shows what was read. */

import { messageOf } from "../engine/errors.ts";
import { FILE_READ_TIMEOUT_MS, fillsOf } from "../engine/fills.ts";
import { WorkerQueue } from "../engine/worker-queue.ts";
import type { FillOptions, Param, FileReading } from "../engine/types.ts";
import { checkValue } from "../params/values.ts";
import { isPrivate, keepPrivate } from "../params/privacy.ts";
import type { Control, Owner } from "./control.ts";
import { button, h } from "./dom.ts";
import { filePicker, textOf } from "./file.ts";
import { filePreview } from "./preview.ts";
import { namingControls, readingChoices } from "./reading.ts";
import { Roles } from "./roles.ts";
import { toolbar } from "./toolbar.ts";

export function fillsControl(param: Param, owner: Owner): Control {
  const { name, label } = param;
  const report = h("p", { class: "report", role: "status" });
  const doubts = h("ul", { class: "doubts problem", "aria-live": "polite", tabindex: -1 });
  const fields = h("div", { class: "reading" });
  const choices = h("div", { class: "reading" });
  /** The name and the doubts of the fills that are drawn, and the name of the file that is being read. */
  let [drawn, opened] = [{ name: "", doubts: [] as string[] }, ""];
  const reveal = (part: HTMLElement): void => {
    part.scrollIntoView({ block: "nearest" });
    part.focus({ preventScroll: true });
  };
  const notify = (question?: HTMLElement): void => {
    doubts.replaceChildren(
      ...(question ? [] : drawn.doubts).map((one) => h("li", {}, h("b", {}, "Check: "), one)),
    );
    owner.showFile({ ...drawn, explain: () => reveal(doubts), question });
  };
  const say = (text: string, problem = false): void => {
    report.textContent = text;
    report.classList.toggle("problem", problem);
  };
  /** The value that the report speaks of. */
  let described: string | undefined;
  /** Only the newest reading counts. */
  let turn = 0;

  let roles = new Roles();

  function offerChoices(
    source: Promise<Uint8Array>,
    reading: FileReading,
    options: FillOptions,
    from?: number,
  ): void {
    const choose = (chosen: FillOptions): void => {
      if (chosen.sheet !== options.sheet) roles = new Roles();
      void read(source, chosen);
    };
    roles.hear(reading.report, options);
    const preview = filePreview(reading, {
      show: (row) => void read(source, options, row),
      rolesOf: (heading) => roles.of(heading),
      assign(heading, role) {
        roles.assign(heading, role);
        const { columns } = roles;
        const instrument =
          columns.instrument === options.columns?.instrument ? options.instrument : undefined;
        void read(source, { ...options, columns, instrument }, from);
      },
    });
    // The new parts take the place of the old, as the user left them.
    const left = choices.querySelector(".preview")?.scrollLeft ?? 0;
    fields.replaceChildren(...readingChoices(reading.report, options, choose));
    choices.replaceChildren(...preview);
    choices.querySelector(".preview")?.scrollTo({ left });
  }

  /** Puts a refusal or a question where the plot was, with the menus that may answer it. */
  function ask(message: string): void {
    say(message, true);
    const rows = choices.querySelector<HTMLElement>(".preview");
    const back = button(`Back to ${drawn.name || "the earlier fills"}`, () =>
      describe(described ?? "", drawn),
    );
    const ways = h("div", { class: "buttons" }, !!rows && button("Show its rows", () => reveal(rows)), back);
    notify(h("div", {}, h("b", { translate: "no" }, opened), h("p", {}, message), fields, ways));
  }

  async function read(source: Promise<Uint8Array>, options: FillOptions, from?: number): Promise<void> {
    const mine = ++turn;
    say("Reading…");
    let focused: string | null | undefined;
    try {
      const bytes = await source;
      const reading = await WorkerQueue.named("files").run(
        "readFills",
        { bytes, options, from },
        { silence: FILE_READ_TIMEOUT_MS },
      );
      if (mine !== turn) return;
      focused = (fields.querySelector(":focus") ?? choices.querySelector(":focus"))?.getAttribute("name");
      offerChoices(source, reading, options, from);
      const { instruments } = reading.report;
      if (instruments.length > 1 && !options.instrument)
        return ask(`The file holds ${instruments.length} instruments. Choose one in the Instrument menu.`);
      described = checkValue(param, fillsOf(reading)) as string;
      keepPrivate(described);
      say(namingControls(reading.summary));
      drawn = { name: opened, doubts: reading.report.doubts.map((one) => namingControls(one)) };
      choices.before(fields);
      notify();
      void owner.set({ [name]: described });
    } catch (error) {
      if (mine === turn) ask(`Not read: ${namingControls(messageOf(error))}.`);
    } finally {
      const same = `[name="${focused}"]`;
      fields.querySelector<HTMLElement>(same)?.focus({ preventScroll: true });
      choices.querySelector<HTMLElement>(same)?.focus();
    }
  }

  function load(file: Blob): Promise<void> {
    for (const part of [fields, choices]) part.replaceChildren();
    roles = new Roles();
    opened = file instanceof File ? file.name : "Pasted cells";
    return read(textOf(file, owner), {});
  }

  function describe(value: string, source = { name: "", doubts: [] as string[] }): void {
    [described, drawn] = [value, source];
    turn++;
    for (const part of [fields, choices]) part.replaceChildren();
    notify();
    const origin = source.name || (isPrivate(value) ? "your earlier file" : "the link or the page");
    say(
      value
        ? `These fills came with ${origin}.`
        : "These fills are invented. Your own are read here, and sent nowhere.",
    );
  }

  const example = button("Invented example", () => {
    describe("");
    void owner.set({ [name]: "" });
  });
  const buttons = h(
    "div",
    { class: "buttons" },
    toolbar(label, ...filePicker("Open your broker’s file", load), example).element,
  );
  buttons.append(h("span", {}, "or drop a file on the figure"));
  const element = h(
    "div",
    { class: "control wide", role: "group", "aria-label": label },
    buttons,
    doubts,
    report,
    fields,
    choices,
  );
  element.addEventListener("paste", (event) => {
    const cells = event.clipboardData?.getData("text/plain");
    if (cells?.includes("\n")) void load(new Blob([cells]));
  });
  return {
    element,
    show(params): void {
      if (params[name] !== described) describe(params[name] as string);
    },
    drop: (file) => void load(file),
  };
}
