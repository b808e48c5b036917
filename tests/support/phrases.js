/** Runs in the page. Presses each phrase marked ▸ at the top, the middle and the foot of the text that is in
 * view, and lists those that moved, or whose plot could not be seen whole. */
export async function phraseFaults(within = "main") {
  const frame = () => new Promise(requestAnimationFrame);
  await document.fonts.ready;
  await frame();
  await frame();
  const faults = [];
  let tried = 0;
  for (const phrase of document.querySelectorAll(`${within} llob-set`)) {
    if (!phrase.getClientRects().length) continue;
    const figure = document.querySelector(`llob-figure[figure="${phrase.getAttribute("figure")}"]`);
    const mirror = phrase.closest(".scene").querySelector(".mirror");
    const stage = mirror?.offsetHeight ? mirror : figure.shadowRoot.querySelector(".stage");
    const top = () => phrase.getBoundingClientRect().top;
    const first = 40 + (getComputedStyle(stage).position === "sticky" ? stage.offsetHeight : 0);
    for (const place of [first, (first + innerHeight) / 2, innerHeight - 30]) {
      // WebKit scrolls in another process, whose late report of the last scroll can undo this one.
      for (let tries = 0; tries < 5 && (!tries || Math.abs(top() - place) > 2); tries++) {
        scrollBy(0, top() - place);
        await frame();
      }
      const before = top();
      phrase.click();
      await figure.ready;
      // A figure that has grown is measured in one frame, and held in the next.
      await frame();
      await frame();
      await frame();
      const plot = stage.getBoundingClientRect();
      const covered = [plot.top + 3, plot.bottom - 3].some(
        (y) =>
          document.elementFromPoint(plot.left + plot.width / 2, y) !== (stage === mirror ? mirror : figure),
      );
      const where = `“${phrase.textContent}” at ${Math.round(before)}`;
      if (Math.abs(top() - before) > 2) faults.push(`${where} moved to ${top()}`);
      if (covered) faults.push(`${where} has its plot from ${plot.top} to ${plot.bottom}`);
      tried++;
    }
  }
  return { tried, faults };
}
