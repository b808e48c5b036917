/** Blurs the article around an exercise that is being answered, since it gives the answer away. */

import type { LlobFigure } from "../figure/element.ts";

export function veilAnswers(): void {
  const inView = new Set<Element>();
  const exercises = [...document.querySelectorAll<HTMLDetailsElement>(".exercise")];
  const refresh = (): void => {
    const asks = (exercise: HTMLDetailsElement): boolean =>
      exercise.open &&
      inView.has(exercise) &&
      !exercise.querySelector<LlobFigure>("llob-figure")?.params.reveal;
    document.documentElement.classList.toggle("asking", exercises.some(asks));
  };
  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) inView[isIntersecting ? "add" : "delete"](target);
      refresh();
    },
    { rootMargin: "-25% 0px -8% 0px" },
  );
  for (const exercise of exercises) {
    watcher.observe(exercise);
    for (const type of ["toggle", "change"]) exercise.addEventListener(type, refresh);
  }
}
