/** Changing one axis, typed limits, log scales, the 3D zoom and the full screen. */
import { expect, test } from '@playwright/test';
import { ALIKE, openPage } from './helpers';
import type { Plot } from './helpers';

const SQUARES = 'x = np.arange(11.0); plt.plot(x, x**2, "o-"); plt.axis([0, 10, 0, 100])';

async function limitTexts(plot: Plot): Promise<string[]> {
  await plot.press('Limits and scales');
  const fields = await plot.panel.getByRole('dialog').getByRole('textbox').all();
  const texts = await Promise.all(fields.map((field) => field.inputValue()));
  await plot.keys('Escape');
  return texts;
}

async function expectLimits(plot: Plot, expected: number[]): Promise<void> {
  const pixel = (i: number) => Math.abs(expected[i | 1] - expected[i & 2]) / 250;
  for (const [i, text] of (await limitTexts(plot)).entries())
    expect(Math.abs(Number(text) - expected[i]), `limit ${i} is ${text}`).toBeLessThan(pixel(i));
}

test('a drag or the wheel on an axis changes that axis alone', async ({ page }) => {
  const plot = await openPage(page, SQUARES);
  await plot.drag([0.6, -0.04], [0.4, 0.2]);
  await expectLimits(plot, [2, 12, 0, 100]);
  await plot.drag([-0.04, 0.95], [-0.04, 0.475]);
  await expectLimits(plot, [2, 12, 0, 200]);
  await plot.drag([0.2, -0.04], [0.7, -0.04], true);
  await expectLimits(plot, [4, 9, 0, 200]);
  await plot.wheel(-0.04, 0.25, 2);
  const [, , low, high] = (await limitTexts(plot)).map(Number);
  expect(high - low).toBeLessThan(150);
  await expectLimits(plot, [4, 9, 50 - (high - low) / 4, 50 + 0.75 * (high - low)]);
  await plot.doubleClick(0.5, -0.04);
  await expectLimits(plot, [0, 10, low, high]);
});

test('each of two twin axes moves alone, but one that only converts a unit does not', async ({
  page,
}) => {
  const twins = `${SQUARES}; plt.twinx().plot([0, 10], [0, 1]); plt.ylim(0, 1)`;
  let plot = await openPage(page, twins);
  await plot.drag([1.03, 0.3], [1.03, 0.8]);
  await plot.keys('Escape');
  expect(await plot.distanceTo(`${twins}; plt.ylim(-0.5, 0.5)`)).toBeLessThan(ALIKE);
  plot = await openPage(page, `${SQUARES}; plt.twinx().set_ylim(32, 212)`);
  await plot.drag([-0.03, 0.8], [-0.03, 0.3]);
  await plot.keys('Escape');
  const moved = `${SQUARES}; plt.ylim(50, 150); plt.twinx().set_ylim(122, 302)`;
  expect(await plot.distanceTo(moved)).toBeLessThan(ALIKE);
});

test('limits are typed, y is fitted to them, and the keyboard zooms one axis', async ({ page }) => {
  const plot = await openPage(page, SQUARES);
  await plot.click(0.02, -0.04);
  await expect(page.getByLabel('x from')).toBeFocused();
  await plot.keys('2', 'Tab', ...'4.5', 'Enter', 'Escape');
  await plot.doubleClick(-0.04, 0.5);
  // The line leaves the view at 20.5, and matplotlib's margin is 5%.
  expect(await limitTexts(plot)).toEqual(['2', '4.5', '3.175', '21.325']);
  await plot.click(0.9, 0.1);
  await plot.keys('0', 'Shift+ArrowRight');
  expect(await limitTexts(plot)).toEqual(['1', '9', '0', '100']);
  await plot.click(0.9, 0.1);
  await plot.keys('y');
  await plot.press('Edit');
  await expect(page.getByRole('tabpanel').getByLabel('y to')).toHaveValue('85');
  await page.getByRole('tabpanel').getByLabel('y from').fill('zero');
  await plot.keys('Enter');
  await expect(page.getByRole('alert')).toContainText('Type a number');
  await plot.press('Keep current view');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeEnabled();
  expect(await plot.rebuilt('ax.axis()')).toEqual([1, 9, -3, 85]);
});

