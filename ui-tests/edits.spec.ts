/** Edits and pins last, in a .mpl file and in a notebook's output. */
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jupyterlab/galata';
import type { Page } from '@playwright/test';
import { python, ROOT } from '../tests/support/python';
import {
  answerDialog,
  MIME_TYPE,
  onServer,
  openFile,
  Plot,
  readJson,
  runNotebook,
} from './helpers';

const DRAW = 'plt.plot([1, 5, 9], [1, 5, 9], "o-"); plt.axis([0, 10, 0, 10]); plt.title("First");';

const execute = (page: Page, command: string) =>
  page.evaluate((id) => void window.jupyterapp.commands.execute(id), command);
const currentTab = (page: Page) => page.locator('.lm-DockPanel .lm-TabBar-tab.jp-mod-current');
const shownPlot = (page: Page) => new Plot(page, page.locator('.mpltracker-panel:visible').first());

/** The title and the annotations that matplotlib draws from a saved recording. */
function textsIn(load: unknown): string[] {
  return python('files.title_and_texts', load);
}

async function retitle(page: Page, title: string): Promise<void> {
  const plot = await shownPlot(page).ready();
  await plot.press('Edit');
  await plot.panel.getByLabel('Title', { exact: true }).fill(title);
  await page.keyboard.press('Enter');
  await expectTitle(page, title);
}

function expectTitle(page: Page, title: string): Promise<void> {
  return expect(shownPlot(page).figure).toHaveAttribute('aria-label', new RegExp(title));
}

function errorsLogged(page: Page): string[] {
  const errors: string[] = [];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', ({ message }) => errors.push(message));
  return errors;
}

async function openSaved(page: Page, folder: string): Promise<string> {
  const file = onServer(folder, 'one.mpl');
  python('files.write_recording', DRAW, file);
  await openFile(page, `${folder}/one.mpl`);
  await shownPlot(page).ready();
  return file;
}

test('an edited file is saved, reloaded and saved under another name', async ({
  page,
  tmpPath,
}) => {
  const file = await openSaved(page, tmpPath);
  await retitle(page, 'Second');
  await expect(currentTab(page)).toHaveClass(/jp-mod-dirty/);
  await shownPlot(page).click(0.2, 0.8);
  await page.keyboard.press('ControlOrMeta+s');
  await expect(currentTab(page)).not.toHaveClass(/jp-mod-dirty/);
  expect(textsIn(file)).toEqual(['Second']);

  await retitle(page, 'Third');
  await execute(page, 'docmanager:reload');
  await answerDialog(page, 'Reload');
  await expectTitle(page, 'Second');
  await expect(currentTab(page)).not.toHaveClass(/jp-mod-dirty/);

  await retitle(page, 'Fourth');
  await execute(page, 'docmanager:save-as');
  await page.locator('.jp-Dialog input').fill(`${tmpPath}/two.mpl`);
  await answerDialog(page, 'Save');
  await expect(page.locator('.lm-TabBar-tab', { hasText: 'two.mpl' })).toBeVisible();
  expect([textsIn(file), textsIn(onServer(tmpPath, 'two.mpl'))]).toEqual([['Second'], ['Fourth']]);
});

test('closing an edited file asks first', async ({ page, tmpPath }) => {
  const file = await openSaved(page, tmpPath);
  await retitle(page, 'Second');
  await execute(page, 'application:close');
  await page.locator('.jp-Dialog').getByText('Save', { exact: true }).click();
  await expect(page.locator('.mpltracker-document')).toHaveCount(0);
  expect(textsIn(file)).toEqual(['Second']);
  await openFile(page, `${tmpPath}/one.mpl`);
  await expectTitle(page, 'Second');
});

