/** The bar at the top of the page: its two menus, the name of the section being read, and the reader's progress. */

import { dismissOnLeaving } from "../controls/dismiss.ts";
import { onPassage } from "./passage.ts";

function closeWhenDone(menu: HTMLDetailsElement): void {
  const [opener, close] = [
    menu.querySelector("summary") as HTMLElement,
    (): void => void (menu.open = false),
  ];
  let stopListening: (() => void) | undefined;
  menu.addEventListener("toggle", () => {
    stopListening?.();
    stopListening = menu.open ? dismissOnLeaving(menu, opener, close) : undefined;
  });
  menu.addEventListener("click", ({ target }) => {
    if (!(target as Element).closest("a, button")) return;
    opener.focus({ preventScroll: true });
    close();
  });
}

function nameSection(passage: HTMLElement): void {
  const id = passage.closest("section")?.id;
  const links = [...document.querySelectorAll<HTMLAnchorElement>("#contents a")];
  const own = links.find(({ hash }) => hash === `#${id}`);
  for (const link of links) link.ariaCurrent = link === own ? "location" : null;
  const name = document.querySelector("#place .section-name");
  // The ten-minute path has headings of its own.
  const named = own && !document.documentElement.classList.contains("short");
  if (name) name.textContent = named ? own.textContent : "";
}

export function runBar(): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>(".top-bar details")) closeWhenDone(menu);
  onPassage(nameSection);
  const progress = document.querySelector<HTMLElement>(".progress");
  const showProgress = (): void => {
    const room = document.documentElement.scrollHeight - innerHeight;
    progress?.style.setProperty("scale", `${room > 0 ? scrollY / room : 1} 1`);
  };
  addEventListener("scroll", showProgress);
  showProgress();
}
