import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@jupyterlab/galata';
import type { IJupyterLabPageFixture } from '@jupyterlab/galata';
import { python, ROOT } from '../tests/support/python';
import { answerDialog, astropyRead, onServer, Plot } from './helpers';

const ORIGINAL = readFileSync(path.join(ROOT, 'tests/fixtures/original.mpl'), 'utf8');

async function doubleClick(page: IJupyterLabPageFixture, name: string) {
  await page.filebrowser.refresh();
  await page.locator('.jp-DirListing-item', { hasText: name }).dblclick();
  await expect(page.locator('.lm-TabBar-tab.jp-mod-current')).toHaveText(name);
  return page.locator('.mpltracker-document:visible');
}

test("the original's files open from their calls alone, in any encoding", async ({
  page,
  tmpPath,
}) => {
  writeFileSync(onServer(tmpPath, 'old.mpl'), ORIGINAL);
  writeFileSync(onServer(tmpPath, 'WIDE.MPL'), `\ufeff${ORIGINAL}`, 'utf16le');
  const pictures: Buffer[] = [];
  for (const name of ['old.mpl', 'WIDE.MPL']) {
    const viewer = await doubleClick(page, name);
    const plot = new Plot(page, viewer.locator('.mpltracker-panel'), [0.125, 0.11, 0.4773, 0.88]);
    expect(await plot.hover(0.045, 0.955)).toBe('plot x 1 y 4.5');
    await expect(viewer.getByRole('alert')).toHaveCount(0);
    pictures.push(await plot.picture());
  }
  expect(pictures[1].equals(pictures[0])).toBe(true);
  expect(
    await page.evaluate(() => [...window.jupyterapp.serviceManager.kernels.running()].length),
  ).toBe(0);
});

test('a file with several figures shows and exports each', async ({ page, tmpPath }) => {
  python(
    'files.write_recording',
    'for k in (1, 2): plt.figure(figsize=(4, 3)); plt.plot([0, 5, 10], [0, 5 * k, 10 * k], "o"); plt.title(f"Run {k}")',
    onServer(tmpPath, 'runs.mpl'),
  );
  const panels = (await doubleClick(page, 'runs.mpl')).locator('.mpltracker-panel');
  await expect(panels).toHaveCount(2);
  expect(await new Plot(page, panels.nth(0)).hover(0.5, 0.5)).toBe('blue circles x 5 y 5');
  const second = new Plot(page, panels.nth(1));
  expect(await second.hover(0.5, 0.5)).toBe('blue circles x 5 y 10');
  const [shown, tab] = await Promise.all(
    [second.figure, page.locator('.mpltracker-document')].map((each) => each.boundingBox()),
  );
  expect(Math.max(shown!.width / tab!.width, shown!.height / tab!.height)).toBeGreaterThan(0.85);
  await second.press('Export ECSV');
  await answerDialog(page, 'Save');
  await expect(page.getByText('Saved Run_2.ecsv')).toBeVisible();
  expect(astropyRead(onServer(tmpPath, 'Run_2.ecsv')).y.values).toEqual([0, 10, 20]);
});

test('bad files get a message in place, and what is sound still shows', async ({
  page,
  tmpPath,
}) => {
  const files = {
    'cut.mpl': [ORIGINAL.slice(0, 300), /cut off/],
    'maple.mpl': ['f := proc(x) x^2 end proc;', /Maple program/],
    'unknown.mpl': [
      ORIGINAL.replace('"hist"', '"specgram"'),
      /Call 6 \(specgram\) cannot be replayed/,
    ],
  } as const;
  for (const [name, [text, message]] of Object.entries(files)) {
    writeFileSync(onServer(tmpPath, name), text);
    await expect((await doubleClick(page, name)).getByRole('alert')).toHaveText(message);
  }
  const plot = new Plot(
    page,
    page.locator('.mpltracker-panel:visible'),
    [0.125, 0.11, 0.4773, 0.88],
  );
  expect(await plot.hover(0.045, 0.955)).toBe('plot x 1 y 4.5');
});

test('an ECSV file opens as a table with its units', async ({ page, tmpPath }) => {
  python('tables.write_speeds', onServer(tmpPath, 'stars.ecsv'));
  const viewer = await doubleClick(page, 'stars.ecsv');
  await expect(viewer.locator('thead')).toHaveText(/speed.*name.*km \/ s float64.*string/);
  await expect(viewer.locator('tbody tr').nth(1).locator('td')).toHaveText(['0.25', '<b>a</b>']);
  await viewer.locator('.mpltracker-table').press('End');
  await expect(viewer.locator('tbody tr').last().locator('td').first()).toHaveText('1249.75');

  writeFileSync(
    onServer(tmpPath, 'bad.ecsv'),
    `${readFileSync(onServer(tmpPath, 'stars.ecsv'), 'utf8')}fast b\n`,
  );
  await expect((await doubleClick(page, 'bad.ecsv')).getByRole('alert')).toHaveText(
    /Line 5008: column "speed" cannot hold "fast"/,
  );
});

test.describe('with a language pack', () => {
  test.use({
    autoGoto: false,
    mockSettings: { '@jupyterlab/translation-extension:plugin': { locale: 'de_DE' } },
  });

  test('buttons and messages are translated', async ({ page, tmpPath }) => {
    const mpltracker = {
      '': { domain: 'mpltracker', language: 'de-DE', plural_forms: 'nplurals=2; plural=(n != 1);' },
      'Export ECSV': ['ECSV exportieren'],
      'The file is empty.': ['Die Datei ist leer.'],
    };
    await page.route('**/api/translations/de*', (route) =>
      route.fulfill({ json: { data: { mpltracker }, message: '' } }),
    );
    writeFileSync(onServer(tmpPath, 'old.mpl'), ORIGINAL);
    writeFileSync(onServer(tmpPath, 'empty.mpl'), '');
    await page.goto(`tree/${tmpPath}`);
    await expect((await doubleClick(page, 'old.mpl')).getByLabel('ECSV exportieren')).toBeVisible();
    await expect((await doubleClick(page, 'empty.mpl')).getByRole('alert')).toHaveText(
      'Die Datei ist leer.',
    );
  });
});
