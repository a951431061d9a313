import { colorBytes, cssColor } from '../../../src/figure/colors';
import { boundsOf } from '../../../src/figure/geometry/path';
import type { Figure } from '../../../src/figure/model';
import { Projection } from '../../../src/figure/projection';
import { chooseTicks } from '../../../src/figure/ticks/choose';
import { Navigation } from '../../../src/interaction/navigation';
import type { RecordingDocument } from '../../../src/recording/format';
import { readRecording } from '../../../src/recording/read';
import { replay } from '../../../src/replay/replay';
import { tidyTable } from '../../../src/tables/tidy';
import { fixture } from '../../support/fixtures';
import { python } from '../../support/python';
import { callsOnly, record } from '../../support/recordings';

const SEEDS = Array.from({ length: Number(process.env.MPLTRACKER_SEEDS ?? 60) }, (_, seed) => seed);

/** Allows an error of `slack`, or of a millionth where none is given. */
function near(value: unknown, slack?: number): unknown {
  if (Array.isArray(value)) return value.map((item) => near(item, slack));
  if (typeof value !== 'number' || !Number.isFinite(value)) return value;
  return expect.closeTo(value, -Math.log10(2 * (slack ?? (Math.abs(value) * 1e-6 || 1e-12))));
}

/** For each Axes, the colours that are drawn in its data, and the pixels that each spans. */
function paints(figure: Figure) {
  const projection = new Projection(new Navigation(figure));
  const spans: Record<string, number[]> = {};
  for (const mark of figure.marks) {
    const outlined = mark.type === 'paths' && (!mark.at || mark.outlines.x.data !== undefined);
    const points =
      mark.type === 'paths'
        ? outlined
          ? mark.outlines
          : mark.at
        : mark.type === 'text'
          ? undefined
          : mark.corners;
    if (!points || !mark.clip || mark.when || figure.axes.get(mark.axes!)!.kind !== 'flat')
      continue;
    const count = projection.count(points);
    const [xs, ys] = (['x', 'y'] as const).map((d) =>
      projection.pixels(points[d], mark.axes, d, count).map((pixel) => Math.max(pixel, -1e4)),
    );
    const codes =
      outlined && mark.outlines.codes ? figure.arrays.floats(mark.outlines.codes) : undefined;
    const box = boundsOf({ xs, ys, codes });
    const styles =
      mark.type === 'paths'
        ? { fill: mark.fill, stroke: mark.stroke?.color }
        : { [mark.type]: mark.type === 'image' ? mark.colormap?.palette : mark.fill };
    for (const [part, colors] of Object.entries(styles)) {
      if (!colors) continue;
      const width =
        part === 'stroke' && mark.type === 'paths'
          ? figure.arrays.floats(mark.stroke!.width)[0].toFixed(2)
          : '';
      const key = `${mark.axes} ${part} ${cssColor(colorBytes(colors, figure.arrays))} ${width}`;
      spans[key] = box.map((edge, i) =>
        (i < 2 ? Math.min : Math.max)(edge, spans[key]?.[i] ?? edge),
      );
    }
  }
  return spans;
}

function views(figure: Figure, loosely = false) {
  const allow = (value: unknown, slack?: number) => (loosely ? near(value, slack) : value);
  return [...figure.axes.values()].map(({ box, x, y, title }) => ({
    title,
    box: allow(box, 0.01),
    axes: [x, y]
      .map((axis) => ({
        label: axis.label,
        ticks:
          axis.ticking && chooseTicks(axis, axis.ticking, axis.limits, figure.arrays).major.labels,
      }))
      .map((axis, i) => ({ ...axis, limits: allow([x, y][i].limits) })),
  }));
}

function rows(figure: Figure) {
  const table = tidyTable(figure);
  const column = (index: number) =>
    Array.from({ length: table.length }, (_, row) => table.cell(row, index)).map((cell) =>
      typeof cell === 'bigint' ? Number(cell) : cell,
    );
  return Object.fromEntries(
    table.columns.map(({ name, unit }, index) => [`${name} ${unit}`, column(index)]),
  );
}

const mapValues = <Value>(record: Record<string, Value>, change: (value: Value) => unknown) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));

