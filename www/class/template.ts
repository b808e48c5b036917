/** The slots of a page of problems or solutions, which the build and `class.html` fill in. */

import { escapeHtml } from "../params/text.ts";
import { readHomework, type Homework } from "./homework.ts";
import { plainJson } from "./json.ts";

/** What a page is told as it opens. `article` is the address that its links lead to, if there is one. */
export interface Setting {
  homework?: Homework | undefined;
  article?: string | undefined;
}

export const SETTING_ID = "llob-setting";

/** A template holds this in place of the solver, which the page that fills it has already. */
export const SOLVER_SLOT = "[[the solver]]";

const SETTING = new RegExp(`(<script type="application/json" id="${SETTING_ID}"\\s*>)([^<]*)`);

export const settingScript = (setting: Setting): string =>
  `<script type="application/json" id="${SETTING_ID}">${plainJson(setting)}</script>`;

/** The page `html`, with another setting and the title that goes with it. */
export function withSetting(html: string, setting: Setting): string {
  const page = html.replace(SETTING, (_, start: string) => start + plainJson(setting));
  const title = setting.homework?.title;
  return title ? page.replace(/(?<=<title>)[^<]*/, () => escapeHtml(title)) : page;
}

/** Whether a link may lead there: to a page on the web, or to a file beside this one. */
export const isArticleAddress = (text: string): boolean =>
  /^(https?:\/\/[^\s/]\S*|[\w-]+\.html)$/i.test(text);

export function readSetting(json: string): Setting {
  const { homework, article } = JSON.parse(json) as Record<string, unknown>;
  return {
    homework: homework === undefined ? undefined : readHomework(homework),
    article: typeof article === "string" && isArticleAddress(article) ? article : undefined,
  };
}

/** The setting in the text of a page, which is read without being run. */
export function settingIn(html: string): Setting {
  const json = SETTING.exec(html)?.[2];
  if (!json) throw new Error("it is not a page of homework or of solutions");
  return readSetting(json);
}
