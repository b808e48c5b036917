/** From a change of parameters to the first changed picture, on the real page, against a bare chart. */

import type { Locator, Page } from "playwright-core";
import { seeded } from "../tools/seeded.ts";
import type { FigureSpec, Params } from "../www/engine/types.ts";
import type { LlobFigure } from "../www/figure/element.ts";
import { valueAt } from "../www/params/slider.ts";
import { ms, quantile, type Rig, type Row } from "./rig.ts";

const UPDATES = 100;

/** The figures that search, or that build up an average. */
const UNTIMED = ["optimal", "frontier", "exercise-saving", "grain"];

export async function settledPage(rig: Rig): Promise<Page> {
  const page = await rig.open("dist/index.html");
  await page.evaluate(() =>
    Promise.all([...document.querySelectorAll<LlobFigure>("llob-figure")].map((figure) => figure.ready)),
  );
  return page;
}

/** Every number, choice and switch, at random. */
function randomParams({ params }: FigureSpec, random: () => number): Params {
  const values = params.flatMap(({ name, kind }): [string, Params[string]][] => {
    if (kind.type === "number") return [[name, valueAt(kind, random())]];
    if (kind.type === "choice") return [[name, kind.options[Math.floor(random() * kind.options.length)]![0]]];
    return kind.type === "switch" ? [[name, random() < 0.5]] : [];
  });
  return Object.fromEntries(values);
}

/** The time of each update of some figures together, and of bare charts of their sizes that are drawn after it. */
async function time(figures: Locator, changes: Params[]): Promise<[own: number[], bare: number[]]> {
  return figures.evaluateAll(async (figures: LlobFigure[], changes) => {
    await new Promise((resolve) => setTimeout(resolve, 600));
    await Promise.all(figures.map((figure) => figure.ready));
    const canvases = figures.map((figure) => figure.shadowRoot!.querySelector("canvas")!);
    const charts = canvases.map(({ width, height }) =>
      Object.assign(document.createElement("canvas"), { width, height }),
    );
    const reader = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true })!;
    const timed = async (drawn: HTMLCanvasElement[], draw: () => unknown): Promise<number> => {
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const start = performance.now();
      await draw();
      // Reading a pixel back makes the browser really draw what it has recorded.
      for (const canvas of drawn) reader.drawImage(canvas, 0, 0);
      reader.getImageData(0, 0, 1, 1);
      return performance.now() - start;
    };
    const bare = (chart: HTMLCanvasElement): void => {
      const [pen, { width, height }, phase] = [chart.getContext("2d")!, chart, 6 * Math.random()];
      pen.clearRect(0, 0, width, height);
      pen.lineWidth = 2;
      for (let curve = 0; curve < 12; curve++) {
        pen.beginPath();
        for (let i = 0; i < 150; i++)
          pen.lineTo((i / 149) * width, height * (0.5 + 0.4 * Math.sin(phase + curve + i / 30)));
        pen.stroke();
      }
      pen.font = "13px Helvetica, Arial, sans-serif";
      for (let i = 0; i < 30; i++) pen.fillText((i / 4).toFixed(2), (i * width) / 30, 20 + (i * height) / 33);
    };
    // A canvas is busy once it shows the quick panels, while a slow one is still pending.
    let previewed = (): void => undefined;
    for (const canvas of canvases)
      new MutationObserver(() => canvas.ariaBusy && previewed()).observe(canvas, { attributes: true });
    const times: [number[], number[]] = [[], []];
    for (const change of changes) {
      const preview = new Promise<void>((resolve) => (previewed = resolve));
      const update = (): Promise<unknown> => Promise.all(figures.map((figure) => figure.update(change)));
      times[0].push(await timed(canvases, () => Promise.race([update(), preview])));
      await Promise.all(figures.map((figure) => figure.ready));
      times[1].push(await timed(charts, () => charts.forEach(bare)));
    }
    return times;
  }, changes);
}

/** One figure's times, in bare charts, and the time of such a chart. */
interface Timing {
  figure: FigureSpec;
  median: number;
  high: number;
  bare: number;
}

const isExercise = ({ figure }: Timing): boolean => figure.id.startsWith("exercise-");

function rowOf({ figure, median, high, bare }: Timing): Row {
  const paper = figure.origin.kind === "paper" && figure.origin.detail;
  return {
    what: paper ? `Figure ${paper}` : `\`${figure.id}\`${figure.id === "lab" ? ", 20 legs, any ν" : ""}`,
    target: paper ? "1.5 charts; p95 3" : "p95 10 charts",
    measured: `${median.toFixed(1)}; p95 ${high.toFixed(1)} (${ms(high * bare)})`,
    met: paper ? median <= 1.5 && high <= 3 : high <= 10,
  };
}

/** The one of `timings` with the highest 95th percentile, if there is any. */
function slowest(timings: Timing[]): Timing[] {
  return [...timings].sort((a, b) => b.high - a.high).slice(0, 1);
}

function rowsOf(timings: Timing[]): Row[] {
  const papers = slowest(timings.filter(({ figure }) => figure.origin.kind === "paper")).map(
    ({ high, bare }) => ({
      what: "95% of redraws, in the slowest of the paper's figures",
      target: "3 charts",
      measured: `${high.toFixed(1)} charts (${ms(high * bare)})`,
      met: high <= 3,
      leads: true,
    }),
  );
  const exercises = slowest(timings.filter(isExercise)).map((timing) => ({
    ...rowOf(timing),
    what: "The slowest exercise",
  }));
  return [...papers, ...timings.filter((timing) => !isExercise(timing)).map(rowOf), ...exercises];
}

/** `only` names the figures to measure, if not all. */
export async function frames(rig: Rig, figures: FigureSpec[], only: string[]): Promise<Row[]> {
  const [random, page, timings] = [seeded(1), await settledPage(rig), [] as Timing[]];
  for (const figure of figures.filter(({ id }) =>
    only.length ? only.includes(id) : !UNTIMED.includes(id),
  )) {
    const legs = (): Params => ({
      schedule: Array.from({ length: 20 }, () => ({ duration: 0.05, rate: 2 * random() - 1 })),
    });
    const change = (): Params => ({ ...randomParams(figure, random), ...(figure.id === "lab" && legs()) });
    await page.evaluate((id) => void (location.hash = `figure-${id}`), figure.id);
    const [own, charts] = await time(
      page.locator(`llob-figure[figure=${figure.id}]`),
      Array.from({ length: UPDATES }, change),
    );
    const bare = quantile(charts, 0.5);
    timings.push({ figure, median: quantile(own, 0.5) / bare, high: quantile(own, 0.95) / bare, bare });
  }
  await page.close();
  return rowsOf(timings);
}

/** The paper's eight figures in `figures.html`, which all follow one rate. */
export async function overview(rig: Rig): Promise<Row[]> {
  const [random, page] = [seeded(1), await rig.open("dist/figures.html")];
  const changes = Array.from({ length: UPDATES }, () => ({ rate: 10 ** (3 * random() - 1) }));
  const [own, charts] = await time(page.locator("llob-figure"), changes);
  await page.close();
  const high = quantile(own, 0.95) / quantile(charts, 0.5);
  return [
    {
      what: "95% of redraws of all eight figures in `figures.html`, against eight charts",
      target: "2 times",
      measured: `${high.toFixed(1)} times (${ms(quantile(own, 0.95))})`,
      met: high <= 2,
    },
  ];
}
