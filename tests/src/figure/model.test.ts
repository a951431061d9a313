import { firstCalls } from '../../../src/figure/model';
import { replay } from '../../../src/replay/replay';
import { callsOnly, record } from '../../support/recordings';

const SOURCE =
  'plt.plot([1, 2, 3], [1, 10, 100], "--", label="a"); plt.plot([1, 3], [5, 50]); plt.bar([2], [30]); plt.legend(loc=2); plt.title("old")';

test('stepping shows the figure as it builds', () => {
  const [recorded] = record(SOURCE);
  for (const document of [recorded, callsOnly(recorded)]) {
    const [figure] = replay(document).figures;
    const steps = [1, 2, 4, 5].map((count) => firstCalls(figure, count));
    expect(steps.map(({ series, legends }) => [series.length, legends.length])).toEqual([
      [0, 0],
      [1, 0],
      [3, 0],
      [3, 1],
    ]);
  }
});
