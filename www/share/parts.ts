/** The scripts of `dist/` that are loaded only when Share wants them. */
export const PARTS = { element: "llob-figure.js", pdf: "llob-pdf.js" };
