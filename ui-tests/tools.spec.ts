/** The toolbar, selections, pins and saved pictures, on a plain page. */
import { readFileSync } from 'node:fs';
import { expect, test } from '@playwright/test';
import { python } from '../tests/support/python';
import { astropyRead, openPage, Plot } from './helpers';

const POINTS =
  'plt.plot([1, 3, 5, 7, 9], [2, 8, 5, 3, 9], "o", label="$5 a"); plt.axis([0, 10, 0, 10])';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

async function copiedSelection(plot: Plot): Promise<string> {
  await plot.press('Copy Selection');
  return plot.page.evaluate(() => navigator.clipboard.readText());
}

test('box zoom, back and forward, with the coordinates shown', async ({ page }) => {
  const plot = await openPage(page, POINTS);
  const placed = await plot.figure.boundingBox();
  const middle = async () => {
    await plot.hover(0.5, 0.5);
    const text = await plot.panel.locator('.mpltracker-coordinates').textContent();
    return text!.match(/[\d.]+/g)!.map((number) => Math.round(Number(number)));
  };
  await plot.press('Box zoom');
  await plot.drag([0.1, 0.6], [0.5, 0.99]);
  await plot.keys('p');
  await plot.drag([0.75, 0.5], [0.25, 0.5]);
  expect(await middle()).toEqual([5, 8]);
  await plot.press('Back');
  expect(await middle()).toEqual([3, 8]);
  await plot.keys('[');
  expect(await middle()).toEqual([5, 5]);
  await expect(page.getByLabel('Back')).toHaveAttribute('aria-disabled', 'true');
  await plot.press('Forward');
  expect(await middle()).toEqual([3, 8]);
  await plot.press('Help');
  await expect(page.getByRole('dialog')).toContainText('Shift-drag');
  await plot.keys('Escape');
  await expect(page.getByRole('button', { name: 'Help' })).toBeFocused();
  expect(await plot.figure.boundingBox()).toEqual(placed);
});

test('the table, the export and the clipboard follow a selection', async ({ page }) => {
  const plot = await openPage(page, POINTS);
  const before = await plot.picture();
  await plot.press('Box select');
  await plot.drag([0.2, 0.4], [0.6, 0.9]);
  expect(await copiedSelection(plot)).toBe('[1, 2]');
  expect((await plot.picture()).equals(before)).toBe(false);
  await plot.press('Lasso select');
  await page.keyboard.down('Shift');
  await page.mouse.move(...(await plot.at(0.02, 0.1)));
  await page.mouse.down();
  for (const [x, y] of [
    [0.95, 0.1],
    [0.95, 0.99],
    [0.8, 0.99],
    [0.8, 0.25],
    [0.02, 0.25],
  ])
    await page.mouse.move(...(await plot.at(x, y)));
  await page.mouse.up();
  await page.keyboard.up('Shift');
  expect(await copiedSelection(plot)).toBe('[0, 1, 2, 4]');
  expect(astropyRead(await plot.saved('Export ECSV')).y.values).toEqual([2, 8, 5, 9]);
  await plot.press('Data');
  await expect(page.getByRole('status')).toHaveText('4 selected rows');
  await plot.press('Clear');
  await expect(page.getByRole('status')).toHaveText('5 rows');
  expect((await plot.picture()).equals(before)).toBe(true);
});

test('the keyboard alone reads, selects and pins points', async ({ page }) => {
  const plot = await openPage(page, POINTS);
  await plot.keys('Tab', '.', '.', 'Space', '.', '.', 'Space', ',');
  await expect(page.getByRole('tooltip')).toContainText(/x5y5/);
  await plot.keys('Enter');
  await plot.press('Calls');
  await expect(page.locator('.mpltracker-calls')).toContainText('annotate');
  expect(await copiedSelection(plot)).toBe('[1, 3]');
});

for (const hasOutputs of [true, false]) {
  test(`a pin is a call that is saved, rebuilt and undone, ${hasOutputs ? 'with' : 'without'} outputs`, async ({
    page,
  }) => {
    const plot = await openPage(page, POINTS, hasOutputs);
    const pins = async () => python('files.pins', await plot.saved('Save log (.mpl)'));
    const before = await plot.picture();
    await plot.click(0.5, 0.5);
    await plot.click(0.3, 0.8);
    await page.mouse.dblclick(...(await plot.at(0.7, 0.3)));
    await page.waitForTimeout(450);
    expect(await pins()).toEqual([['\\$5 a\nx = 3\ny = 8', [3, 8]]]);
    expect((await plot.picture()).equals(before)).toBe(false);
    await plot.click(0.3, 0.8);
    await plot.click(0.3, 0.8);
    await plot.keys('Escape');
    expect((await plot.picture()).equals(before)).toBe(true);
    await plot.press('Edit');
    await plot.press('Undo');
    await expect.poll(async () => (await plot.picture()).equals(before)).toBe(false);
  });
}

test('a view is saved as vectors, or as pixels of a chosen resolution', async ({ page }) => {
  const markup = '</text><script>&"\\x01';
  const plot = await openPage(page, `${POINTS}; plt.title('${markup}'); plt.bar(5, 4, hatch="/")`);
  const svg = await plot.saved('Save SVG');
  await plot.press('Picture or code');
  await page.getByLabel('Resolution').selectOption('300 dpi');
  const facts = python<any>('files.svg_and_png', svg, await plot.saved('Save PNG'));
  expect(facts[0].join(' ')).toBe('clipPath defs desc g path pattern svg text use');
  expect(facts[1]).toContain('</text><script>&"\ufffd');
  expect(facts.slice(2)).toEqual([[1920, 1440], 300]);
  expect(readFileSync(svg, 'utf8')).toContain('width="460.8pt"');
});

test('coordinates are whole beside the icons of a narrow figure, and move nothing', async ({
  page,
}) => {
  const plot = await openPage(
    page,
    'plt.figure(figsize=(4.2, 3)); plt.plot([1e6, 2e6], [-3e6, -4e6])',
  );
  const before = await plot.figure.boundingBox();
  await plot.hover(0.5, 0.9);
  const icons = (await plot.panel.getByRole('toolbar').boundingBox())!;
  const parts = await plot.panel.locator('.mpltracker-coordinates > *').all();
  expect(parts).toHaveLength(2);
  for (const part of parts) {
    const { x, width } = (await part.boundingBox())!;
    expect(x + width).toBeLessThanOrEqual(icons.x);
  }
  expect(await plot.figure.boundingBox()).toEqual(before);
});
