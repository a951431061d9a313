import { Projection } from '../../../src/figure/projection';
import { inspect, inViewTest } from '../../../src/interaction/inspect';
import { Navigation } from '../../../src/interaction/navigation';
import { replay } from '../../../src/replay/replay';
import { tidyTable } from '../../../src/tables/tidy';
import { record } from '../../support/recordings';
import { columnsOf } from '../../support/tables';

test('the zoomed range keeps the points and cells that are in view', () => {
  const figures = record(
    'plt.plot(np.arange(11), np.arange(11)); plt.axis([0, 10, 0, 10])',
    'plt.imshow(np.arange(16).reshape(4, 4))',
  ).map((document) => replay(document).figures[0]);
  const [line, image] = figures.map((figure) => {
    const navigation = new Navigation(figure);
    const axes = figure.axes.get(0)!;
    navigation.zoom(axes, 2, (axes.box[0] + axes.box[2]) / 2, (axes.box[1] + axes.box[3]) / 2);
    return columnsOf(
      tidyTable(figure, { keep: ({ source }) => inViewTest(new Projection(navigation), source) }),
    );
  });
  expect(line.x).toEqual([3n, 4n, 5n, 6n, 7n]);
  expect(image).toEqual({ x: [1n, 2n, 1n, 2n], y: [1n, 1n, 2n, 2n], value: [5n, 6n, 9n, 10n] });
});

test('a pointer inside a shape finds its value, and none in a hole', () => {
  const [figure] = replay(
    record(`
from matplotlib.collections import PatchCollection
from matplotlib.patches import PathPatch, Polygon
from matplotlib.path import Path
square = lambda a, b: Path([(a, a), (b, a), (b, b), (a, b), (a, a)], closed=True)
ring = PathPatch(Path.make_compound_path(square(0, 6), square(2, 4)))
plt.gca().add_collection(PatchCollection([ring, Polygon([(7, 0), (10, 0), (10, 9)])], array=[1.5, 2.5]))
plt.axis([0, 10, 0, 10])`)[0],
  ).figures;
  const projection = new Projection(new Navigation(figure));
  const { value } = columnsOf(tidyTable(figure));
  const at = (x: number, y: number) =>
    value[
      inspect(projection, projection.axis(0, 'x').toPixel(x), projection.axis(0, 'y').toPixel(y), 9)
        ?.row ?? -1
    ];
  expect([at(1, 3), at(3, 3), at(9, 2), at(7.5, 8)]).toEqual([1.5, undefined, 2.5, undefined]);
});
