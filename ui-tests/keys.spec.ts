/** Keys and the right click, inside a notebook. */
import { expect, test } from '@jupyterlab/galata';
import type { Page } from '@playwright/test';
import { onServer, Plot, readJson, runNotebook } from './helpers';

const CELLS = [
  '%load_ext mpltracker\nimport matplotlib.pyplot as plt',
  'plt.plot([1, 5, 9], "o-", label="a"); plt.plot([3, 2, 1], label="b"); plt.legend();',
  'last = 1',
];

const notebookState = (page: Page) =>
  page.evaluate(() => {
    const { content } = window.jupyterapp.shell.currentWidget as any;
    const cells = [...content.model.cells].map(
      (cell: any) => `${cell.type} ${cell.executionCount}`,
    );
    return { cells, active: content.activeCellIndex, mode: content.mode };
  });

async function keepsKeys(page: Page, file: string): Promise<void> {
  const plot = await new Plot(page).ready();
  await plot.click(0.5, 0.1);
  const before = await notebookState(page);
  await plot.keys(
    'ArrowDown',
    'ArrowUp',
    'ArrowUp',
    '0',
    '0',
    '1',
    '1',
    '3',
    'm',
    'x',
    'a',
    'b',
    'd',
    'd',
    'p',
    'j',
    'Enter',
    'Shift+M',
    'Control+Shift+ArrowUp',
  );
  await plot.press('Edit');
  await page.getByLabel('Marker').focus();
  await plot.keys('x');
  await page.getByRole('tab', { name: 'Edit', exact: true }).focus();
  await plot.keys('x', 'm', 'ArrowDown');
  expect(await notebookState(page)).toEqual(before);
  await expect(page.locator('.jp-Dialog')).toHaveCount(0);

  await page.evaluate(() =>
    (window.jupyterapp.shell.currentWidget as any).model.cells
      .get(2)
      .sharedModel.setSource('saved = 1'),
  );
  await plot.keys('Control+s');
  // The file may be half written, and an error would end `expect.poll` at once.
  await expect(() => expect(String(readJson(file).cells[2].source)).toBe('saved = 1')).toPass({
    timeout: 20_000,
  });
  await plot.keys('Escape', 'ArrowUp');
  await expect.poll(async () => (await notebookState(page)).active).toBe(0);
  await (await plot.ready()).click(0.5, 0.1);
  await plot.keys('Shift+Enter');
  await expect.poll(async () => (await notebookState(page)).active).toBe(2);
  await expect.poll(async () => (await notebookState(page)).cells[1]).not.toBe(before.cells[1]);
}

test('keys stay in the viewer, in JupyterLab', async ({ page, tmpPath }) => {
  await runNotebook(page, tmpPath, CELLS);
  await keepsKeys(page, onServer(tmpPath, 'work.ipynb'));
});

test('Notebook 7 keeps keys in the viewer too', async ({ page, tmpPath }) => {
  await runNotebook(page, tmpPath, CELLS);
  await new Plot(page).ready();
  await page.notebook.save();
  const classic = await page.context().newPage();
  await classic.goto(`/notebooks/${tmpPath}/work.ipynb`);
  await keepsKeys(classic, onServer(tmpPath, 'work.ipynb'));
});

test('a right click offers a group of our own, with Copy Image', async ({ page, tmpPath }) => {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await runNotebook(page, tmpPath, CELLS);
  const plot = await new Plot(page).ready();
  await page.mouse.click(...(await plot.at(0.5, 0.5)), { button: 'right' });
  const items = page.locator(
    '.lm-Menu-item:not(.lm-mod-hidden, .lm-mod-collapsed) .lm-Menu-itemLabel',
  );
  await expect(items.getByText('Copy Image')).toBeVisible();
  expect((await items.allTextContents()).join('\n').split('\n\n')).toContain(
    'Copy Image\nExport Figure Data as ECSV…\nSave Figure Log (.mpl)…\nReset Figure View',
  );
  await items.getByText('Copy Image').click();
  await expect(page.getByText('Copied.')).toBeVisible();
  const width = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read();
    return (await createImageBitmap(await item.getType('image/png'))).width;
  });
  expect(width).toBe(1280);
});
