import { stamp } from '../../../src/raster/stamps';
import { seeded } from '../../support/random';

const [WIDTH, HEIGHT] = [120, 80];

test.each([255, 40])('stamping equals painting each marker over the last (alpha %d)', (alpha) => {
  const { next, below } = seeded(alpha);
  const count = 30_000;
  const [xs, ys] = [WIDTH, HEIGHT].map((side) =>
    Float64Array.from(
      { length: count },
      (_, i) => (i % 500 ? 0.3 + next() * 0.4 : next() * 1.1 - 0.05) * side,
    ),
  );
  const faces = Uint8Array.from({ length: count * 4 }, (_, i) =>
    i % 4 === 3 ? alpha : below(256),
  );
  const face = Float32Array.from([0.2, 0.8, 0.2, 0.8, 1, 0.8, 0.2, 0.8, 0.2]);
  const bitmap = stamp(WIDTH, HEIGHT, {
    xs,
    ys,
    toX: { low: 0, slope: 1, start: 0 },
    toY: { low: 0, slope: 1, start: 0 },
    faces,
    edges: new Uint8Array(4),
    reach: 1,
    kindOf: () => 0,
    sprite: () => ({ reach: 1, face, edge: new Float32Array(9) }),
  });
  const page = new Float64Array(WIDTH * HEIGHT * 3).fill(255);
  for (let i = 0; i < count; i++) {
    face.forEach((coverage, k) => {
      const [x, y] = [Math.floor(xs[i]) + (k % 3) - 1, Math.floor(ys[i]) + Math.floor(k / 3) - 1];
      for (let c = 0; c < 3 && x >= 0 && y >= 0 && x < WIDTH && y < HEIGHT; c++) {
        page[(y * WIDTH + x) * 3 + c] +=
          (faces[i * 4 + c] - page[(y * WIDTH + x) * 3 + c]) * coverage * (alpha / 255);
      }
    });
  }
  const bytes = new Uint8Array(bitmap.words.buffer);
  const errors = page.map((value, i) => {
    const at = Math.floor(i / 3) * 4;
    return Math.abs(255 + ((bytes[at + (i % 3)] - 255) * bytes[at + 3]) / 255 - value);
  });
  expect(Math.max(...errors)).toBeLessThan(2);
});
