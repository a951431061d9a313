import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from '@jupyterlab/galata';
import {
  answerDialog,
  astropyRead,
  MIME_TYPE,
  onServer,
  Plot,
  readJson,
  runFromPalette,
  runNotebook,
} from './helpers';

const LOAD = '%load_ext mpltracker\nimport matplotlib.pyplot as plt';
const FLUX = [1 / 3, 0.1 + 0.2, 5, 7e-300, 9.000000000000002];
const CURVE = `plt.plot([1, 3, 5, 7, 9], [1 / 3, 0.1 + 0.2, 5.0, 7e-300, 9.000000000000002], "o-", label="target")
plt.axis([0, 10, 0, 10]); plt.xlabel("Time [s]"); plt.ylabel("Flux (Jy)"); plt.title("Light curve");`;
const MIDDLE = 'target Time 5 s Flux 5 Jy';
const TABLE = { Time: { unit: 's', values: [1, 3, 5, 7, 9] }, Flux: { unit: 'Jy', values: FLUX } };

test('a figure is one output with a recording and a PNG, and responds to the mouse', async ({
  page,
  tmpPath,
}) => {
  await runNotebook(page, tmpPath, [LOAD, CURVE, 'print("\\n" * 80)']);
  const plot = await new Plot(page).ready();
  await expect(page.locator('.jp-Cell').nth(1).locator('.jp-OutputArea-child')).toHaveCount(1);
  await page.notebook.save();
  const [output] = readJson(onServer(tmpPath, 'work.ipynb')).cells[1].outputs;
  expect(Object.keys(output.data).sort()).toEqual([MIME_TYPE, 'image/png', 'text/plain']);

  const [figure, toolbar] = [
    await plot.figure.boundingBox(),
    await plot.panel.getByRole('toolbar').boundingBox(),
  ];
  expect(toolbar!.y + toolbar!.height).toBeLessThanOrEqual(figure!.y);
  expect(await plot.hover(0.3, 0.03)).toBe('target Time 3 s Flux 0.3 Jy');

  // Until the plot has focus, the wheel scrolls the page.
  const before = figure!.y;
  await page.mouse.move(...(await plot.at(0.5, 0.5)));
  await page.mouse.wheel(0, 40);
  await expect.poll(async () => (await plot.figure.boundingBox())!.y).toBe(before - 40);
  expect(await plot.hover(0.9, 0.9)).toContain('Time 9');

  await page.mouse.move(...(await plot.at(0.5, 0.5)));
  await page.keyboard.down('Control');
  await page.mouse.wheel(0, -300);
  await page.keyboard.up('Control');
  await expect.poll(() => plot.hover(0.9, 0.9)).toBe('');
  await plot.press('Reset');
  expect(await plot.hover(0.9, 0.9)).toContain('Time 9');

  await plot.drag([0.3, 0.6], [0.5, 0.8]);
  expect(await plot.hover(0.7, 0.7)).toBe(MIDDLE);
  await page.mouse.dblclick(...(await plot.at(0.2, 0.8)));
  expect(await plot.hover(0.5, 0.5)).toBe(MIDDLE);

  await plot.drag([0.4, 0.8], [0.8, 0.4], true);
  expect(await plot.hover(0.25, 0.25)).toBe(MIDDLE);
  await expect(page.locator('.jp-Cell.jp-mod-multiSelected')).toHaveCount(0);
  await page.keyboard.press('0');
  await page.keyboard.press('ArrowUp');
  expect(await plot.hover(0.5, 0.4)).toBe(MIDDLE);
  await page.keyboard.press('0');

  await page.mouse.move(...(await plot.at(0.5, 0.5)));
  await page.mouse.wheel(0, -300);
  await expect.poll(() => plot.hover(0.9, 0.9)).toBe('');
  expect(await plot.hover(0.5, 0.5)).toBe(MIDDLE);
});

test('the toolbar saves the log and exports exact values, and asks before overwriting', async ({
  page,
  tmpPath,
}) => {
  await runNotebook(page, tmpPath, [LOAD, CURVE]);
  const plot = await new Plot(page).ready();
  await plot.press('Export ECSV');
  await expect(page.getByLabel('File name')).toHaveValue('Light_curve.ecsv');
  await answerDialog(page, 'Save');
  await expect(page.getByText('Saved Light_curve.ecsv')).toBeVisible();
  expect(astropyRead(onServer(tmpPath, 'Light_curve.ecsv'))).toEqual(TABLE);

  const log = onServer(tmpPath, 'kept.mpl');
  writeFileSync(log, 'precious');
  await plot.press('Save log (.mpl)');
  await answerDialog(page, 'Save', 'kept');
  await expect(page.getByText('kept.mpl already exists.')).toBeVisible();
  await answerDialog(page, 'Cancel');
  await expect(page.getByLabel('File name')).toHaveValue('kept.mpl');
  expect(readFileSync(log, 'utf8')).toBe('precious');
  await answerDialog(page, 'Save');
  await answerDialog(page, 'Overwrite');
  await expect(page.getByText('Saved kept.mpl')).toBeVisible();
  expect(readJson(log).calls.map(({ func }) => func)).toEqual([
    'figure',
    'plot',
    'axis',
    'xlabel',
    'ylabel',
    'title',
  ]);

  await plot.press('Export ECSV');
  const download = page.waitForEvent('download');
  await answerDialog(page, 'Download', 'mine.ecsv');
  expect((await download).suggestedFilename()).toBe('mine.ecsv');
  expect(astropyRead(await (await download).path())).toEqual(TABLE);
  expect(existsSync(onServer(tmpPath, 'mine.ecsv'))).toBe(false);

  await page.locator('.jp-DirListing-item', { hasText: 'kept.mpl' }).dblclick();
  expect(
    await new Plot(page, page.locator('.mpltracker-document .mpltracker-panel')).hover(0.5, 0.5),
  ).toBe(MIDDLE);
});