test('Save log over the open file keeps the edit, and a new name logs no error', async ({
  page,
  tmpPath,
}) => {
  const file = await openSaved(page, tmpPath);
  const errors = errorsLogged(page);
  await retitle(page, 'Second');
  await shownPlot(page).press('Save log (.mpl)');
  await answerDialog(page, 'Save', 'copy.mpl');
  await expect(page.getByText('Saved copy.mpl')).toBeVisible();
  await shownPlot(page).press('Save log (.mpl)');
  await answerDialog(page, 'Save', 'one.mpl');
  await answerDialog(page, 'Overwrite');
  await expect(currentTab(page)).not.toHaveClass(/jp-mod-dirty/);
  await expectTitle(page, 'Second');
  await page.evaluate(() => window.jupyterapp.commands.execute('docmanager:save'));
  expect([textsIn(file), errors]).toEqual([['Second'], []]);
});

test.describe('with autosave', () => {
  test.use({
    mockSettings: { '@jupyterlab/docmanager-extension:plugin': { autosaveInterval: 1 } },
  });

  test('only an edit rewrites a file, and undoing it restores every byte', async ({
    page,
    tmpPath,
  }) => {
    const file = onServer(tmpPath, 'old.mpl');
    const original = readFileSync(path.join(ROOT, 'tests/fixtures/original.mpl'), 'utf8');
    writeFileSync(file, original);
    const { mtimeMs } = statSync(file);
    await openFile(page, `${tmpPath}/old.mpl`);
    await (await shownPlot(page).ready()).drag([0.1, 0.2], [0.3, 0.7], true);
    await page.waitForTimeout(2500);
    expect(statSync(file).mtimeMs).toBe(mtimeMs);
    await retitle(page, 'Second');
    await expect.poll(() => readFileSync(file, 'utf8')).toContain('Second');
    await shownPlot(page).press('Undo');
    await expect.poll(() => readFileSync(file, 'utf8')).toBe(original);
  });
});

test('edits and pins in an output survive moving the cell, saving and reopening', async ({
  page,
  tmpPath,
}) => {
  const noise = 'plt.plot(np.random.default_rng(0).random(20_000) - 5)';
  await runNotebook(page, tmpPath, [
    '%load_ext mpltracker\nimport matplotlib.pyplot as plt, numpy as np',
    `${noise}; ${DRAW}`,
    'from IPython.display import HTML\nHTML("<script>document.body.dataset.trusted = Date.now()</script>")',
  ]);
  const file = onServer(tmpPath, 'work.ipynb');
  const saved = async () => {
    await page.evaluate(() => window.jupyterapp.commands.execute('docmanager:save'));
    return readJson(file).cells.flatMap(({ outputs }) => outputs)[0].data[MIME_TYPE];
  };
  await expect(page.locator('body')).toHaveAttribute('data-trusted');
  await saved();
  await expect(currentTab(page)).not.toHaveClass(/jp-mod-dirty/);
  const [size, errors] = [statSync(file).size, errorsLogged(page)];

  await retitle(page, 'Second');
  await expect(currentTab(page)).toHaveClass(/jp-mod-dirty/);
  await shownPlot(page).click(0.2, 0.8);
  await shownPlot(page).click(0.5, 0.5);
  await expect.poll(async () => textsIn(await saved())).toEqual(['Second', 'x = 5\ny = 5']);
  await execute(page, 'notebook:move-cell-up');
  await expect(page.locator('.jp-Cell').first().locator('.mpltracker-panel')).toBeVisible();
  await expectTitle(page, 'Second');
  expect(textsIn(await saved())).toEqual(['Second', 'x = 5\ny = 5']);
  expect(statSync(file).size).toBeLessThan(size + 2000);
  expect(errors).toEqual([]);

  await execute(page, 'application:close');
  await expect(page.locator('.jp-Notebook')).toHaveCount(0);
  await page.evaluate(() => delete document.body.dataset.trusted);
  await openFile(page, `${tmpPath}/work.ipynb`);
  await expectTitle(page, 'Second');
  // Only a trusted notebook runs the script in its last output.
  await expect(page.locator('body')).toHaveAttribute('data-trusted');
  await expect(page.locator('.mpltracker-viewer')).toHaveAttribute('data-likeness', 'alike');
  const plot = await shownPlot(page).ready();
  await plot.click(0.2, 0.8);
  await plot.click(0.5, 0.5);
  await expect.poll(async () => textsIn(await saved())).toEqual(['Second']);
});
