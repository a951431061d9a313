import { colorBytes, cssColor } from '../../../src/figure/colors';
import { groupsOf } from '../../../src/figure/items';
import type { Figure } from '../../../src/figure/model';
import { Hidden } from '../../../src/interaction/hidden';
import { replay } from '../../../src/replay/replay';
import { record } from '../../support/recordings';

const DATA = `import seaborn as sns, seaborn.objects as so, pandas as pd
sns.set_palette(["#ff0000", "#0000ff"]); n = np.arange(24.0)
d = pd.DataFrame({"x": n // 4, "y": n % 7, "g": list("ab") * 12, "f": list("aabb") * 6})
xy = dict(data=d, x="x", y="y")
`;
/** In each figure, the entry "a" is red and the entry "b" is blue. */
const FIGURES = [
  'sns.scatterplot(**xy, hue="g", style="f")',
  'sns.relplot(**xy, hue="g", col="f")',
  'sns.lineplot(**xy, hue="g")',
  'sns.lmplot(**xy, hue="g")',
  'sns.stripplot(**xy, hue="g")',
  'sns.pairplot(d, hue="g")',
  'sns.jointplot(**xy, hue="g")',
  'so.Plot(d, "x", "y", color="g").add(so.Lines()).scale(color=["#f00", "#00f"]).plot(pyplot=True)',
  'plt.bar([1, 2, 3], [1, 2, 3], color=["#f00", "#00f", "#f00"], label=["a", "b", "_"]); plt.legend()',
  'for k in "ab": plt.plot(n, label=k); plt.fill_between(n[::2], n[::2] + 9, n[::2] + 12, alpha=0.3)\nplt.legend()',
  'for ax in plt.subplots(2)[1]: ax.plot(np.c_[n, -n], label=["a", "b"])\nplt.figlegend(*ax.get_legend_handles_labels())',
];

/** How many red and blue items of the series are left to be painted. */
function redAndBlue(figure: Figure, { groups, remaining }: Hidden): number[] {
  const plotted = new Set(figure.series.flatMap(groupsOf));
  const colors = figure.marks.flatMap((mark) => {
    const { group = -1 } = mark;
    if (mark.type !== 'paths' || !plotted.has(group) || groups.has(group)) return [];
    const bytes = colorBytes(mark.fill ?? mark.stroke!.color, figure.arrays);
    return Array.from({ length: bytes.length / 4 }, (_, i) =>
      remaining.get(mark)?.[i] === 0 ? '' : cssColor(bytes, i).slice(0, 7),
    );
  });
  return ['#ff0000', '#0000ff'].map((color) => colors.filter((each) => each === color).length);
}

const documents = record(...FIGURES.map((source) => DATA + source));

test.each([...FIGURES.entries()])('an entry hides all of its colour and no other: %s %s', (n) => {
  const [figure] = replay(documents[n]).figures;
  const none = new Hidden(figure);
  const [red, blue] = redAndBlue(figure, none);
  const entry = figure.legends[0].entries.find(({ label }) => label === 'a')!;
  expect(Math.min(red, blue)).toBeGreaterThan(0);
  expect(redAndBlue(figure, none.toggled(entry))).toEqual([0, blue]);
  expect(redAndBlue(figure, none.isolated(entry))).toEqual([red, 0]);
  expect(redAndBlue(figure, none.isolated(entry).isolated(entry))).toEqual([red, blue]);
});
