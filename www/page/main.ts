/** The script of `index.html`. */

import "../figure/main.ts";
import { embedRoot } from "../embed/document.ts";
import { Lane } from "../engine/lane.ts";
import { started } from "../engine/runtime.ts";
import { recheckClaims } from "./claims.ts";
import { pageFigures } from "./figures.ts";
import { assistLayout } from "./layout.ts";
import { linkPage } from "./link.ts";
import { offerPdfPane } from "./pdf.ts";
import { previewInPlace } from "./previews.ts";
import { enlivenSentences } from "./sentences.ts";

function start(): void {
  const figures = pageFigures();
  enlivenSentences(figures);
  linkPage(figures);
  previewInPlace();
  recheckClaims();
  assistLayout();
  const opener = document.getElementById("open-pdf");
  if (opener) offerPdfPane(opener);
}

// A figure that is saved as a file carries this script with it, into a page that has no text.
if (!embedRoot()) {
  document.documentElement.classList.add("live");
  document.addEventListener("DOMContentLoaded", start);
  Lane.named().warmUp();
  started().catch(() => document.documentElement.classList.remove("live"));
}