describe('calls alone give what matplotlib recorded', () => {
  let documents: RecordingDocument[];
  beforeAll(() => {
    documents = python('recordings.of_random_programs_by_shared_rules', SEEDS);
  }, 900_000);

  test.each(SEEDS)('program %d', (seed) => {
    const [[recorded], [interpreted]] = [documents[seed], callsOnly(documents[seed])].map(
      (document) => replay(document).figures,
    );
    expect(interpreted.notices).toEqual([]);
    const [wanted, got] = [views(recorded, true), views(interpreted)];
    // A recorded axis with fixed ticks has no rule to compare.
    wanted.forEach(({ axes }, i) =>
      axes.forEach((axis, d) => (axis.ticks ??= got[i]?.axes[d].ticks)),
    );
    const flat = (_: unknown, i: number) => recorded.axes.get(i)?.kind === 'flat';
    expect(got.filter(flat)).toEqual(wanted.filter(flat));
    expect(got.map(({ box }) => box)).toEqual(wanted.map(({ box }) => box));
    expect(paints(interpreted)).toEqual(mapValues(paints(recorded), (box) => near(box, 0.05)));
    expect(rows(interpreted)).toEqual(mapValues(rows(recorded), (values) => near(values)));
    const legends = ({ legends: all }: Figure) =>
      all.filter(({ entries }) => entries.length).map(({ box }) => box);
    expect(legends(interpreted)).toEqual(near(legends(recorded), 3));
  });
});

test('unknown calls and arguments are named, and the rest is drawn', () => {
  const [document] = record(
    'plt.plot([1, 2], [3, 4], gapcolor="r"); plt.hexbin([1], [2]); plt.title("kept", wrap=True)',
  );
  const [figure] = replay(callsOnly(document)).figures;
  expect(figure.notices.map(({ message }) => message)).toEqual([
    'Call 2 (plot) is replayed without the argument "gapcolor".',
    'Call 3 (hexbin) cannot be replayed: the browser does not know this function.',
    'Call 4 (title) is replayed without the argument "wrap".',
  ]);
  expect(figure.axes.get(0)!.title).toBe('kept');
  expect(figure.series).toHaveLength(1);
});

test('removing, clearing and setting data leave what matplotlib leaves', () => {
  const [document] = record(`
plt.plot([9, 9]); plt.clf()
plt.plot([8, 8]); plt.cla()
gone, kept = plt.plot([1, 2], [3, 4], [5, 6], [7, 8])
gone.remove(); kept.set_data([1, 2, 3], [4.5, 5, 6])`);
  for (const each of [document, callsOnly(document)]) {
    expect(rows(replay(each).figures[0])).toEqual({
      'x undefined': [1, 2, 3],
      'y undefined': [4.5, 5, 6],
    });
  }
});

test('long lists in their short forms draw as the lists do', () => {
  const [document] = record(`import datetime
rng, (a, b, c) = np.random.default_rng(0), plt.subplots(3)[1]
a.scatter(*rng.random((2, 300)), c=[(1.0, 0.0, 0.0), (0.0, 0.5, 1.0)] * 150)
a.plot(rng.random(300), [tuple(row) for row in rng.random((300, 2)).tolist()])
b.add_collection(plt.matplotlib.collections.LineCollection([rng.random((2 + n % 3, 2)) for n in range(300)]))
c.plot([datetime.datetime(2024, 1, 1) + datetime.timedelta(hours=n) for n in range(300)], rng.random((300, 2)).tolist())`);
  const forms = JSON.stringify(document.calls).match(/"type":"(picks|pieces|rows|tuples)"/g);
  expect(new Set(forms).size).toBe(4);
  const [[recorded], [interpreted]] = [document, callsOnly(document)].map(
    (each) => replay(each).figures,
  );
  expect(interpreted.notices).toEqual([]);
  expect(paints(interpreted)).toEqual(mapValues(paints(recorded), (box) => near(box, 0.05)));
});

test("the original's renamed arguments are understood", () => {
  const [figure] = replay(readRecording(fixture('original.mpl'))).figures;
  expect(figure.notices).toEqual([]);
  expect(figure.marks.some((mark) => mark.type === 'paths' && mark.fill === '#ffffe0')).toBe(true);
  expect(figure.axes.get(1)!.y.scale.kind).toBe('log');
  expect(rows(figure)['density undefined'].slice(4)).toEqual([0.1875, 0.25, 0, 0.0625]);
});
