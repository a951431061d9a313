/** The other places in Jupyter where an output can be. */
import { readFileSync } from 'node:fs';
import { expect, test } from '@jupyterlab/galata';
import { onServer, Plot, runNotebook } from './helpers';

const LOAD = '%load_ext mpltracker\nimport matplotlib.pyplot as plt';
const CURVE = 'plt.plot([1, 5, 9], [1, 5, 9], "o-", label="rise"); plt.axis([0, 10, 0, 10]);';
const MIDDLE = 'rise x 5 y 5';

async function zooms(plot: Plot): Promise<void> {
  await (await plot.ready()).drag([0.4, 0.8], [0.8, 0.4], true);
  expect(await plot.hover(0.25, 0.25)).toBe(MIDDLE);
}

for (const windowingMode of ['defer', 'full', 'contentVisibility']) {
  test.describe(windowingMode, () => {
    test.use({ mockSettings: { '@jupyterlab/notebook-extension:tracker': { windowingMode } } });

    test('a plot comes back into sight as it was left @slow', async ({ page, tmpPath }) => {
      await runNotebook(page, tmpPath, [LOAD, CURVE, ...Array(20).fill(`${'#\n'.repeat(20)}1`)]);
      const scrollTo = (cell: number) =>
        page.evaluate(
          (index) => (window.jupyterapp.shell.currentWidget as any).content.scrollToItem(index),
          cell,
        );
      await expect(page.getByText('[22]:').first()).toBeVisible();
      await scrollTo(1);
      const plot = new Plot(page);
      await zooms(plot);
      await plot.keys('Escape');
      const before = await plot.picture();
      await scrollTo(21);
      await expect(page.locator('.mpltracker-stage canvas')).toHaveCount(0);
      await scrollTo(1);
      expect((await plot.picture()).equals(before)).toBe(true);
    });
  });
}

test('a second view of an output is a plot of its own, in the dark theme too @slow', async ({
  page,
  tmpPath,
}) => {
  await runNotebook(page, tmpPath, [LOAD, CURVE]);
  await new Plot(page).ready();
  await page.theme.setDarkTheme();
  await page.notebook.selectCells(1);
  await page.evaluate(() =>
    window.jupyterapp.commands.execute('notebook:create-output-view').then(() => 0),
  );
  await page.setViewportSize({ width: 1400, height: 1600 });
  await zooms(new Plot(page, page.locator('.jp-LinkedOutputView .mpltracker-panel')));
  expect(await new Plot(page, page.locator('.jp-Notebook .mpltracker-panel')).hover(0.5, 0.5)).toBe(
    MIDDLE,
  );
});

test('a console shows plots @slow', async ({ page }) => {
  await page.evaluate(async (code) => {
    const options = { kernelPreference: { name: 'python3' }, activate: true };
    const panel: any = await window.jupyterapp.commands.execute('console:create', options);
    await panel.sessionContext.ready;
    await panel.console.inject(code);
  }, `${LOAD}\n${CURVE}`);
  await zooms(new Plot(page));
});

test("the user's own Bokeh keeps working beside ours @slow", async ({ page, tmpPath }) => {
  const own = 'own = figure(height=150); own.line([1, 2], [3, 4]); show(own)';
  const bokeh = `from bokeh.plotting import figure, output_notebook, show
from bokeh.resources import INLINE
output_notebook(INLINE, hide_banner=True); ${own}`;
  await runNotebook(page, tmpPath, [LOAD, bokeh, CURVE, own]);
  await page.waitForFunction(() => {
    const documents = (window as any).Bokeh?.documents ?? [];
    return documents.length === 2 && documents.every((each: any) => each.is_idle);
  });
  await zooms(new Plot(page));
});

test('Notebook 7 shows plots @slow', async ({ page, tmpPath }) => {
  await runNotebook(page, tmpPath, [LOAD, CURVE]);
  await new Plot(page).ready();
  await page.notebook.save();
  const classic = await page.context().newPage();
  await classic.goto(`/notebooks/${tmpPath}/work.ipynb`);
  await zooms(new Plot(classic));
});

test('a widget figure works as ever, and can be saved and shown', async ({ page, tmpPath }) => {
  await runNotebook(page, tmpPath, [
    `${LOAD}\n%matplotlib widget\nimport mpltracker`,
    `plt.figure(figsize=(3, 2)); ${CURVE}`,
    'mpltracker.show(mpltracker.save())',
    `%matplotlib inline\nplt.close("all"); ${CURVE}`,
  ]);
  const outputs = (cell: number) =>
    page.locator('.jp-Cell').nth(cell).locator('.jp-OutputArea-output');
  await expect(outputs(1).locator('.jupyter-matplotlib canvas').first()).toBeVisible();
  for (const cell of [2, 3])
    expect(await new Plot(page, outputs(cell).locator('.mpltracker-panel')).hover(0.5, 0.5)).toBe(
      MIDDLE,
    );
  await expect(page.locator('.jp-OutputArea-output')).toHaveCount(3);
});

test('BokehJS is loaded for the first figure, and never saved', async ({ page, tmpPath }) => {
  const scripts: Promise<string>[] = [];
  await page.route('**/lab/extensions/mpltracker/**', async (route) => {
    const response = await route.fetch();
    scripts.push(response.text());
    await route.fulfill({ response });
  });
  const hasBokeh = async () =>
    (await Promise.all(scripts)).some((text) => text.includes('bk-layer'));
  await page.reload();
  await runNotebook(page, tmpPath, [LOAD]);
  expect([scripts.length > 0, await hasBokeh()]).toEqual([true, false]);
  await page.notebook.addCell('code', CURVE);
  await page.notebook.runCell(1, true);
  await new Plot(page).ready();
  expect(await hasBokeh()).toBe(true);
  await page.notebook.save();
  expect(readFileSync(onServer(tmpPath, 'work.ipynb'), 'utf8')).not.toContain('bk-layer');
});
