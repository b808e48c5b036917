/** Runs in a page, and lists the formulas that are set wrongly. */
export function misplacedMaths() {
  const faults = new Set();
  const box = (element) => element.getBoundingClientRect();
  const shown = [...document.querySelectorAll(".maths > svg")].filter((svg) => box(svg).height);
  let radicals = 0;
  for (const svg of shown) {
    const tex = svg.parentElement.querySelector("math")?.getAttribute("alttext");
    const blame = (fault) => faults.add(`${svg.closest(".equation")?.id || tex}: ${fault}`);
    if (!tex) blame("it has no MathML with its TeX");
    if (svg.closest(".figure-slot:not(.on-stage)")) continue;
    for (const glyph of svg.querySelectorAll("use")) {
      const id = glyph.getAttribute("href");
      if (!document.querySelector(id)) blame(`the page lacks ${id}`);
      if (!id.endsWith("-221A")) continue;
      radicals++;
      const hook = box(glyph);
      const meets = (bar) => Math.abs(bar.top - hook.top) < 0.6 && Math.abs(bar.left - hook.right) < 1;
      if (![...svg.querySelectorAll("rect")].map(box).some(meets)) blame("a radical’s bar misses its hook");
    }
    const column = svg.closest(".formula");
    if (column && column.scrollWidth > column.clientWidth + 1) blame("it is wider than its column");
  }
  return { formulas: shown.length, radicals, faults: [...faults] };
}
