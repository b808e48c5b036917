/** From a change of parameters to the finished picture, on the real page. */

import type { Page } from "playwright-core";
import type { FigureSpec, Params } from "../www/engine/types.ts";
import type { LlobFigure } from "../www/figure/element.ts";
import { valueAt } from "../www/params/travel.ts";
import { ms, quantile, type Rig, type Row } from "./rig.ts";
import { seeded } from "../tools/seeded.ts";

const UPDATES = 200;

export async function settledPage(rig: Rig): Promise<Page> {
  const page = await rig.open("dist/index.html");
  await page.evaluate(() =>
    Promise.all([...document.querySelectorAll<LlobFigure>("llob-figure")].map((figure) => figure.ready)),
  );
  return page;
}

function randomParams({ params }: FigureSpec, random: () => number): Params {
  const value = ({ kind }: FigureSpec["params"][0]): number | boolean =>
    kind.type === "number" ? valueAt(kind, random()) : random() < 0.5;
  return Object.fromEntries(params.map((param) => [param.name, value(param)]));
}

async function percentile(rig: Rig, id: string, changes: Params[]): Promise<number> {
  const page = await settledPage(rig);
  const times = await page
    .locator(`llob-figure[figure=${id}]`)
    .evaluate(async (figure: LlobFigure, changes) => {
      figure.scrollIntoView();
      const [canvas, reader] = [
        figure.shadowRoot?.querySelector("canvas"),
        new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true }),
      ];
      const times = [];
      for (const change of changes) {
        await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
        const start = performance.now();
        await figure.update(change);
        // Reading a pixel back makes the browser really draw what it has recorded.
        if (canvas) reader?.drawImage(canvas, 0, 0);
        reader?.getImageData(0, 0, 1, 1);
        times.push(performance.now() - start);
      }
      return times;
    }, changes);
  await page.close();
  return quantile(times, 0.95);
}

export async function frames(rig: Rig, figures: FigureSpec[]): Promise<Row[]> {
  const random = seeded(1);
  const rows: Row[] = [];
  const measure = async (what: string, id: string, limit: number, change: () => Params): Promise<void> => {
    const time = await percentile(rig, id, Array.from({ length: UPDATES }, change));
    rows.push({
      what: `${what}: change to picture, p95`,
      target: `${limit} ms`,
      measured: ms(time),
      met: time <= limit,
    });
  };
  for (const figure of figures) {
    if (figure.origin.kind === "paper")
      await measure(`Figure ${figure.origin.detail}`, figure.id, 16, () => randomParams(figure, random));
  }
  const lab = figures.find(({ id }) => id === "lab") as FigureSpec;
  const schedule = (count: number): Params["schedule"] =>
    Array.from({ length: count }, () => ({ duration: 1 / count, rate: 2 * random() - 1 }));
  await measure("Lab, 1 to 20 legs, any ν", "lab", 50, () => ({
    ...randomParams(lab, random),
    schedule: schedule(Math.ceil(20 * random())),
  }));
  await measure("Lab, 20 legs, ν = 0", "lab", 50, () => ({
    ...randomParams(lab, random),
    schedule: schedule(20),
    nu: 0,
  }));
  await measure("Lab, 20 legs, any ν", "lab", 50, () => ({
    ...randomParams(lab, random),
    schedule: schedule(20),
  }));
  return rows;
}
