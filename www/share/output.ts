/** Shows what an export has made, with the buttons that take it away. A host can block downloads and the clipboard in
 * silence, so everything is also shown. */

import { button, download, h } from "../controls/dom.ts";
import { messageOf } from "../engine/errors.ts";
import { holdsPrivate } from "../params/privacy.ts";
import { brief } from "../params/text.ts";
import { stateOf, type Content, type Export, type Subject } from "./exports.ts";
import { makeGif } from "./gif.ts";

/** Mail programs and chat rooms cut a link at about this many characters. */
const LONGEST_LINK = 2000;

export const problem = (words: string): HTMLElement => h("p", { class: "problem", role: "alert" }, words);

function warnings({ key, kind }: Export, { recipe }: Subject, { data, warning }: Content): HTMLElement[] {
  const length = ["link", "iframe"].includes(key) ? data.length : 0;
  const texts = [
    [recipe.params, ...recipe.pins].some(holdsPrivate) &&
      `This ${kind === "live" ? "holds" : "shows"} the trades from your file. Whoever gets it can read them.`,
    length > LONGEST_LINK &&
      `At ${length} characters, this is too long to travel: mail and chat programs cut a link at about ${LONGEST_LINK}. Send the HTML file instead.`,
    warning && `${warning.charAt(0).toUpperCase()}${warning.slice(1)}.`,
  ];
  return texts.flatMap((text) => (text ? [h("p", { class: "problem" }, text)] : []));
}

/** The element itself, as the export will show it. It is only a picture here, so it is kept from the keyboard and from
 * the page's scripts. */
function livePreview(subject: Subject): HTMLElement {
  const figure = h("llob-figure" as "div", Object.fromEntries(stateOf(subject)));
  const holder = h("div", { class: "live", inert: true });
  holder.attachShadow({ mode: "closed" }).append(figure);
  holder.addEventListener("change", (event) => event.stopPropagation());
  return holder;
}

function preview(kind: Export, subject: Subject, { picture, data }: Content): HTMLElement[] {
  if (kind.kind === "live") return [h("div", { class: "preview" }, livePreview(subject))];
  if (!picture) return [];
  const { src, alt, view } = picture;
  const size = view.print
    ? `${brief(view.width / 96)} × ${brief(view.height / 96)} in, with type of ${brief(0.75 * view.fontSize, 2)} pt`
    : `${Math.round(view.width)} × ${Math.round(view.height)}`;
  const bytes =
    data.length < 1e6 ? `${Math.ceil(data.length / 1e3)} kB` : `${brief(data.length / 1e6, 2)} MB`;
  return [
    h("div", { class: "preview" }, h("img", { src, alt })),
    h("p", { class: "measures" }, size, data.length > 0 && `, ${bytes}`),
  ];
}

function takeAway(kind: Export, subject: Subject, { data, picture }: Content): HTMLElement[] {
  const isText = typeof data === "string";
  const rows = kind.kind === "data" ? 16 : 2;
  const text = h(
    "textarea",
    { readonly: true, rows, spellcheck: "false", "aria-label": `${kind.label}, to select and copy` },
    isText && data,
  );
  const status = h("span", { role: "status" });
  const copy = async (): Promise<void> => {
    text.select();
    try {
      await navigator.clipboard.writeText(text.value);
      status.textContent = "Copied.";
    } catch {
      status.textContent = "This page blocks the clipboard. The text is selected: copy it with the keyboard.";
    }
  };
  const save = ([extension, type]: [string, string]): void => {
    download(`llob-${subject.recipe.figure.id}.${extension}`, new Blob([data], { type }));
    status.textContent = `If nothing was saved, this page blocks downloads: copy the ${picture ? "picture" : "text"} above.`;
  };
  const { file } = kind;
  const buttons = h(
    "div",
    { class: "buttons" },
    file && button("Download", () => save(file), { class: "main" }),
    isText && button("Copy", () => void copy(), { class: !file && "main" }),
    status,
  );
  return isText ? [text, buttons] : [buttons];
}

/** The button that makes a GIF, which gives way to its progress. `done` gets the result. */
function gifMaker(subject: Subject, stale: AbortSignal, done: (content: Content) => void): HTMLElement {
  const row = h("div", { class: "buttons" });
  const start = button("Make the GIF", () => void make(), { class: "main" });
  async function make(): Promise<void> {
    const [stop, bar] = [
      new AbortController(),
      h("progress", { max: 1, value: 0, "aria-label": "Making the GIF" }),
    ];
    const cancel = button("Cancel", () => stop.abort());
    row.replaceChildren(bar, cancel);
    cancel.focus();
    try {
      done(
        await makeGif(subject, stop.signal, (share) => (stale.aborted ? stop.abort() : (bar.value = share))),
      );
    } catch (error) {
      row.replaceChildren(
        start,
        stop.signal.aborted ? "Cancelled." : problem(`Not made: ${messageOf(error)}.`),
      );
      if (!stale.aborted) start.focus();
    }
  }
  row.append(start);
  return row;
}

/** Fills `place`. `stale` says when the author has changed something, or has closed the editor. */
export function showOutput(
  place: HTMLElement,
  kind: Export,
  subject: Subject,
  content: Content,
  stale: AbortSignal,
): void {
  const made = (gif: Content): void => {
    if (stale.aborted) return;
    showOutput(place, kind, subject, gif, stale);
    place.querySelector("button")?.focus();
  };
  const isUnmade = kind.kind === "moving" && !content.data.length;
  place.replaceChildren(
    ...preview(kind, subject, content),
    h("p", {}, kind.hint),
    ...warnings(kind, subject, content),
    ...(isUnmade ? [gifMaker(subject, stale, made)] : takeAway(kind, subject, content)),
  );
}
