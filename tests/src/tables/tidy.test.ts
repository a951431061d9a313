import type { RecordingDocument } from '../../../src/recording/format';
import { readRecording } from '../../../src/recording/read';
import { replay } from '../../../src/replay/replay';
import { readEcsv, writeEcsv } from '../../../src/tables/ecsv';
import { nameSeries } from '../../../src/tables/naming';
import { tidyTable } from '../../../src/tables/tidy';
import { fixture } from '../../support/fixtures';
import { python } from '../../support/python';
import { callsOnly, record } from '../../support/recordings';
import { columnsOf } from '../../support/tables';

const tableOf = (document: RecordingDocument) => tidyTable(replay(document).figures[0]);

/** A document for each figure. */
const figuresOf = (document: RecordingDocument): RecordingDocument[] =>
  replay(document).figures.map(({ id }) => ({
    ...document,
    calls: document.calls.map((call) => ({
      ...call,
      outputs: call.outputs?.filter(({ figure = 0 }) => figure === id),
    })),
  }));

const FIGURES = [
  'plt.plot(np.float32([0.1, 1e-40, np.inf]), np.array([2**63 - 1, -5, 0])); plt.plot([0.5], [0.25])',
  'plt.plot(np.ma.array([1.0, np.nan, 3], mask=[0, 0, 1]), [True, False, True], label=" λ\\n#"); plt.plot(np.uint64([2**64 - 1]), [1])',
  'plt.bar(["#a", " b ", "é"], [1, 2, 3], yerr=[[1, 1, 1], [2, 2, 2]]); plt.ylabel("Mass [kg]"); plt.twinx().plot([1, 2]); plt.ylabel("Mass [g]")',
  'plt.plot(np.array(["1969-12-31T23:59:59.999999999", "NaT", "2024-02-29"], "M8[ns]"), np.array([1, 2, 3], "m8[ms]"))',
  'import pandas as pd; pd.DataFrame({"a": [1.5, 2], "b": [3, 4]}, pd.date_range("2021-03-28", periods=2, tz="Europe/Paris")).plot(x_compat=True, title="T")',
  'import astropy.units as u; plt.errorbar([1, 2] * u.km, [3, 4] * u.Jy, [0.1, 0.2] * u.Jy); plt.plot([5] * u.m, [6] * u.Jy)',
  'import astropy.units as u, astropy.visualization as v\nwith v.quantity_support(): plt.plot([1, 2] * u.km, [3, 4] * u.Jy)',
  'a, b = plt.subplots(1, 2)[1]; plt.colorbar(a.imshow(np.arange(6, dtype="u1").reshape(2, 3)), label="T (K)"); b.boxplot([[1, 2, 3, 40]]); b.set_title("box")',
  'import seaborn as sns; sns.scatterplot({"x": [1, 2], "y": [3, 4], "k": ["p", "q"]}, x="x", y="y", hue="k")',
  'import seaborn as sns; sns.catplot({"d": list("abab"), "v": [1, 2, 4, 8], "k": list("ppqq")}, x="d", y="v", hue="k", col="k", kind="bar")',
  'plt.plot([1, 2], [0.1, 0.2], label="Hα"); plt.fill_between([1, 2], 0, 1); plt.twinx().plot([1.5]); plt.xticks([1, 2], ["a", "b"]); plt.xlabel("k")',
];

test('Python and TypeScript export the same table', () => {
  const random = python<RecordingDocument[]>(
    'recordings.of_random_programs',
    Array.from({ length: 15 }, (_, n) => 1000 + n),
  );
  const released = ['version-1.mpl', 'version-1-axes.mpl'].flatMap((name) =>
    figuresOf(readRecording(fixture(name))),
  );
  const documents = [...record(...FIGURES), ...random, ...released];
  const texts = python<string[]>(
    'tables.exported_like',
    documents.map((document) => [document, writeEcsv(tableOf(document))]),
  );
  documents.forEach((document, i) => {
    const [ours, theirs] = [readEcsv(writeEcsv(tableOf(document))), readEcsv(texts[i])];
    expect([theirs.columns, theirs.meta, columnsOf(theirs)]).toEqual([
      ours.columns,
      ours.meta,
      columnsOf(ours),
    ]);
  });
});

test('a table is tidy, exact, and keeps units apart', () => {
  const [lone, wide, , masses] = record('plt.plot([1, 2], [0.1, 3])', ...FIGURES.slice(0, 3)).map(
    tableOf,
  );
  expect(columnsOf(lone)).toEqual({ x: [1n, 2n], y: [0.1, 3] });
  expect(columnsOf(wide)).toEqual({
    series: ['plot', 'plot', 'plot', 'plot 2'],
    x: [Math.fround(0.1), Math.fround(1e-40), Infinity, 0.5],
    y: [2n ** 63n - 1n, -5n, 0n, null],
    y_2: [null, null, null, 0.25],
  });
  expect(
    masses.columns
      .filter(({ name }) => /^Mass(_2)?$/.test(name))
      .map(({ unit, description }) => [unit, description]),
  ).toEqual([
    ['kg', 'Mass [kg]'],
    ['g', 'Mass [g]'],
  ]);
});

test('calls alone gain the categories and percentages of their ticks', () => {
  const [document] = record(
    'import matplotlib.ticker as t; plt.bar([-0.2, 0.8], [0.07, 0.5], 0.4); plt.xticks([0, 1], ["a", "b"]); plt.gca().yaxis.set_major_formatter(t.PercentFormatter(1))',
  );
  expect(columnsOf(tableOf(callsOnly(document)))).toEqual({ x: ['a', 'b'], y: [7, 50] });
});

test('contour lines can be chosen, from outputs and from calls alone', () => {
  const [document] = record('plt.contour([0, 1, 2], [0, 1], [[0, 4, 0]] * 2, levels=[1])');
  for (const each of [document, callsOnly(document)]) {
    const [figure] = replay(each).figures;
    const series = nameSeries(figure).filter(({ name }) => name === 'contour lines');
    const { level, part, x } = columnsOf(tidyTable(figure, { series }));
    expect([level, part, x.sort()]).toEqual([
      [1, 1, 1, 1],
      [0n, 0n, 1n, 1n],
      [0.25, 0.25, 1.75, 1.75],
    ]);
  }
});

test('the reader can rename a column and set or clear its unit', () => {
  const [figure] = replay(record('plt.plot([1], [2]); plt.ylabel("Mass (kg)")')[0]).figures;
  const columns = (changes: [string, object][]) =>
    tidyTable(figure, { changes: new Map(changes) }).columns.map(({ name, unit }) => [name, unit]);
  expect(
    columns([
      ['x', { name: 'Speed', unit: 'km/h' }],
      ['Mass', { unit: '' }],
    ]),
  ).toEqual([
    ['Speed', 'km h-1'],
    ['Mass', undefined],
  ]);
  expect(() => columns([['x', { name: 'Mass' }]])).toThrow('Two columns are named "Mass".');
});
