/** The script of `index.html`. */

import "../figure/main.ts";
import { runBar } from "./bar.ts";
import { recheckClaims } from "./claims.ts";
import { keepFocusClearOfPlot } from "./compact.ts";
import { offerTex } from "./copy.ts";
import { runExercises } from "./exercises.ts";
import { pageFigures } from "./figures.ts";
import { assistLayout } from "./layout.ts";
import { linkPage } from "./link.ts";
import { drawMirrors } from "./mirror.ts";
import { openNotesOnDemand } from "./notes.ts";
import { followPassages } from "./passage.ts";
import { offerPdfPane } from "./pdf.ts";
import { answerPhrases } from "./phrases.ts";
import { previewInPlace } from "./previews.ts";
import { startSolver } from "./solver.ts";
import { runStage } from "./stage.ts";
import { activateTerms } from "./terms.ts";

function start(): void {
  const figures = pageFigures();
  activateTerms(figures);
  openNotesOnDemand();
  offerTex();
  linkPage(figures);
  previewInPlace();
  recheckClaims();
  assistLayout();
  followPassages();
  runStage();
  drawMirrors();
  runBar();
  runExercises();
  keepFocusClearOfPlot();
  const opener = document.getElementById("open-pdf");
  if (opener) offerPdfPane(opener);
}

document.documentElement.classList.add("live");
answerPhrases();
document.addEventListener("DOMContentLoaded", start);
startSolver();
