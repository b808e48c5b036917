/** Lets a reader report a mistake, with what is needed to see it again. Nothing is sent from the page. */

import { button, h } from "../controls/dom.ts";
import { copyElement } from "./copy.ts";
import { blockOf, currentPlace } from "./place.ts";
import { writeState, type PageState } from "./state.ts";

/** GitHub refuses an address much longer than this. */
const LONGEST_ADDRESS = 7000;

const meta = (name: string): string | undefined =>
  document.querySelector<HTMLMetaElement>(`meta[name="${name}"]`)?.content;

/** The link holds nothing from a reader's file, and the path of a local copy is left out. */
function reportOf(state: PageState): string {
  const block = blockOf(currentPlace()) ?? (document.querySelector(".opening p") as HTMLElement);
  const [section, figure] = [
    block.closest("section")?.id,
    block.closest<HTMLElement>(".passage")?.dataset.shows,
  ];
  const page = location.protocol.startsWith("http") ? location.origin + location.pathname : "index.html";
  return [
    "What is wrong:\n\n",
    `Version: ${meta("generator")}`,
    `Place: ${section}, near “${block.innerText.replace(/\s+/g, " ").slice(0, 80)}”`,
    ...(figure ? [`Figure: ${figure}`] : []),
    `Link: ${page}#${writeState({ ...state, at: section })}`,
    `Browser: ${navigator.userAgent}, ${innerWidth} × ${innerHeight}`,
  ].join("\n");
}

function openReport(state: PageState): void {
  const text = h("textarea", { rows: 11, "aria-label": "Your report" }, reportOf(state));
  const [project, status] = [meta("llob-project"), h("span", { role: "status" })];
  const send = h("a", { target: "_blank", rel: "noopener" }, "Open it as an issue");
  const address = (): void => {
    const whole = `${project}/issues/new?${new URLSearchParams({ body: text.value }).toString()}`;
    const fits = whole.length <= LONGEST_ADDRESS;
    send.href = fits ? whole : `${project}/issues/new`;
    status.textContent = fits ? "" : "It is too long for a link, so copy it and paste it there.";
  };
  if (project) text.addEventListener("input", address);
  if (project) address();
  const copy = button(
    "Copy",
    () => (status.textContent = copyElement(text) ? "Copied." : "Selected: now copy it."),
  );
  const advice = project
    ? ""
    : " This copy of the page names no address, so send it to whoever gave you the page.";
  const dialog = h(
    "dialog",
    { class: "report", "aria-label": "Report a mistake" },
    h("p", {}, h("b", {}, "Report a mistake."), ` Say what is wrong, at the top.${advice}`),
    text,
    h(
      "p",
      {},
      project ? send : "",
      copy,
      button("Close", () => dialog.close()),
      status,
    ),
  );
  dialog.addEventListener("close", () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}

export function offerReport(state: () => PageState): void {
  // The menu closes first, so that the focus has somewhere to go back to.
  document.getElementById("report")?.addEventListener("click", () => setTimeout(() => openReport(state())));
}
