/** Decides whether two pictures show the same figure. docs/fidelity.md gives the method. */
import { PNG } from 'pngjs';

const BLUR = 1.2;
const REACH = 2;
const TOLERANCE = 22;
const TILE = 24;
const MOST_IN_TILE = 20;
const MOST_OVERALL = 0.002;

export interface Verdict {
  matches: boolean;
  /** One byte for each pixel of the expected picture: 1 where it differs. */
  differing: Uint8Array;
}

export function crop(picture: PNG, box: number[]): PNG {
  const [left, top, right, bottom] = box.map(Math.round);
  const part = new PNG({ width: right - left, height: bottom - top });
  PNG.bitblt(picture, part, left, top, part.width, part.height);
  return part;
}

export function compareExactly(expected: PNG, actual: PNG): Verdict {
  const sameSize = expected.width === actual.width && expected.height === actual.height;
  const differing = new Uint8Array(expected.width * expected.height);
  if (sameSize && expected.data.equals(actual.data)) return { matches: true, differing };
  for (let i = 0; i < differing.length; i++)
    differing[i] = Number(
      !sameSize || expected.data.readUInt32LE(4 * i) !== actual.data.readUInt32LE(4 * i),
    );
  return { matches: false, differing };
}

/** Forgives antialiasing and the hinting of text. */
export function compareLooks(expected: PNG, actual: PNG): Verdict {
  const { width, height } = expected;
  const differing = new Uint8Array(width * height);
  if (Math.max(Math.abs(actual.width - width), Math.abs(actual.height - height)) > 2)
    return { matches: false, differing: differing.fill(1) };
  for (const channel of [0, 1, 2]) {
    const [one, other] = [expected, actual].map((each) => blurred(each, channel, width, height));
    for (let i = 0; i < differing.length; i++) {
      if (Math.abs(one[i] - other[i]) <= TOLERANCE) continue;
      if (isAbsent(one[i], other, i, width) || isAbsent(other[i], one, i, width)) differing[i] = 1;
    }
  }
  const tiles = new Map<number, number>();
  let total = 0;
  for (let i = differing.indexOf(1); i >= 0; i = differing.indexOf(1, i + 1)) {
    const tile = Math.floor(i / width / TILE) * width + Math.floor((i % width) / TILE);
    tiles.set(tile, (tiles.get(tile) ?? 0) + 1);
    total++;
  }
  const matches =
    Math.max(0, ...tiles.values()) <= MOST_IN_TILE && total <= MOST_OVERALL * differing.length;
  return { matches, differing };
}

/** The expected picture, the actual one, and where they differ in red. */
export function sideBySide(expected: PNG, actual: PNG, { differing }: Verdict): Buffer {
  const { width, height } = expected;
  const sheet = new PNG({ width: 3 * width, height });
  sheet.data.fill(255);
  [expected, actual].forEach((each, slot) =>
    PNG.bitblt(
      each,
      sheet,
      0,
      0,
      Math.min(each.width, width),
      Math.min(each.height, height),
      slot * width,
      0,
    ),
  );
  differing.forEach((differs, i) => {
    if (differs)
      sheet.data.set(
        [255, 0, 0],
        4 * (Math.floor(i / width) * 3 * width + 2 * width + (i % width)),
      );
  });
  return PNG.sync.write(sheet);
}

const RADIUS = 3;
const BELL = Array.from({ length: 2 * RADIUS + 1 }, (_, i) =>
  Math.exp(-(((i - RADIUS) / BLUR) ** 2) / 2),
);
const WEIGHTS = Float32Array.from(BELL, (weight) => weight / BELL.reduce((a, b) => a + b));

function blurred(picture: PNG, channel: number, width: number, height: number): Float32Array {
  const plane = new Float32Array(width * height);
  for (let y = 0; y < height; y++) {
    const row = Math.min(y, picture.height - 1) * picture.width;
    for (let x = 0; x < width; x++)
      plane[y * width + x] = picture.data[4 * (row + Math.min(x, picture.width - 1)) + channel];
  }
  return blurAndTranspose(blurAndTranspose(plane, width, height), height, width);
}

function blurAndTranspose(plane: Float32Array, width: number, height: number): Float32Array {
  const result = new Float32Array(plane.length);
  const row = new Float32Array(width + 2 * RADIUS);
  const [far, middle, near, centre] = WEIGHTS;
  for (let y = 0; y < height; y++) {
    row.set(plane.subarray(y * width, (y + 1) * width), RADIUS);
    row.fill(row[RADIUS], 0, RADIUS).fill(row[width + RADIUS - 1], width + RADIUS);
    for (let x = 0; x < width; x++)
      result[x * height + y] =
        far * (row[x] + row[x + 6]) +
        middle * (row[x + 1] + row[x + 5]) +
        near * (row[x + 2] + row[x + 4]) +
        centre * row[x + 3];
  }
  return result;
}

/** Whether a value lies outside the range that a plane has near a pixel. */
function isAbsent(value: number, plane: Float32Array, pixel: number, width: number): boolean {
  const x = pixel % width;
  let [least, most] = [Infinity, -Infinity];
  for (let row = pixel - x - REACH * width; row <= pixel - x + REACH * width; row += width) {
    if (row < 0 || row >= plane.length) continue;
    for (let at = row + Math.max(x - REACH, 0); at <= row + Math.min(x + REACH, width - 1); at++) {
      least = Math.min(least, plane[at]);
      most = Math.max(most, plane[at]);
    }
  }
  return value < least - TOLERANCE || value > most + TOLERANCE;
}
