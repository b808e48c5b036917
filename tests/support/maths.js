/** Runs in a page, and lists the equations that are set wrongly. */
export function misplacedMaths() {
  const faults = new Set();
  const box = (element) => element.getBoundingClientRect();
  const blame = (element, fault) =>
    faults.add(`${element.closest(".equation")?.id || element.closest("math").textContent}: ${fault}`);

  for (const part of document.querySelectorAll("mtd :is(mi, mn, mo, mfrac)")) {
    const [inner, cell] = [box(part), box(part.closest("mtd"))];
    if (inner.width && (inner.left < cell.left - 3 || inner.right > cell.right + 3))
      blame(part, "leaves its cell");
  }
  for (const row of document.querySelectorAll(".formula :is(mrow, mtd)")) {
    const parts = [...row.children].filter((part) => part.textContent.trim() && box(part).width);
    // A root sign's spare room is taken back on purpose, and so is some between integral signs.
    const overprints = (part, i) => i > 0 && box(part).left < box(parts[i - 1]).right - 7;
    if (parts.some(overprints)) blame(row, "overprints");
  }

  const accents = [...document.querySelectorAll("mover")].filter((over) => box(over).height);
  for (const over of accents) {
    const ems =
      (box(over.firstElementChild).top - box(over).top) / parseFloat(getComputedStyle(over).fontSize);
    if (ems > 0.4 || ems < 0.1) blame(over, `an accent reaches ${ems.toFixed(2)} em above its letter`);
  }
  return {
    equations: document.querySelectorAll(".equation").length,
    accents: accents.length,
    faults: [...faults],
  };
}
