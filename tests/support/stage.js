// Each of these runs in the article, in any browser. `addStageTools` must have run there first.

export function addStageTools() {
  const frame = () => new Promise(requestAnimationFrame);
  globalThis.stageTools = {
    /** Scrolls until the middle of an element's first line is at a height, and lets the page answer. */
    async bring(element, height) {
      const middle = () => ((box) => box.top + Math.min(box.height, 30) / 2)(element.getClientRects()[0]);
      // WebKit scrolls in another process, whose late report of the last scroll can undo this one.
      for (let tries = 0; tries < 5 && (!tries || Math.abs(middle() - height) > 2); tries++) {
        scrollBy(0, middle() - height);
        await frame();
        await frame();
      }
    },

    /** The figures of which anything can be seen. */
    visible: () =>
      [...document.querySelectorAll("llob-figure")].filter((figure) => {
        const { top, bottom } = figure.getBoundingClientRect();
        return bottom - top > 5 && bottom > 0 && top < innerHeight;
      }),

    /** What keeps a figure from being whole, alone and this wide. */
    async faultsOf(id, leastWidth) {
      const [figure, ...others] = this.visible();
      if (figure?.figure !== id || others.length) return [`shows ${this.visible().map((one) => one.figure)}`];
      await figure.ready;
      const part = (selector) => figure.shadowRoot.querySelector(selector);
      const [plot, below] = [part("canvas").getBoundingClientRect(), part(".below")];
      const seen = (element) => {
        const { left, top, right, bottom } = element.getBoundingClientRect();
        const corners = [
          document.elementFromPoint(left + 3, top + 3),
          document.elementFromPoint(right - 3, bottom - 3),
        ];
        return corners.every((found) => figure.parentElement.contains(found));
      };
      const parts = [
        part("canvas"),
        below,
        part(".tools"),
        ...figure.parentElement.querySelectorAll("figcaption, .figure-title"),
      ];
      return [
        plot.width < leastWidth && `its plot is ${plot.width} px wide`,
        plot.height < 0.33 * innerHeight && `its plot is ${plot.height} px tall`,
        !part(".drawn") && "it is not drawn",
        below.scrollHeight > below.clientHeight + 1 && "its controls do not fit",
        ...parts.map((one) => !seen(one) && `its ${one.className || one.localName} is cut off`),
      ].filter(Boolean);
    },
  };
}

/** Brings each phrase and each number that can be dragged to the middle of the window, and presses nothing. */
export async function phrasesWithoutTheirFigure(leastWidth) {
  const { stageTools } = globalThis;
  const phrases = [...document.querySelectorAll("llob-set, [adjustable]")].filter((one) => one.offsetHeight);
  const faults = [];
  for (const phrase of phrases) {
    await stageTools.bring(phrase, innerHeight / 2);
    const found = await stageTools.faultsOf(phrase.getAttribute("figure"), leastWidth);
    faults.push(...found.map((fault) => `“${phrase.textContent}”: ${fault}`));
  }
  return { tried: phrases.length, faults };
}

/** Brings the first and the last line of each passage to the middle of the window. */
export async function passagesWithoutTheirFigure(leastWidth) {
  const { stageTools } = globalThis;
  const passages = [...document.querySelectorAll(".passage")];
  const faults = [];
  for (const passage of passages) {
    const lines = [...passage.querySelectorAll("h2, h3, p, li")].filter((line) => line.checkVisibility());
    // The last figure leaves with the last passage.
    for (const line of passage === passages.at(-1) ? [lines[0]] : [lines[0], lines.at(-1)]) {
      await stageTools.bring(line, innerHeight / 2);
      const found = await stageTools.faultsOf(passage.dataset.shows, leastWidth);
      faults.push(...found.map((fault) => `“${line.textContent.slice(0, 40)}”: ${fault}`));
    }
  }
  return { tried: passages.length, faults };
}
