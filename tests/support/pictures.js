// Compares two of the crate's SVG files as pictures.

/** How far anything may move: a third of a pixel, in the files' units of a twentieth. */
const SLACK = 7;

const NUMBER = /-?\d+(?:\.\d+)?/g;
const PLACES = / (points|x|y|cx|cy|transform)="([^"]*)"/g;

function distance([x, y], [[ax, ay], [bx, by]]) {
  const length = (bx - ax) ** 2 + (by - ay) ** 2;
  const along = length && Math.min(1, Math.max(0, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / length));
  return Math.hypot(x - ax - along * (bx - ax), y - ay - along * (by - ay));
}

/** Whether every corner of one line lies close to the other. Rounding can change which corners are kept. */
function follows(line, other) {
  const sides = other.map((point, i) => [point, other[i + 1] ?? point]);
  return line.every((point) => sides.some((side) => distance(point, side) <= SLACK));
}

function placesOf(element) {
  const numbers = [...element.matchAll(PLACES)].flatMap(([, name, value]) =>
    name === "transform" ? [] : (value.match(NUMBER) ?? []).map(Number),
  );
  return numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
}

/** The first element in which the pictures differ, or undefined. Words and styles must be the same. */
export function difference(found, stored) {
  const [ours, theirs] = [found, stored].map((svg) => svg.trim().split("\n"));
  const style = (element = "") => element.replace(PLACES, " $1");
  const index = Array.from({ length: Math.max(ours.length, theirs.length) }).findIndex((_, i) => {
    if (style(ours[i]) !== style(theirs[i])) return true;
    const [a, b] = [ours[i], theirs[i]].map(placesOf);
    return !(follows(a, b) && follows(b, a));
  });
  return index < 0 ? undefined : `line ${index + 1}: ${ours[index]?.slice(0, 200)}`;
}
