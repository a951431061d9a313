import { readRecording } from '../../../src/recording/read';
import { replay } from '../../../src/replay/replay';
import { fixture } from '../../support/fixtures';
import { record } from '../../support/recordings';

test('a box plot that was saved without its boxes says so, and joins no outliers', () => {
  const [figure] = replay(readRecording(fixture('version-2-lost-boxes.mpl'))).figures;
  const filled = figure.marks.filter((mark) => mark.type === 'paths' && mark.fill === '#3274a1');
  expect(filled).toHaveLength(1);
  expect(figure.notices).toEqual([
    { about: 'error', message: expect.stringContaining('boxes or bars are missing') },
  ]);
});

test('marks that rightly share their points are kept', () => {
  const documents = record(
    'import matplotlib.patheffects as pe\nplt.fill([0, 1, 1], [0, 0, 1], closed=False, path_effects=[pe.Stroke(), pe.Normal()])',
    'plt.errorbar([1, 2], [3, 4], 0.5, fmt="o-", capsize=3, solid_joinstyle="miter")',
    'plt.boxplot([[1, 2, 3, 9], [2, 3, 4]], patch_artist=True)',
  );
  expect(documents.flatMap((document) => replay(document).figures[0].notices)).toEqual([]);
});
