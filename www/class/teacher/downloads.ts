/** The files that a teacher hands out, made from the templates that `class.html` carries. */

import { download } from "../../controls/dom.ts";
import { loadAssets } from "../../engine/assets.ts";
import { unpackText } from "../../engine/unpack.ts";
import { forStudents, type Homework } from "../homework.ts";
import { scormPackage } from "../scorm-package.ts";
import { fileStem, part } from "../sheet/parts.ts";
import { SOLVER_SLOT, withSetting } from "../template.ts";

async function template(name: "problems" | "solutions" | "article"): Promise<string> {
  const [html, { wasm }] = await Promise.all([
    unpackText(part(`[data-template="${name}"]`).textContent ?? ""),
    loadAssets(),
  ]);
  return html.replace(SOLVER_SLOT, () => wasm);
}

function offer(homework: Homework, ending: string, content: string | Uint8Array): string {
  const name = `${fileStem(homework.title) || "homework"}${ending}`;
  download(
    name,
    new Blob([content as BlobPart], { type: typeof content === "string" ? "text/html" : "application/zip" }),
  );
  return name;
}

/** Each takes the address of the article, if students have one, and resolves to the name of its file. */
export const DOWNLOADS: Record<string, (homework: Homework, article: string | undefined) => Promise<string>> =
  {
    "Homework, as one page": async (homework, article) =>
      offer(
        homework,
        ".html",
        withSetting(await template("problems"), { homework: forStudents(homework), article }),
      ),
    "Homework, as a SCORM package": async (homework, address) => {
      const article = address ? { address } : { html: await template("article") };
      return offer(
        homework,
        "-scorm.zip",
        scormPackage(await template("problems"), article, forStudents(homework)),
      );
    },
    Solutions: async (homework, article) =>
      offer(homework, "-solutions.html", withSetting(await template("solutions"), { homework, article })),
  };