test('the cell toolbar, the palette and the context menu export too', async ({ page, tmpPath }) => {
  const start = 'import mpltracker, matplotlib.pyplot as plt\nmpltracker.start();';
  const two =
    'for k in (1, 2):\n    plt.figure(figsize=(3, 2))\n    plt.plot([1, 2], [k, 10 * k])\n    plt.show()';
  await runNotebook(page, tmpPath, [
    start,
    two,
    'plt.figure(figsize=(3, 2)); plt.bar(["a"], [7]);',
  ]);
  await expect(page.locator('.mpltracker-panel')).toHaveCount(3);
  const exportButton = page.locator('.jp-cell-toolbar [data-command="mpltracker:export-ecsv"]');
  await page.notebook.selectCells(0);
  await expect(
    page.locator('.jp-cell-toolbar [data-command="notebook:duplicate-below"]'),
  ).toBeVisible();
  await expect(exportButton).toBeHidden();

  await page.notebook.selectCells(1);
  await exportButton.click();
  await answerDialog(page, 'Save');
  await expect(page.getByText('Saved work_1.ecsv, work_2.ecsv')).toBeVisible();
  expect([1, 2].map((k) => astropyRead(onServer(tmpPath, `work_${k}.ecsv`)).y.values)).toEqual([
    [1, 10],
    [2, 20],
  ]);

  const second = await new Plot(page, page.locator('.mpltracker-panel').nth(1)).ready();
  await page.mouse.click(...(await second.at(0.5, 0.2)), { button: 'right' });
  await page.getByRole('menuitem', { name: 'Export Figure Data as ECSV' }).click();
  await answerDialog(page, 'Save', 'clicked');
  await expect(page.getByText('Saved clicked.ecsv')).toBeVisible();
  expect(astropyRead(onServer(tmpPath, 'clicked.ecsv')).y.values).toEqual([2, 20]);

  await page.notebook.selectCells(2);
  await runFromPalette(page, 'Save Figure Log');
  await answerDialog(page, 'Save', 'bars');
  await expect(page.getByText('Saved bars.mpl')).toBeVisible();
  expect(readJson(onServer(tmpPath, 'bars.mpl')).calls[1].func).toBe('bar');

  await runFromPalette(page, 'Export Data of All Figures');
  await page.getByLabel('Include work_1.ecsv').uncheck();
  await page.getByLabel('Include work_2.ecsv').uncheck();
  await answerDialog(page, 'Save');
  await expect(page.getByText('Saved work_3.ecsv')).toBeVisible();
  expect(astropyRead(onServer(tmpPath, 'work_3.ecsv'))).toEqual({
    x: { unit: null, values: ['a'] },
    y: { unit: null, values: [7] },
  });
});

test('an untrusted notebook shows interactive plots with no kernel', async ({ page, tmpPath }) => {
  await runNotebook(page, tmpPath, [
    LOAD,
    CURVE,
    'from IPython.display import HTML\nHTML("<script>window.trusted = true</script>done")',
  ]);
  await expect(page.locator('.jp-RenderedHTML')).toHaveText(/done/);
  await page.notebook.save();
  await page.evaluate(() => window.jupyterapp.serviceManager.sessions.shutdownAll());
  await page.notebook.close();
  expect(await page.evaluate(() => 'trusted' in window)).toBe(true);
  await page.evaluate(() => delete (window as any).trusted);
  // A change from outside breaks the notebook's signature.
  const notebook = readJson(onServer(tmpPath, 'work.ipynb'));
  notebook.cells[0].source.push('\n# from a stranger');
  writeFileSync(onServer(tmpPath, 'work.ipynb'), JSON.stringify(notebook));

  await page.locator('.jp-DirListing-item', { hasText: 'work.ipynb' }).click({ button: 'right' });
  await page.getByText('Open With', { exact: true }).click();
  await page.getByText('Notebook (no kernel)', { exact: true }).click();
  const plot = await new Plot(page).ready();
  await plot.drag([0.4, 0.8], [0.8, 0.4], true);
  expect(await plot.hover(0.25, 0.25)).toBe(MIDDLE);
  await expect(page.locator('.jp-RenderedHTML')).toHaveText(/done/);
  expect(await page.evaluate(() => 'trusted' in window)).toBe(false);
  expect(
    await page.evaluate(() => [...window.jupyterapp.serviceManager.sessions.running()].length),
  ).toBe(0);
});

test.describe('with the wheel set to need Ctrl', () => {
  test.use({ mockSettings: { 'mpltracker:plugin': { wheelZoom: 'ctrl' } } });

  test('focus is not enough', async ({ page, tmpPath }) => {
    await runNotebook(page, tmpPath, [LOAD, CURVE]);
    const plot = await new Plot(page).ready();
    await page.mouse.click(...(await plot.at(0.5, 0.5)));
    await page.mouse.wheel(0, -300);
    await plot.drag([0.3, 0.6], [0.2, 0.5]);
    expect(await plot.hover(0.8, 0.8)).toContain('Time 9');
  });
});
