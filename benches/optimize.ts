/** The search for the best schedule. */

import { readFileSync } from "node:fs";
import { ms, quantile, type Rig, type Row } from "./rig.ts";
import { workbench } from "./solver.ts";

export async function optimizing(rig: Rig): Promise<Row[]> {
  const references = JSON.parse(readFileSync("tests/data/best-schedules.json", "utf8")) as {
    volume: number;
    risk: number;
  }[];
  const page = await workbench(rig);
  const now = await page.evaluate(
    (orders) =>
      orders.map(
        ({ volume, risk }) => (
          llob.optimize({ volume, risk }),
          timed(() => llob.optimize({ volume, risk }))[0]
        ),
      ),
    references,
  );
  const [unbroken] = await page.evaluate(() =>
    timed(() => llob.optimize({ volume: 5000, market: { nu: 1000 }, risk: 10 })),
  );
  await page.close();
  return [
    {
      what: "`optimize` on the references",
      measured: `median ${ms(quantile(now, 0.5))}, and at most ${ms(Math.max(...now))}`,
    },
    { what: "`optimize` where one block is best: Q = 5000, ν = 1000, risk 10", measured: ms(unbroken) },
  ];
}
