import { chooseTicks } from '../../../../src/figure/ticks/choose';
import type { RecordingDocument } from '../../../../src/recording/format';
import { replay } from '../../../../src/replay/replay';
import { python } from '../../../support/python';

interface Case {
  document: RecordingDocument;
  views: {
    limits: number[];
    offset: string;
    major: [number, string][];
    minor: [number, string][];
  }[];
}

const LINEAR =
  'c = rng.choice([0, 0, 1, -40, 2460000.5]) * rng.choice([1, 1e-9, 1e6]); w = (abs(c) or 1) * 10 ** rng.uniform(-6, 2); limits = c + w * rng.uniform(-1, 1, 2)';
const SMALL = 'limits = rng.uniform(-20, 20, 2)';
const LOG = 'limits = 10 ** (rng.uniform(-9, 9) + np.array([0, 10 ** rng.uniform(-1.3, 1.4)]))';
const SIGNED = 'limits = np.sinh(rng.uniform(-12, 12, 2))';
const DATES = 'limits = rng.uniform(-9000, 22000) + np.array([0, 10 ** rng.uniform(-5.5, 4.5)])';
const AXES = {
  linear: ['ax.minorticks_on()', LINEAR],
  'linear, in math': ['ax.ticklabel_format(useMathText=True, scilimits=(-2, 3))', LINEAR],
  'whole numbers': ['axis.set_major_locator(MaxNLocator(5, integer=True, prune="lower"))', SMALL],
  multiples: [
    'axis.set_major_locator(MultipleLocator(2.5)); axis.set_minor_locator(MultipleLocator(0.5))',
    SMALL,
  ],
  percent: ['axis.set_major_formatter(PercentFormatter(4))', SMALL],
  printf: ['axis.set_major_formatter(FormatStrFormatter("%.1f m"))', SMALL],
  'format string': ['axis.set_major_formatter("{x:,.2f}")', SIGNED],
  engineering: ['axis.set_major_formatter(EngFormatter("Hz"))', SIGNED],
  log: ['ax.set_xscale("log")', LOG],
  'log, base 2': ['ax.set_xscale("log", base=2)', LOG],
  symlog: ['ax.set_xscale("symlog")', SIGNED],
  asinh: ['ax.set_xscale("asinh")', SIGNED],
  logit: ['ax.set_xscale("logit")', 'limits = np.sort(1 / (1 + 10 ** rng.uniform(-5, 5, 2)))'],
  dates: ['ax.xaxis_date()', DATES],
  'dates in a zone': [
    'ax.xaxis_date("Asia/Kolkata")',
    'limits = rng.uniform(9000, 22000) + np.array([0, 10 ** rng.uniform(-4, 3)])',
  ],
  'concise dates': [
    'ax.xaxis_date(); axis.set_major_formatter(ConciseDateFormatter(axis.get_major_locator()))',
    DATES,
  ],
};

let cases: Record<string, Case>;

beforeAll(() => {
  cases = python(
    `
import warnings, numpy as np, matplotlib.pyplot as plt, mpltracker
from matplotlib.dates import ConciseDateFormatter
from matplotlib.ticker import *
warnings.simplefilter("ignore")
result = {}
for name, (prepare, pick) in given.items():
    rng = np.random.default_rng(7)
    ax = plt.figure().add_subplot()
    axis = ax.xaxis
    exec(prepare)
    views = []
    for _ in range(120):
        exec(pick)
        ax.set_xlim(*limits)
        view = {"limits": list(ax.get_xlim())}
        for tier, ticker in (("major", axis.major), ("minor", axis.minor)):
            values = axis.get_ticklocs(minor=tier == "minor")
            shares = ax.transLimits.transform(ax.transScale.transform(np.column_stack([values, values])))[:, 0]
            ticks = sorted(zip(values, ticker.formatter.format_ticks(values), shares))
            view[tier] = [[float(v), text] for v, text, share in ticks if -1e-10 <= share <= 1 + 1e-10]
        views.append({**view, "offset": axis.major.formatter.get_offset()})
    result[name] = {"views": views, "document": json.loads(mpltracker.save(figure=ax.figure))}`,
    AXES,
  );
});

test.each(Object.keys(AXES))("%s: new views get matplotlib's ticks and labels", (name) => {
  const { document, views } = cases[name];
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
  const document = python<RecordingDocument>(`
from programs import run
result = run("plt.plot([0, 10]); plt.gca().yaxis.set_major_formatter(lambda v, _: f'{v:.0f} km')")`);
  const [figure] = replay(document).figures;
  const { y } = figure.axes.get(0)!;
  const { values, labels } = chooseTicks(y, y.ticking!, [1.9, 4.1], figure.arrays).major;
  expect(values.filter((_, i) => labels[i])).toEqual([2, 3, 4]);
  expect(labels.filter(Boolean)).toEqual(['2 km', '3 km', '4 km']);
  expect(figure.notices).toEqual([
    { about: 'picture', message: expect.stringContaining('only some zoom levels') },
  ]);
});
