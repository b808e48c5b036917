/** The scripts of `dist/` that are loaded only when they are wanted. */
export const PARTS = {
  element: "llob-figure.js",
  gif: "llob-gif.js",
  pdf: "llob-pdf.js",
  solver: "llob-solver.js",
  unpack: "llob-unpack.js",
};
