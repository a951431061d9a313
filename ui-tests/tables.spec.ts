import { readFileSync } from 'node:fs';
import { expect, test } from '@jupyterlab/galata';
import { python } from '../tests/support/python';
import { answerDialog, astropyRead, onServer, Plot, runNotebook } from './helpers';

const LOAD = '%load_ext mpltracker\nimport mpltracker, matplotlib.pyplot as plt, seaborn as sns';
const BARS = `tips = {"day": ["Fri", "Sat"] * 4, "sex": list("FFFFMMMM"), "tip": [1, 4, 3, 6, 2, 7, 4, 9]}
sns.barplot(tips, x="day", y="tip", hue="sex", errorbar=("pi", 100))
plt.ylim(0, 10); mpltracker.write_data_table(None, "python.ecsv")`;

test("a grouped seaborn bar tells its meaning, and the browser's table is Python's", async ({
  page,
  tmpPath,
}) => {
  await runNotebook(page, tmpPath, [LOAD, BARS]);
  const plot = await new Plot(page).ready();
  expect(await plot.hover(0.85, 0.4)).toBe('M sex M day Sat tip 8.0 tip_low 7.0 tip_high 9.0');
  await plot.press('Export ECSV');
  await answerDialog(page, 'Save', 'browser');
  await expect(page.getByText('Saved browser.ecsv')).toBeVisible();
  const [ours, theirs] = ['browser', 'python'].map((name) =>
    readFileSync(onServer(tmpPath, `${name}.ecsv`), 'utf8'),
  );
  expect(ours).toBe(theirs);

  // A key hides its bars and their error bars.
  await page.mouse.click(...(await plot.at(0.5, 0.98)));
  await page.keyboard.press('2');
  expect(await plot.hover(0.85, 0.4)).toBe('');
});

test('the Data tab explains a position, takes names and units, and serves spreadsheets', async ({
  page,
  tmpPath,
  context,
}) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await runNotebook(page, tmpPath, [
    LOAD,
    'plt.plot([1.5, 40.25], [0.1 + 0.2, 2]); plt.xticks([1, 32], ["Jan", "Feb"]); plt.xlabel("Month");',
  ]);
  const plot = await new Plot(page).ready();
  await plot.press('Data');
  await expect(plot.panel.getByText('x_position: The place along the axis.')).toBeVisible();
  await plot.panel.getByText('Rename columns and set units').click();
  await plot.panel.getByLabel('Name of x_position').fill('');
  await page.keyboard.type('day of year');
  await plot.panel.getByLabel('Unit of x_position').fill('days');

  await plot.press('Copy Table');
  await expect(plot.panel.getByText('Copied 2 rows.')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    'day of year [d]\ty\n1.5\t0.30000000000000004\n40.25\t2\n',
  );

  await plot.panel.getByLabel('Format').selectOption('xlsx');
  await plot.press('Export');
  await answerDialog(page, 'Save', 'sheet');
  await expect(page.getByText('Saved sheet.xlsx')).toBeVisible();
  expect(python('tables.sheet_rows', onServer(tmpPath, 'sheet.xlsx'))).toEqual([
    ['day of year [d]', 'y'],
    [1.5, 0.1 + 0.2],
    [40.25, 2],
  ]);

  await plot.press('Export ECSV');
  await answerDialog(page, 'Save', 'renamed');
  await expect(page.getByText('Saved renamed.ecsv')).toBeVisible();
  expect(astropyRead(onServer(tmpPath, 'renamed.ecsv'))['day of year'].unit).toBe('d');
});
