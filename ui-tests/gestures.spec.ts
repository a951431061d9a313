/** 3D, colour limits, the sky and animations, against what matplotlib and astropy make of them. */
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { python, temporaryFolder } from '../tests/support/python';
import { ALIKE, astropyRead, openPage, Plot } from './helpers';

interface Gesture {
  stem: string;
  drag?: number[][];
  keys?: string[];
  frame?: number;
}

test('a gesture gives the picture that matplotlib would draw', async ({ page }) => {
  const gestures = python<Gesture[]>('pictures.write_gestures', temporaryFolder());
  for (const { stem, drag, keys, frame } of gestures) {
    await page.goto(pathToFileURL(`${stem}.html`).href);
    const plot = await new Plot(page).ready();
    const { x, y } = (await plot.figure.boundingBox())!;
    if (drag)
      await plot.dragPixels(
        [x + drag[0][0], y + drag[0][1]],
        [x + drag[1][0], y + drag[1][1]],
        true,
      );
    if (keys) await plot.keys('Tab', ...keys);
    if (frame) await page.getByLabel('Frame', { exact: true }).fill(String(frame));
    await plot.keys('Escape');
    await page.mouse.move(0, 0);
    await (await plot.ready()).figure.screenshot({ path: `${stem}.ours.png` });
  }
  const distances = python<[string, number, number][]>(
    'pictures.distances_before_and_after',
    gestures.map(({ stem }) => stem),
  );
  expect(distances.filter(([, before, after]) => before < ALIKE || after > ALIKE)).toEqual([]);
});

test('a turned view has its values, and is kept as a call', async ({ page }) => {
  const plot = await openPage(page, 'plt.axes(projection="3d").scatter([1, 2], [3, 4], [5, 6.5])');
  await plot.drag([0.5, 0.5], [0.6, 0.45]);
  await plot.keys('.', '.');
  await expect(page.getByRole('tooltip')).toContainText('x2y4z6.5');
  const { x, y } = (await page.locator('.mpltracker-ring').boundingBox())!;
  const origin = (await plot.figure.boundingBox())!;
  await plot.press('Edit');
  await plot.press('Keep current view');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeEnabled();
  const [azimuth, left, up] = python<number[]>(
    'files.azimuth_and_pixel',
    await plot.saved('Save log (.mpl)'),
    [2, 4, 6.5],
  );
  expect(azimuth).toBeLessThan(-70);
  expect(Math.hypot(x + 6 - origin.x - left, y + 6 - origin.y - (480 - up))).toBeLessThan(1);
});

test('colour limits, a percentile cut and a colormap are calls in the log', async ({ page }) => {
  const plot = await openPage(
    page,
    'plt.colorbar(plt.imshow(np.arange(100).reshape(10, 10) ** 2))',
  );
  const before = await plot.picture();
  await page.mouse.click(...(await plot.at(0.87, 0.5)));
  await page.mouse.wheel(0, -200);
  await expect.poll(async () => (await plot.picture()).equals(before)).toBe(false);
  await page.waitForTimeout(400);
  await page.mouse.dblclick(...(await plot.at(0.87, 0.5)));
  await plot.keys('Escape');
  expect((await plot.picture()).equals(before)).toBe(true);
  await plot.press('Edit');
  await page.getByLabel('Percentile cut').selectOption('90');
  await expect(page.getByLabel('Colours from')).toHaveValue('24.55');
  await page.getByLabel('Colormap').selectOption('gray_r');
  await expect(page.getByLabel('Colormap').locator('option').first()).toHaveText('gray_r');
  const facts = python(
    'files.colormap_and_whether_clipped_at',
    await plot.saved('Save log (.mpl)'),
    [5, 95],
  );
  expect(facts).toEqual(['gray_r', true]);
});

test('an animation plays, and its table has every frame', async ({ page }) => {
  const file = `${temporaryFolder()}/movie`;
  python('files.write_animation', file);
  await page.goto(pathToFileURL(`${file}.html`).href);
  const plot = await new Plot(page).ready();
  await plot.press('Play');
  await expect(plot.figure).not.toHaveAttribute('aria-label', /t = 0/);
  await plot.press('Pause');
  await page.getByLabel('Frame', { exact: true }).fill('0');
  await plot.press('Previous frame');
  await plot.click(0.1, 0.5);
  await plot.keys('.');
  await expect(page.getByRole('tooltip')).toContainText(Math.sin(2).toFixed(4));
  const table = astropyRead(await plot.saved('Export ECSV'));
  expect(table.frame.values).toEqual([0, 0, 0, 1, 1, 1, 2, 2, 2]);
  expect(table.y.values[4]).toBeCloseTo(Math.sin(4), 12);
  expect(table).toEqual(astropyRead(`${file}.ecsv`));
});
