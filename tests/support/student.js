// The problem set with pencil and paper: each answer from the numbers in its question, and no solver.

const { sqrt, PI } = Math;
const base = ({ L, Q }) => sqrt((2 * Q) / L);

/** Eq. (12) by bisection, with u = sin²θ and the midpoint rule. */
function amplitude(ratio) {
  const side = (A) => {
    let sum = 0;
    for (let i = 0.5; i < 400; i++) {
      const root = Math.sin((i * PI) / 800);
      sum += root * Math.exp((-A * A * (1 - root)) / (4 * (1 + root)));
    }
    return (ratio * sum * sqrt(PI)) / 800;
  };
  let [low, high] = [0, 100];
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    [low, high] = side(middle) > middle ? [middle, high] : [low, middle];
  }
  return low;
}

/** `plateau` is not here, as it is read off its figure. */
export const BY_HAND = {
  bill: ({ Q }) => 1700 + 4 * (Q - 700),
  law: ({ a, b, c }) => c * sqrt(b / a),
  triangle: base,
  cost: (given) => (2 / 3) * given.Q * base(given),
  bell: ({ q, L, D, t }) => (100 * q) / (L * sqrt(4 * PI * D * t)),
  amplitude: ({ J, D, m, T }) => amplitude(m / J) * sqrt(D * T),
  slow: ({ J, D, m, T }) => ((100 * m) / J) * sqrt((D * T) / PI),
  fast: ({ L, y }) => (L * y * y) / 2,
  limits: ({ J }) => 2 * PI * J,
  decay: ({ T, wait }) => (100 * (sqrt(T + wait) - sqrt(wait))) / sqrt(T),
  return: ({ T, k }) => T / ((1 + k) ** 2 - 1),
  "round-trip": (given) => (4 / 3) * given.Q * base(given),
  energy: (given) => (given.Q * base(given)) / 3,
};

/** The numbers that a problem shows, as a student reads them. */
export const numbersOn = (page, id) =>
  page.$$eval(`#${id} [data-number]`, (slots) =>
    Object.fromEntries(
      slots.map((slot) => [slot.dataset.number, Number(slot.textContent.replace(/\s/g, ""))]),
    ),
  );

/** Types `text` into a problem's box, or else the right answer, and leaves the box. */
export async function answer(page, id, text) {
  await page.locator(`#${id} .answer`).fill(text ?? BY_HAND[id](await numbersOn(page, id)).toPrecision(4));
  await page.locator(`#${id} .answer`).blur();
}

export const typedIn = (page, id) => page.locator(`#${id} .answer`).inputValue();
