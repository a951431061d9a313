import { Projection } from '../../../../src/figure/projection';
import { visibleMarks } from '../../../../src/figure/scene';
import { typefaceFor } from '../../../../src/figure/text/font';
import { layOutText } from '../../../../src/figure/text/layout';
import { Navigation } from '../../../../src/interaction/navigation';
import type { TextMark } from '../../../../src/recording/marks';
import { replay } from '../../../../src/replay/replay';
import { record } from '../../../support/recordings';

const TIGHT = 'plt.figure(layout="constrained"); plt.plot([0, 8])';

test.each(record(TIGHT, `${TIGHT}; plt.ylabel("Flux")`))(
  'tick labels stay between their Axes and its label or the edge, at any zoom',
  (document) => {
    const [figure] = replay(document).figures;
    const navigation = new Navigation(figure);
    const startOf = ({ at }: TextMark) => figure.arrays.floats(at.x.offset!)[0];
    for (const width of [1, 0.1, 0.01, 1e-3]) {
      navigation.setLimits(figure.axes.get(0)!, 'y', [-4.3, width - 4.3]);
      const texts = visibleMarks(new Projection(navigation), fail).filter((m) => m.type === 'text');
      const ticks = texts.find(({ at, layout }) => layout && at.y.data !== undefined)!;
      const label = texts.find(({ labels }) => labels === 'y');
      const { strings, size, angle = 0, layout } = ticks;
      const typeface = typefaceFor(layout!, figure.properties, figure.arrays);
      const lefts = strings.map(
        (text) => layOutText(text, size, angle, layout!, typeface).bounds[0],
      );
      // The label is turned, so its descenders reach to the right of its baseline.
      const wall = label ? startOf(label) + 0.24 * label.size : 0;
      expect(startOf(ticks) + Math.min(...lefts)).toBeGreaterThanOrEqual(wall - 1e-6);
      expect(strings.filter(Boolean).length).toBeGreaterThan(2);
    }
  },
);

function fail(problem: string): never {
  throw new Error(problem);
}
