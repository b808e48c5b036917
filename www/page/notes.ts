/** The small marks that open a note or a correction within its paragraph.
 *
 * A closed note is hidden "until found", so find-in-page and a link to its words both open it. */

export function openNotesOnDemand(): void {
  for (const mark of document.querySelectorAll(".mark")) {
    const note = mark.nextElementSibling as Element;
    const show = (open: boolean): void => {
      mark.setAttribute("aria-expanded", String(open));
      if (open) note.removeAttribute("hidden");
      else note.setAttribute("hidden", "until-found");
    };
    mark.addEventListener("click", () => show(note.hasAttribute("hidden")));
    note.addEventListener("beforematch", () => show(true));
    // A link to its words may have opened it already.
    if (!note.hasAttribute("hidden")) show(true);
  }
}
