/** A handout as it is stored, in a draft and in a saved page. `docs/handouts.md` gives the format. */

import { decode, isRecord, plainJson } from "../class/json.ts";

export interface Handout {
  markdown: string;
  /** The author's notation, as the text of the option `labels`. Every figure that has none of its own takes it. */
  labels: string;
}

const [KIND, VERSION] = ["llob handout", 1];

const MOST_BYTES = 20_000_000;
export const MOST_LETTERS = 2_000_000;

const SOURCE = /<script type="application\/json" id="llob-handout"\s*>([^<]*)/;

export const handoutJson = ({ markdown, labels }: Handout): string =>
  plainJson({ kind: KIND, version: VERSION, markdown, labels });

export const sourceScript = (handout: Handout): string =>
  `<script type="application/json" id="llob-handout">${handoutJson(handout)}</script>`;

export function readHandout(json: string): Handout {
  let given: unknown;
  try {
    given = JSON.parse(json);
  } catch {
    throw new Error("its text has been cut short or damaged");
  }
  if (!isRecord(given) || given.kind !== KIND) throw new Error("it is not a handout");
  if (given.version !== VERSION)
    throw new Error(`it is not of version ${VERSION}, so it may need a newer llob`);
  const { markdown, labels = "" } = given;
  if (typeof markdown !== "string" || typeof labels !== "string") throw new Error("its text is damaged");
  return { markdown, labels };
}

/** The handout in a saved page, or in a file of Markdown. The page is only searched as text, so none of it runs. */
export async function handoutIn(file: File): Promise<Handout> {
  if (file.size > MOST_BYTES) throw new Error("it is over 20 MB, which no handout is");
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  const json = SOURCE.exec(text)?.[1];
  if (json === undefined && !/\.(md|markdown|txt)$/i.test(file.name))
    throw new Error("it is neither a page that was saved from this editor nor a file of Markdown");
  const { markdown, labels } = json === undefined ? { markdown: text, labels: "" } : readHandout(json);
  if (markdown.length > MOST_LETTERS) throw new Error("its text is over 2 million letters long");
  return { markdown: markdown.replace(/\r\n?/g, "\n"), labels };
}

export const titleOf = ({ markdown }: Handout): string =>
  /^#+[ \t]+(.+)/m
    .exec(markdown)?.[1]
    ?.replace(/<[^>]*>|[*_$`\\]/g, "")
    .trim()
    .slice(0, 80) || "Handout";
