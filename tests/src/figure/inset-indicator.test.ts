import { Projection } from '../../../src/figure/projection';
import { Navigation } from '../../../src/interaction/navigation';
import type { PathsMark } from '../../../src/recording/marks';
import { Session } from '../../../src/viewer/session';
import { record } from '../../support/recordings';

test("the box that marks an inset's limits stays on them through zooms and edits", async () => {
  const [document] = record(
    'ax = plt.axes(xlim=(0, 9), ylim=(0, 9)); ax.indicate_inset_zoom(ax.inset_axes((0.6, 0.6, 0.3, 0.3), xlim=(2, 4), ylim=(2, 4)))',
  );
  const session = await Session.open(document);
  for (const width of [2 / 3, 2 / 9]) {
    const [figure] = session.replayed.figures;
    const [outer, inset] = figure.axes.values();
    const navigation = new Navigation(figure);
    navigation.zoom(inset, 3, 450, 330);
    navigation.zoom(outer, 2, 200, 150);
    const projection = new Projection(navigation);
    const box = figure.marks.find(
      (mark): mark is PathsMark => mark.type === 'paths' && mark.outlines.x.follows?.length === 2,
    )!;
    const corners = projection.pixels(box.outlines.x, box.axes, 'x', 2);
    const { limits } = projection.axis(inset.id, 'x');
    expect(limits[1] - limits[0]).toBeCloseTo(width);
    for (const end of [0, 1])
      expect(projection.axis(outer.id, 'x').toValue(corners[end])).toBeCloseTo(limits[end], 2);
    await session.append(session.writerFor(figure).limits(projection));
  }
});
