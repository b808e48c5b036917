/** The exercises in the text: the button that starts each, and the blur that hides its answer meanwhile. */

import { VIEW, type LlobFigure } from "../figure/element.ts";
import { onPassage } from "./passage.ts";

/** In one column an exercise shows its figure only once it has been started, since a sketch takes every touch. */
export function startExercise(exercise: Element): void {
  exercise.classList.add("started");
}

export function runExercises(): void {
  const passages = [...document.querySelectorAll(".passage")];
  /** The exercise that the reader has begun to answer, for as long as they stay in its passage. */
  let answering: Element | undefined;

  function blurAnswers(exercise: Element | undefined): void {
    answering = exercise;
    const hidden = exercise && !exercise.querySelector<LlobFigure>("llob-figure")?.params.reveal;
    const place = hidden ? passages.indexOf(exercise.closest(".passage") as Element) : NaN;
    for (const [i, passage] of passages.entries())
      passage.classList.toggle("blurred", Math.abs(i - place) === 1);
  }

  for (const exercise of document.querySelectorAll(".exercise")) {
    const figure = exercise.querySelector("llob-figure") as LlobFigure;
    exercise.querySelector(".prompt button")?.addEventListener("click", () => {
      startExercise(exercise);
      const { root, area } = figure[VIEW];
      (root.querySelector<HTMLElement>("input[type=range]") ?? area.canvas).focus();
      blurAnswers(exercise);
    });
    figure.addEventListener("change", () => figure.matches(":focus-within, :hover") && blurAnswers(exercise));
  }
  onPassage((passage) => answering && !passage.contains(answering) && blurAnswers(undefined));
}
