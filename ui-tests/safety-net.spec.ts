import path from 'node:path';
import { expect, test } from '@jupyterlab/galata';
import { python, ROOT } from '../tests/support/python';
import { onServer, openFile, Plot, runNotebook } from './helpers';

test('a box plot that was saved without its boxes shows as its PNG', async ({ page, tmpPath }) => {
  python(
    'files.write_notebook',
    path.join(ROOT, 'tests/fixtures/version-2-lost-boxes.mpl'),
    onServer(tmpPath, 'old.ipynb'),
  );
  await openFile(page, `${tmpPath}/old.ipynb`);
  const [png, plot] = [page.getByAltText('The figure as matplotlib drew it'), new Plot(page)];
  await expect(png).toBeVisible();
  await expect(plot.figure).toBeHidden();
  await page.getByRole('button', { name: 'Show the interactive view' }).click();
  await plot.ready();
  await expect(png).toBeHidden();
  await expect(page.getByText('A part of this interactive view differs')).toBeVisible();
});

test("the inline back end's settings raise no alarm", async ({ page, tmpPath }) => {
  const draw = 'plt.bar([1, 2], [3, 4], hatch="o", label="a"); plt.legend(loc=(1.1, 0.5));';
  const settings = [
    'figure_formats = ["retina"]',
    'print_figure_kwargs = {"bbox_inches": None, "facecolor": "wheat", "dpi": 60}',
    'print_figure_kwargs = {"bbox_inches": "tight", "facecolor": "none"}',
  ];
  await page.setViewportSize({ width: 1200, height: 2400 });
  await runNotebook(page, tmpPath, [
    '%load_ext mpltracker\n%matplotlib inline\nimport matplotlib.pyplot as plt',
    ...settings.flatMap((setting) => [`%config InlineBackend.${setting}`, draw]),
  ]);
  await expect(page.locator('[data-likeness=alike]')).toHaveCount(settings.length);
});
