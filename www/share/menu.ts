/** The share menu. A host can block downloads and the clipboard in silence, so everything is also shown. */

import { button, checkbox, download, h, menu } from "../controls/dom.ts";
import { fromBase64 } from "../engine/unpack.ts";
import { TOOLS, type Options } from "../params/options.ts";
import { EXPORTS, isLocal, type Export, type Subject } from "./exports.ts";

function output(kind: Export, subject: Subject, content: string): HTMLElement[] {
  const isImage = kind.file?.[0] === "png";
  const text = h(
    "textarea",
    { readonly: true, rows: 6, spellcheck: "false", "aria-label": `${kind.label}, to select and copy` },
    content,
  );
  const status = h("span", { role: "status" });
  const copy = async (): Promise<void> => {
    text.select();
    try {
      await navigator.clipboard.writeText(content);
      status.textContent = "Copied.";
    } catch {
      status.textContent = "This page blocks the clipboard. The text is selected: copy it with the keyboard.";
    }
  };
  const save = ([extension, type]: [string, string]): void => {
    download(
      `llob-${subject.figure.id}.${extension}`,
      new Blob([isImage ? fromBase64(content.slice(content.indexOf(",") + 1)) : content], { type }),
    );
    status.textContent = `If nothing was saved, this page blocks downloads: copy the ${isImage ? "picture" : "text"} above.`;
  };
  const { file } = kind;
  const local =
    !file && isLocal()
      ? " This address works only on your computer: for others, put the files on a web server, or send the HTML file."
      : "";
  return [
    h("p", {}, kind.hint + local),
    isImage ? h("img", { src: content, alt: subject.plot.description }) : text,
    h(
      "div",
      { class: "buttons" },
      file && button("Download", () => save(file)),
      !isImage && button("Copy", () => void copy()),
      status,
    ),
  ];
}

export function shareMenu(subject: Subject): HTMLElement {
  const shown = h("div", { class: "output" });
  let [chosen, options] = ["link", subject.options];
  const choose = (changes: Partial<Options>): void => {
    options = { ...options, ...changes };
    void refresh();
  };

  const names: [string, string][] = [
    ...subject.figure.params.map(({ name, label }): [string, string] => [name, label]),
    [TOOLS, "Buttons"],
  ];
  const boxes = names.map(([name, label]) =>
    checkbox(label, options.controls?.includes(name) ?? true, () => {
      const controls = names.filter((_, i) => boxes[i]?.[1].checked).map(([name]) => name);
      choose({ controls: controls.length === names.length ? undefined : controls });
    }),
  );
  const controls = h(
    "fieldset",
    { class: "buttons" },
    h("legend", {}, "Controls to show"),
    ...boxes.map(([label]) => label),
  );
  const theme = menu(
    [
      ["auto", "Automatic"],
      ["light", "Light"],
      ["dark", "Dark"],
    ],
    (theme) => choose({ theme: theme as Options["theme"] }),
  );
  theme.value = options.theme;
  const [large] = checkbox("Large type", options.size === "large", (on) =>
    choose({ size: on ? "large" : "normal" }),
  );
  const [slides] = checkbox("On a slide: give the keys back", options.slides, (on) => choose({ slides: on }));
  const look = h("div", { class: "buttons" }, h("label", { class: "check" }, "Theme", theme), large, slides);

  const tabs = Object.entries(EXPORTS).map(([key, { label }]) =>
    button(
      label,
      () => {
        chosen = key;
        void refresh();
      },
      { "data-export": key },
    ),
  );

  async function refresh(): Promise<void> {
    const [key, asked, kind] = [chosen, options, EXPORTS[chosen]];
    if (!kind) return;
    const content = await kind.make({ ...subject, options });
    if (key !== chosen || asked !== options) return;
    for (const tab of tabs) tab.setAttribute("aria-pressed", String(tab.dataset.export === key));
    controls.hidden = slides.hidden = !kind.live;
    look.hidden = key === "csv";
    shown.replaceChildren(...output(kind, subject, content));
  }

  void refresh();
  return h(
    "div",
    {},
    h("div", { class: "tools formats", role: "group", "aria-label": "Format" }, ...tabs),
    shown,
    look,
    controls,
  );
}
