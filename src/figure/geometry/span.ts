import type { Path } from './path';

/** Vertices this near an end, in figure pixels, belong to its head and keep their distance. */
const HEAD = 30;
/** An arrow shorter than this is only a head, as on a streamline. */
const BARE = 12;

/** Moves an arrow's outline from the two ends that it had to the two that it has now. */
export function spanned(outline: Path, before: Path, after: Path, unit: number): Path {
  const [old, now] = [before, after].map(({ xs, ys }) => [xs[1] - xs[0], ys[1] - ys[0]]);
  const [length, newLength] = [Math.hypot(...old), Math.hypot(...now)];
  const turn = length && newLength ? Math.atan2(now[1], now[0]) - Math.atan2(old[1], old[0]) : 0;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const moved = { ...outline, xs: outline.xs.slice(), ys: outline.ys.slice() };
  outline.xs.forEach((x, i) => {
    const distances = [0, 1].map((end) =>
      Math.hypot(x - before.xs[end], outline.ys[i] - before.ys[end]),
    );
    const end = length < BARE * unit || distances[1] <= distances[0] ? 1 : 0;
    const rigid = length < BARE * unit || distances[end] < Math.max(HEAD * unit, 0.45 * length);
    const stretch = rigid ? 1 : newLength / length;
    const [dx, dy] = [(x - before.xs[end]) * stretch, (outline.ys[i] - before.ys[end]) * stretch];
    moved.xs[i] = after.xs[end] + dx * cos - dy * sin;
    moved.ys[i] = after.ys[end] + dx * sin + dy * cos;
  });
  return moved;
}
