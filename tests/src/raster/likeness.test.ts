import { differsGrossly } from '../../../src/raster/likeness';

type Patch = [left: number, top: number, width: number, height: number, grey: number];

/** A white picture with grey rectangles, of which the part from (x, y) on is kept. */
function picture(patches: Patch[], [x, y, width, height] = [0, 0, 400, 300]) {
  const data = new Uint8Array(4 * width * height).fill(255);
  for (const [left, top, across, down, grey] of patches)
    for (let row = top - y; row < top - y + down; row++)
      data.fill(grey, 4 * (row * width + left - x), 4 * (row * width + left - x + across));
  return { width, height, data };
}

const FRAME: Patch[] = [
  [50, 40, 1, 220, 0],
  [50, 260, 310, 1, 0],
  [360, 40, 1, 220, 0],
  [50, 40, 310, 1, 0],
];
const CROP: [number, number, number, number] = [23, 18, 360, 265];
const box = (left: number, grey = 90): Patch => [left, 120, 40, 60, grey];

test.each<[string, Patch[], boolean]>([
  ['the same box', [box(100)], false],
  ['a box that cropping may have moved', [box(116)], false],
  ['a thin line more', [box(100), [200, 60, 1, 150, 0]], false],
  ['no box', [], true],
  ['a box in another colour', [box(100, 190)], true],
  ['a box far away', [box(280)], true],
])('a cropped picture with %s', (_, patches, differs) => {
  const theirs = picture([...FRAME, ...patches], CROP);
  expect(differsGrossly(picture([...FRAME, box(100)]), theirs, 0)).toBe(differs);
});
