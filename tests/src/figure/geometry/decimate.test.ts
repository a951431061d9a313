import { decimate } from '../../../../src/figure/geometry/decimate';
import type { Path } from '../../../../src/figure/geometry/path';
import { seeded } from '../../../support/random';

const [WIDTH, HEIGHT] = [120, 80];

/** For each pixel column, the least and greatest y that the line reaches in view. */
function envelope({ xs, ys }: Path) {
  const reach = Array.from({ length: WIDTH }, () => [Infinity, -Infinity]);
  for (let i = 1; i < xs.length; i++) {
    if (!Number.isFinite(xs[i] + ys[i] + xs[i - 1] + ys[i - 1])) continue;
    const [from, to] = [Math.min(xs[i - 1], xs[i]), Math.max(xs[i - 1], xs[i])];
    for (let column = Math.max(Math.floor(from), 0); column <= to && column < WIDTH; column++) {
      const at = (x: number) =>
        ys[i - 1] + ((x - xs[i - 1]) / (xs[i] - xs[i - 1])) * (ys[i] - ys[i - 1]);
      const ends =
        from === to
          ? [ys[i - 1], ys[i]]
          : [at(Math.max(column, from)), at(Math.min(column + 1, to))];
      if (Math.max(...ends) < 0 || Math.min(...ends) > HEIGHT) continue;
      reach[column] = [
        Math.max(Math.min(reach[column][0], ...ends), 0),
        Math.min(Math.max(reach[column][1], ...ends), HEIGHT),
      ];
    }
  }
  return reach.map((pair) => pair.map((value) => value.toFixed(5)));
}

test.each([1, 2, 3, 4, 5, 6])(
  'a reduced line reaches every spike and keeps every gap (seed %d)',
  (seed) => {
    const { next, below, pick } = seeded(seed);
    const length = 60_000;
    const xs = Float64Array.from({ length }, (_, i) =>
      seed % 2 ? i / length : 0.5 + 0.5 * Math.sin(i / 4000),
    );
    const ys = Float64Array.from({ length }, (_, i) => Math.sin(i / 3000) + next() / 10);
    for (let k = 0; k < 30; k++) ys[below(length)] = pick([9, -9, 1.9, NaN, Infinity, -Infinity]);
    ys.fill(NaN, 20_000, 23_000);
    xs[below(length)] = NaN;
    for (const zoom of [1, 7, 900]) {
      const [toX, toY] = [
        { low: zoom > 1 ? 0.6 : 0, slope: WIDTH * zoom, start: 0 },
        { low: 2, slope: -20, start: 0 },
      ];
      const reduced = decimate(xs, ys, toX, toY, [-2, -2, WIDTH + 2, HEIGHT + 2]);
      const full = {
        xs: xs.map((x) => (x - toX.low) * toX.slope),
        ys: ys.map((y) => (y - toY.low) * toY.slope),
      };
      expect(envelope(reduced)).toEqual(envelope(full));
      expect(reduced.xs.length).toBeLessThan(length / 10);
    }
  },
);
