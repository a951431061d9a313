/** The interpolation filters of Agg, by matplotlib's names. */
export interface Kernel {
  radius: number;
  weight(distance: number): number;
}

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x));
const cosine = (x: number): number => Math.cos(Math.PI * x);

/** The Mitchell-Netravali family. */
function cubic(b: number, c: number): Kernel {
  const weight = (x: number): number =>
    x < 1
      ? (12 - 9 * b - 6 * c) * x ** 3 + (12 * b + 6 * c - 18) * x ** 2 + 6 - 2 * b
      : (-b - 6 * c) * x ** 3 + (6 * b + 30 * c) * x ** 2 - (12 * b + 48 * c) * x + 8 * b + 24 * c;
  return { radius: 2, weight };
}

/** The series of the Bessel function I0, or of J1(2√q)/√q when `order` is 1 and q is negated. */
function bessel(q: number, order: number): number {
  let [sum, term] = [1, 1];
  for (let k = 1; k < 30; k++) sum += term *= q / (k * (k + order));
  return sum;
}

/** A cubic for each unit of distance, by its three highest coefficients. */
function spline(pieces: number[][]): Kernel {
  const weight = (x: number): number => {
    const [a, b, c] = pieces[Math.floor(x)] ?? [0, 0, 0];
    return ((a * (x % 1) + b) * (x % 1) + c) * (x % 1) + (x < 1 ? 1 : 0);
  };
  return { radius: pieces.length, weight };
}

export const KERNELS = new Map<string, Kernel>(
  Object.entries({
    bilinear: { radius: 1, weight: (x) => 1 - x },
    hanning: { radius: 1, weight: (x) => 1 + cosine(x) },
    hamming: { radius: 1, weight: (x) => 0.54 + 0.46 * cosine(x) },
    hermite: { radius: 1, weight: (x) => (2 * x - 3) * x * x + 1 },
    kaiser: { radius: 1, weight: (x) => bessel((6.33 ** 2 * (1 - x * x)) / 4, 0) },
    quadric: { radius: 1.5, weight: (x) => (x < 0.5 ? 0.75 - x * x : 0.5 * (x - 1.5) ** 2) },
    bicubic: cubic(1, 0),
    catrom: cubic(0, 0.5),
    mitchell: cubic(1 / 3, 1 / 3),
    gaussian: { radius: 2, weight: (x) => Math.exp(-2 * x * x) },
    spline16: spline([
      [1, -9 / 5, -1 / 5],
      [-1 / 3, 4 / 5, -7 / 15],
    ]),
    spline36: spline([
      [13 / 11, -453 / 209, -3 / 209],
      [-6 / 11, 270 / 209, -156 / 209],
      [1 / 11, -45 / 209, 26 / 209],
    ]),
    bessel: { radius: 3.2383, weight: (x) => bessel(-((Math.PI * x) ** 2) / 4, 1) },
    sinc: { radius: 4, weight: sinc },
    lanczos: { radius: 4, weight: (x) => sinc(x) * sinc(x / 4) },
    blackman: {
      radius: 4,
      weight: (x) => sinc(x) * (0.42 + 0.5 * cosine(x / 4) + 0.08 * cosine(x / 2)),
    },
  } satisfies Record<string, Kernel>),
);