test('dates are typed in the zone of their axis, down to a fraction of a millisecond', async ({
  page,
}) => {
  const plot = await openPage(
    page,
    'plt.plot(np.array(["2024-03-01", "2024-03-05"], "M8[s]"), [1, 2]); plt.gca().xaxis_date("Asia/Tokyo")',
  );
  await plot.press('Edit');
  await page.getByLabel('x from').fill('2024-03-02 09:00');
  await page.getByLabel('x to').fill('2024-03-02 09:00:00.0005');
  await plot.press('Keep current view');
  await expect(page.getByRole('button', { name: 'Undo' })).toBeEnabled();
  const microseconds = await plot.rebuilt('((np.array(ax.get_xlim()) - 19784) * 864e8).round()');
  expect(microseconds).toEqual([0, 500]);
});

test('a log scale keeps the zoom, and switching back restores the limits', async ({ page }) => {
  const plot = await openPage(page, SQUARES);
  await plot.drag([0.2, 0.1], [0.7, 0.6], true);
  const zoomed = await limitTexts(plot);
  for (const isLog of [true, false]) {
    await plot.press('Limits and scales');
    await page.getByLabel('Log y').click();
    await plot.keys('Escape');
    await expect.poll(() => plot.rebuilt('ax.get_yscale()')).toBe(isLog ? 'log' : 'linear');
    expect(await limitTexts(plot)).toEqual(zoomed);
  }
  await plot.press('Reset');
  await expectLimits(plot, [0, 10, 0, 100]);
});

test('a colour scale is switched to log as matplotlib would draw it', async ({ page }) => {
  const image = (norm: string) =>
    `plt.colorbar(plt.imshow(np.arange(-2, 98).reshape(10, 10) ** 3, norm=${norm}, vmin=2, vmax=1e6))`;
  const plot = await openPage(page, image('None'));
  await plot.press('Limits and scales');
  await page.getByLabel('Log colours').click();
  await plot.keys('Escape', 'Escape');
  await expect.poll(() => plot.distanceTo(image('"log"'))).toBeLessThan(ALIKE);
  expect(await plot.rebuilt('ax.images[0].norm([2, 2 ** 0.5 * 1e3, 1e6]).round(9)')).toEqual([
    0, 0.5, 1,
  ]);
});

test('a zoomed 3D plot keeps its whole frame, as matplotlib draws those limits', async ({
  page,
}) => {
  const drawn = (limits: string, data: string) =>
    `ax = plt.axes(projection="3d"); ax.plot(${data}, lw=5); ax.set(xlim=${limits}, ylim=${limits}, zlim=${limits}, xticks=[-1, 0, 1], yticks=[-1, 0, 1], zticks=[-1, 0, 1])`;
  const plot = await openPage(page, drawn('(-2.5, 2.5)', '[-9, 9], [1, 1], [1, 1]'));
  await plot.keys('Tab', '+', '+', 'Escape');
  const expected = drawn('(-1.6, 1.6)', '[-1.6, 1.6], [1, 1], [1, 1]');
  expect(await plot.distanceTo(expected)).toBeLessThan(ALIKE * 1.5);
  await plot.wheel(0.5, 0.5, 3);
  expect(await plot.distanceTo(expected)).toBeGreaterThan(ALIKE * 1.5);
});

test('the full screen is filled with a sharp picture, also where it is not allowed', async ({
  page,
}) => {
  const plot = await openPage(page, SQUARES);
  const before = (await plot.figure.boundingBox())!;
  for (const isAllowed of [true, false]) {
    if (!isAllowed)
      await page.evaluate(() => (Element.prototype.requestFullscreen = () => Promise.reject()));
    await plot.press('Full screen');
    const room = await page.evaluate(() => innerHeight);
    await expect
      .poll(async () => (await plot.figure.boundingBox())!.height / room)
      .toBeGreaterThan(0.85);
    expect(await plot.hover(0.5, 0.25)).toContain('x 5 y 25');
    const pixels = await plot.panel
      .locator('canvas')
      .first()
      .evaluate((c: HTMLCanvasElement) => c.width);
    expect(Math.abs(pixels - (await plot.figure.boundingBox())!.width)).toBeLessThan(2);
    await plot.keys(isAllowed ? 'f' : 'Escape');
    await expect.poll(() => plot.figure.boundingBox()).toEqual(before);
  }
});
