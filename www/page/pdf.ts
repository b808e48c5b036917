/** A pane for the reader's own PDF of the paper. The file becomes a blob, and is sent nowhere. */

import { button, h } from "../controls/dom.ts";
import { excerpt } from "../params/text.ts";

export function offerPdfPane(opener: HTMLElement): void {
  const picker = h("input", { type: "file", accept: "application/pdf,.pdf", hidden: true, id: "pdf-file" });
  const body = h("div", { class: "pane-body" });
  const pane = h("aside", { class: "pane", "aria-label": "Your PDF", hidden: true });
  const show = (isOpen: boolean): void => {
    pane.hidden = !isOpen;
    // A rule with `body:has()` would search the whole article again whenever a live number changed.
    document.body.classList.toggle("beside-pane", isOpen);
  };
  const closer = button("Close", () => {
    clear();
    show(false);
    (opener.closest("details")?.querySelector("summary") ?? opener).focus({ preventScroll: true });
  });
  pane.append(
    h(
      "div",
      { class: "pane-bar" },
      button("Another file", () => picker.click()),
      closer,
    ),
    body,
  );
  document.body.append(picker, pane);
  let url = "";

  function clear(): void {
    URL.revokeObjectURL(url);
    body.replaceChildren();
  }

  async function open(file: File): Promise<void> {
    body.querySelector("[role=alert]")?.remove();
    if ((await file.slice(0, 1024).text()).includes("%PDF-")) {
      clear();
      // The type is ours to set, so a file can never be run as a page of this origin.
      url = URL.createObjectURL(new Blob([file], { type: "application/pdf" }));
      // A phone claims to show a PDF in a frame, and then shows only its first page.
      const tab = h(
        "p",
        { class: "notice" },
        navigator.pdfViewerEnabled
          ? "Only one page here, or none? "
          : "This browser shows no PDF within a page. ",
        h("a", { href: url, target: "_blank" }, "Open it in a tab."),
      );
      body.append(tab, h("iframe", { src: url, title: `Your PDF: ${file.name}` }));
    } else {
      body.prepend(h("p", { class: "notice", role: "alert" }, `${excerpt(file.name)} is not a PDF.`));
    }
    show(true);
    closer.focus();
  }

  opener.addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file) void open(file).then(() => (picker.value = ""));
  });
}
