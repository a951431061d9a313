import { centreOf, cornersOf } from '../../../src/figure/model';
import { Projection } from '../../../src/figure/projection';
import { coordinatesAt } from '../../../src/interaction/coordinates';
import { positionsOf } from '../../../src/interaction/linked-rows';
import { Navigation } from '../../../src/interaction/navigation';
import { selectWithin } from '../../../src/interaction/selection';
import { replay } from '../../../src/replay/replay';
import { python } from '../../support/python';
import { record } from '../../support/recordings';

const START = `import seaborn as sns, pandas as pd
table = pd.DataFrame(np.random.default_rng(0).normal(size=(40, 3)), columns=list("abc"), index=np.arange(40) * 3)
table.iloc[[2, 7], 1] = np.nan; table["kind"] = list("uv") * 20`;

function views(sources: string[]): Navigation[] {
  const documents = record(...sources.map((source) => `${START}\n${source}`));
  return documents.map((document) => new Navigation(replay(document).figures[0]));
}

/** Selects where x is above zero in the first panel of points, and gives each panel's rows. */
function selectedRows(view: Navigation): number[][] {
  const { figure } = view;
  const axes = figure.axes.get(figure.series.find(({ at, base }) => at && !base)!.axes)!;
  const left = new Projection(view).axis(axes.id, 'x').toPixel(0);
  selectWithin(view, axes, cornersOf([left, axes.box[1], axes.box[2], axes.box[3]]), false);
  return figure.series
    .map((series) => positionsOf(figure, series, view.selection!.all))
    .filter((rows) => rows.length);
}

test("panels of the same rows are linked, by the rows' positions in the user's table", () => {
  const [pairs, facets, unrelated] = views([
    'sns.pairplot(table, hue="kind", x_vars=["a", "c"], y_vars=["b", "c"], diag_kind=None)',
    'sns.relplot(table, x="a", y="b", col="kind")',
    'for ax, name in zip(plt.subplots(2)[1], "ac"): ax.plot(np.linspace(-1, 1, 40), table[name], "o")',
  ]).map(selectedRows);
  const expected = python<number[]>(
    'recordings.value_after',
    START,
    'np.flatnonzero((table.a > 0) & table.b.notna())',
  );
  expect(pairs).toEqual([expected, expected, expected, expected]);
  expect(facets).toEqual([expected.filter((row) => row % 2 === 0)]);
  expect(unrelated).toHaveLength(1);
});

test('coordinates read as the axes do', () => {
  const cases = {
    'plt.loglog(); plt.axis([1, 1e4, 1e-9, 1e-7])': '100 1.00e-08',
    'plt.plot(np.array(["2024-01-01", "2024-01-04"], "M8[D]"), [0, 1]); plt.gca().yaxis.set_major_formatter(plt.matplotlib.ticker.PercentFormatter(1))':
      '2024-01-02 12:00 50.0%',
    'sns.barplot(x=list("pqr"), y=[1, 2, 3]); plt.ylim(0, 4); plt.twinx().set_ylim(0, 800)':
      '≈ q 2.00 | 400',
    'plt.axis([-4, 0, 0, 3000]); plt.xticks([-4, -1.5, 0]); plt.yticks([0, 1400], ["0", "1.4"])':
      '-2.000 ≈ 1.4',
  };
  const texts = views(Object.keys(cases)).map((view) =>
    coordinatesAt(new Projection(view), centreOf(view.figure.axes.get(0)!.box))
      .map(([, value]) => value)
      .join(' '),
  );
  expect(texts).toEqual(Object.values(cases));
});
