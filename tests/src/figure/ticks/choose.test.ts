import { chooseTicks } from '../../../../src/figure/ticks/choose';
import type { RecordingDocument } from '../../../../src/recording/format';
import { replay } from '../../../../src/replay/replay';
import { python } from '../../../support/python';
import { record } from '../../../support/recordings';

interface View {
  limits: number[];
  offset: string;
  major: [number, string][];
  minor: [number, string][];
}

const CASES = python<[string, RecordingDocument, View[]][]>('ticks.random_views');

test.each(CASES)("%s: new views get matplotlib's ticks and labels", (_, document, views) => {
  const [figure] = replay(document).figures;
  expect(figure.notices).toEqual([]);
  const { x } = figure.axes.get(0)!;
  for (const { limits, offset, major, minor } of views) {
    const ticks = chooseTicks(x, x.ticking!, limits, figure.arrays);
    const labels = (pairs: [number, string][]) => pairs.map(([, text]) => text);
    expect({
      limits,
      major: ticks.major.labels,
      minor: ticks.minor.labels,
      offset: ticks.offset,
    }).toEqual({ limits, major: labels(major), minor: labels(minor), offset });
    const expected = [...major, ...minor].map(([value]) => value);
    const errors = [...ticks.major.values, ...ticks.minor.values].map((value, i) =>
      Math.abs((value - expected[i]) / (limits[1] - limits[0])),
    );
    expect(Math.max(0, ...errors)).toBeLessThan(1e-4);
  }
});

test('a formatter that runs only in Python labels nothing with a rounded value', () => {
  const [document] = record(
    "plt.plot([0, 10]); plt.gca().yaxis.set_major_formatter(lambda v, _: f'{v:.0f} km')",
  );
  const [figure] = replay(document).figures;
  const { y } = figure.axes.get(0)!;
  const { values, labels } = chooseTicks(y, y.ticking!, [1.9, 4.1], figure.arrays).major;
  expect(values.filter((_, i) => labels[i])).toEqual([2, 3, 4]);
  expect(labels.filter(Boolean)).toEqual(['2 km', '3 km', '4 km']);
  expect(figure.notices).toEqual([
    { about: 'picture', message: expect.stringContaining('only some zoom levels') },
  ]);
});
