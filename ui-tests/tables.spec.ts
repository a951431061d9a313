import { readFileSync } from 'node:fs';
import { expect, test } from '@jupyterlab/galata';
import { python } from '../tests/support/python';
import { answerDialog, astropyRead, onServer, Plot, runNotebook } from './helpers';

const LOAD = '%load_ext mpltracker\nimport mpltracker, matplotlib.pyplot as plt, seaborn as sns';
const BARS = `tips = {"day": ["Fri", "Sat"] * 4, "sex": list("FFFFMMMM"), "tip": [1, 4, 3, 6, 2, 7, 4, 9]}
sns.barplot(tips, x="day", y="tip", hue="sex", errorbar=("pi", 100))
plt.ylim(0, 10); mpltracker.write_data_tables(None, ".")`;

test("a grouped seaborn bar tells its meaning, and the browser's table is Python's", async ({
  page,
  tmpPath,
}) => {
  await runNotebook(page, tmpPath, [LOAD, BARS]);
  const plot = await new Plot(page).ready();
  expect(await plot.hover(0.85, 0.4)).toBe('M sex M day Sat tip 8 tip range 7 to 9');
  await plot.press('Export ECSV');
  await answerDialog(page, 'Save', 'browser');
  await expect(page.getByText('Saved browser.ecsv')).toBeVisible();
  const [ours, theirs] = ['browser', '1_F_M'].map((name) =>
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

const PANELS = `a, b = plt.subplots(1, 2)[1]
a.errorbar([1, 2, 3], [3, 4, 2], 0.5, fmt="ro"); a.set(title="Light curve", xlabel="Time (d)", ylabel="Flux [Jy]")
b.hist([3, 4, 4], color="C0"); b.set_title("Spread")
mpltracker.write_data_tables(None, "python"); mpltracker.write_data_table(None, "python.ecsv")`;

test("a figure with several tables lists them, and exports Python's files", async ({
  page,
  tmpPath,
}) => {
  await runNotebook(page, tmpPath, [LOAD, PANELS]);
  const plot = await new Plot(page).ready();
  const read = (...parts: string[]) => readFileSync(onServer(tmpPath, ...parts), 'utf8');
  await plot.press('Data');
  const list = plot.panel.getByRole('group', { name: 'Tables' }).getByRole('button');
  await expect(list).toHaveText(['Light curve', 'Spread', 'Combined table']);
  await expect(plot.panel.getByText('does not say what its error bars')).toBeVisible();

  const picture = async () => (await plot.figure.screenshot()).toString('base64');
  const before = await picture();
  await list.first().hover();
  await expect.poll(picture).not.toBe(before);
  await list.nth(1).click();
  await expect(plot.panel.getByRole('columnheader', { name: 'count' })).toBeVisible();

  await plot.press('Export ECSV');
  await plot.press('Combined Table');
  await answerDialog(page, 'Save', 'whole');
  await expect(page.getByText('Saved whole.ecsv')).toBeVisible();
  expect(read('whole.ecsv')).toBe(read('python.ecsv'));

  await page.evaluate(() => void window.jupyterapp.commands.execute('mpltracker:export-ecsv'));
  await answerDialog(page, 'Separate Files');
  await answerDialog(page, 'Save');
  await expect(page.getByText('Saved work_1_Light_curve.ecsv, work_2_Spread.ecsv')).toBeVisible();
  for (const name of ['1_Light_curve.ecsv', '2_Spread.ecsv'])
    expect(read(`work_${name}`)).toBe(read('python', name));
});
