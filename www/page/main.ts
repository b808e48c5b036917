/** The script of `index.html`. */

import "../figure/main.ts";
import { started } from "../engine/runtime.ts";
import { WorkerQueue } from "../engine/worker-queue.ts";
import { recheckClaims } from "./claims.ts";
import { pageFigures } from "./figures.ts";
import { assistLayout } from "./layout.ts";
import { linkPage } from "./link.ts";
import { openNotesOnDemand } from "./notes.ts";
import { offerPdfPane } from "./pdf.ts";
import { activatePhrases } from "./phrases.ts";
import { showPlace } from "./place.ts";
import { previewInPlace } from "./previews.ts";
import { activateSentences } from "./sentences.ts";
import { blurAnswers } from "./blur-answers.ts";

function start(): void {
  const figures = pageFigures();
  activateSentences(figures);
  activatePhrases(figures);
  openNotesOnDemand();
  linkPage(figures);
  previewInPlace();
  recheckClaims();
  assistLayout();
  showPlace();
  blurAnswers();
  const opener = document.getElementById("open-pdf");
  if (opener) offerPdfPane(opener);
}

document.documentElement.classList.add("live");
document.addEventListener("DOMContentLoaded", start);
WorkerQueue.named().warmUp();
started().catch(() => document.documentElement.classList.remove("live"));
