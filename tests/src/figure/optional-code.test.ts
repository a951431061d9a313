import { dragged } from '../../../src/figure/axes3d';
import type { Point } from '../../../src/figure/model';
import { normFunctions, settled } from '../../../src/figure/norms';
import { clamp } from '../../../src/figure/numbers';
import { loadOptionalCode } from '../../../src/figure/optional-code';
import { Projection } from '../../../src/figure/projection';
import { WorldMapping } from '../../../src/figure/world/mapping';
import { coordinatesAt } from '../../../src/interaction/coordinates';
import { Navigation } from '../../../src/interaction/navigation';
import { readRecording } from '../../../src/recording/read';
import { replay } from '../../../src/replay/replay';
import { python } from '../../support/python';

const figureOf = (text: string) => replay(readRecording(text)).figures[0];

test('a drag turns the view as matplotlib does, in each of its styles', () => {
  const cases = python<[string, Point, Point, number[]][]>('views.turned_by_drags');
  for (const [text, from, to, expected] of cases) {
    const axes3d = figureOf(text).spaces.get(0)!;
    expect(dragged(axes3d, axes3d.view, from, to)).toEqual(
      expected.map((angle) => expect.closeTo(angle, 5)),
    );
  }
});

test("norms give matplotlib's shares under other limits", () => {
  const values = [0.5, 2, 7, 40];
  const cases = python<[string, number[]][]>('views.normed', values, [0.25, 50]);
  for (const [text, expected] of cases) {
    const { colors, arrays } = figureOf(text);
    const { forward } = normFunctions(colors[0].norm, settled(colors[0].norm, [0.25, 50]), arrays);
    expect(values.map(forward)).toEqual(expected.map((share) => expect.closeTo(share, 12)));
  }
});

test("astropy's stretches give its colours under other limits", () => {
  const cases = python<[string, number[], number[]][]>('views.stretched', [-1, 5]);
  for (const [text, values, expected] of cases) {
    const { colors, arrays } = figureOf(text);
    const { forward } = normFunctions(colors[0].norm, [-1, 5], arrays);
    expect(values.map((value) => clamp(Math.floor(forward(value) * 256), -1, 256))).toEqual(
      expected,
    );
  }
});

test("the sky's sampled mapping stays within its stated error", () => {
  const [text, pixels, world] = python<[string, Point[], Point[]]>('views.sky_at_pixels');
  const figure = figureOf(text);
  const mapping = new WorldMapping(new Projection(new Navigation(figure)), figure.worlds[0]);
  for (const [i, pixel] of pixels.entries()) {
    const miss =
      Math.abs(mapping.at(...pixel)[1] - world[i][1]) / Math.hypot(...mapping.slope(1, ...pixel));
    expect(miss).toBeLessThan(mapping.errorAt(...pixel) + 1e-6);
    expect(miss).toBeLessThan(0.05);
  }
});

test('polar, geographic and sky Axes give their own coordinates', async () => {
  const cases = {
    'ax = plt.axes(polar=True, theta_direction=-1, theta_offset=1); ax.set_rlim(1, 5); place = np.radians(200), 3':
      '200.0° 3.00',
    'ax = plt.axes(projection="mollweide"); place = np.radians([-100, 40])': '100°W 40.0°N',
    'import gestures; ax = gestures.sky_axes(); place = ax.wcs.wcs_world2pix([[359.75, 62.1]], 0)[0]':
      '23h59m00s 62°06\'00"',
    'import gestures; ax = gestures.whole_sky_axes(); place = ax.wcs.wcs_world2pix([[100, 40]], 0)[0]':
      "100° 40°00'",
    'from astropy.wcs import WCS; w = WCS(dict(CTYPE1="WAVE", CRVAL1=5e-7, CDELT1=1e-9)); ax = plt.axes(projection=w); ax.plot(range(99)); ax.coords[0].set_format_unit("nm"); place = 19, 30':
      '520.0 nm 30.0',
  };
  const recorded = python<[string, Point][]>('views.pixel_of_place', Object.keys(cases));
  for (const [i, [text, place]] of recorded.entries()) {
    const figure = figureOf(text);
    await loadOptionalCode(figure);
    const pairs = coordinatesAt(new Projection(new Navigation(figure)), place);
    expect(pairs.map(([, value]) => value).join(' ')).toBe(Object.values(cases)[i]);
  }
});
