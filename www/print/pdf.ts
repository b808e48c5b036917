/** `llob-pdf.js`: a picture as PDF, with its fonts embedded. It is loaded only when it is wanted. */

import { GState, jsPDF } from "jspdf";
import type { Colour, Lettering, Outline, Shape } from "../engine/types.ts";
import { checkLetters, FACES, FAMILY } from "./fonts.ts";

export type PdfWriter = (outline: Outline, title: string, description: string) => Uint8Array<ArrayBuffer>;

declare global {
  var llobPdf: PdfWriter | undefined;
}

type Point = [x: number, y: number];

/** Points to a CSS pixel. */
const POINT = 0.75;

/** How far a line's baseline lies under its centre, in ems. */
const BASELINE = 0.33;

const inPoints = ([x, y]: Point): Point => [x * POINT, y * POINT];

function setColour(pdf: jsPDF, [rgb, opacity]: Colour): void {
  const hex = `#${rgb.toString(16).padStart(6, "0")}`;
  pdf.setDrawColor(hex).setFillColor(hex).setTextColor(hex);
  pdf.setGState(new GState({ opacity, "stroke-opacity": opacity }));
}

function drawShape(pdf: jsPDF, shape: Shape): void {
  setColour(pdf, shape.colour);
  if (shape.type === "disc") return void pdf.circle(...inPoints(shape.centre), shape.radius * POINT, "F");
  if (!shape.points.length) return;
  if (shape.type === "line") {
    pdf.setLineWidth(shape.width * POINT).setLineDashPattern(
      shape.dash.map((length) => length * POINT),
      0,
    );
  }
  shape.points.forEach((point, i) => pdf[i ? "lineTo" : "moveTo"](...inPoints(point)));
  if (shape.type === "line") pdf.stroke();
  else pdf.fill();
}

function write(pdf: jsPDF, { runs, centre, size, colour }: Lettering): void {
  setColour(pdf, colour);
  const choose = ({ italic, size }: Lettering["runs"][number]): jsPDF =>
    pdf.setFont(FAMILY, italic ? "italic" : "normal").setFontSize(size * POINT);
  const widths = runs.map((run) => choose(run).getTextWidth(run.text.normalize()));
  const [x, y] = inPoints(centre);
  let along = -0.5 * widths.reduce((sum, width) => sum + width, 0);
  runs.forEach((run, i) => {
    const down = (BASELINE * size - run.lift) * POINT;
    choose(run).text(run.text.normalize(), x + along, y + down);
    along += widths[i] ?? 0;
  });
}

globalThis.llobPdf = ({ width, height, shapes, texts }, title, description) => {
  checkLetters(texts.flatMap(({ runs }) => runs.map(({ text }) => text)).join(""), "PDF");
  const pdf = new jsPDF({
    unit: "pt",
    format: inPoints([width, height]),
    orientation: width > height ? "landscape" : "portrait",
    compress: true,
    floatPrecision: 3,
    // Otherwise it lists fourteen fonts that it does not embed.
    putOnlyUsedFonts: true,
  });
  for (const [slant, face] of Object.entries(FACES))
    pdf.addFileToVFS(slant, face).addFont(slant, FAMILY, slant);
  // A PDF's own strings are Latin-1 unless they are marked as UTF-16.
  const marked = (text: string): string =>
    `\ufeff${text}`.replace(/[^]/g, (c) => String.fromCharCode(c.charCodeAt(0) >> 8, c.charCodeAt(0) & 255));
  pdf.setProperties({ title: marked(title), subject: marked(description), creator: "llob" });
  pdf.setLineCap("round").setLineJoin("round");
  for (const shape of shapes) drawShape(pdf, shape);
  for (const text of texts) write(pdf, text);
  return new Uint8Array(pdf.output("arraybuffer"));
};
