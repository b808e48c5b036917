/** The package that a course system takes. */

import { strToU8, zipSync } from "fflate";
import { escapeHtml } from "../params/text.ts";
import type { Homework } from "./homework.ts";
import { withSetting } from "./template.ts";

const ARTICLE = "article.html";

function manifest(homework: Homework | undefined, files: string[]): string {
  // XML has no way to write these characters.
  const title = homework && escapeHtml(homework.title.replace(/[\p{Cs}\ufffe\uffff]/gu, ""));
  return `<?xml version="1.0" encoding="UTF-8"?>
<manifest identifier="llob-problems" version="1"
  xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
  xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="course">
    <organization identifier="course">
      <title>${title ?? "Why impact is a square root"}</title>
      <item identifier="item" identifierref="problems" isvisible="true">
        <title>${title ?? "Problems"}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="problems" type="webcontent" adlcp:scormtype="sco" href="problems.html">
      ${files.map((name) => `<file href="${name}" />`).join("\n      ")}
    </resource>
  </resources>
</manifest>
`;
}

/** `article` is either the address at which students find the article, or its HTML, to go in the package. */
export function scormPackage(
  problems: string,
  article: { address: string } | { html: string },
  homework?: Homework,
): Uint8Array {
  const pages = {
    "problems.html": withSetting(problems, {
      homework,
      article: "html" in article ? ARTICLE : article.address,
    }),
    ...("html" in article && { [ARTICLE]: article.html }),
  };
  const files = { "imsmanifest.xml": manifest(homework, Object.keys(pages)), ...pages };
  const entries = Object.entries(files).map(([name, text]): [string, Uint8Array] => [name, strToU8(text)]);
  // With a fixed date, the same source gives the same bytes.
  return zipSync(Object.fromEntries(entries), { mtime: new Date(2026, 0, 1) });
}
