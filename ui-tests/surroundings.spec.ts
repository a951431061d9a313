/** The viewer on paper, on a dark page, on a very large canvas, and for assistive technology. */
import AxeBuilder from '@axe-core/playwright';
import { expect, test } from '@playwright/test';
import { PNG } from 'pngjs';
import { openPage } from './helpers';

const RED = 'plt.plot([1, 2, 3], "o-", label="a"); plt.legend(); plt.gcf().set_facecolor("r")';

test('printing shows the figures that are far from the screen', async ({ page }) => {
  await openPage(page, `for _ in range(12): plt.figure(); ${RED}`);
  await expect(page.locator('[data-mpltracker-figure]').last()).toHaveAttribute(
    'data-state',
    'busy',
  );
  const pictures = (await page.pdf())
    .toString('latin1')
    .match(/\/ColorSpace \/DeviceRGB|\/ColorSpace \[\/ICCBased/g);
  expect(pictures?.length).toBeGreaterThanOrEqual(12);
});

test.describe('at a pixel ratio of 3', () => {
  test.use({ deviceScaleFactor: 3 });

  test('a very tall figure is shown at a lower resolution', async ({ page }) => {
    await openPage(page, `plt.figure(figsize=(10, 300)); ${RED}`);
    await page.evaluate(() => scrollTo(0, 0));
    const { data } = PNG.sync.read(
      await page.screenshot({ clip: { x: 60, y: 200, width: 1, height: 1 } }),
    );
    expect([...data.subarray(0, 3)]).toEqual([255, 0, 0]);
  });
});

test("the browser's own menu finds the picture under the pointer", async ({ page }) => {
  const plot = await openPage(page, RED);
  await page.evaluate(() =>
    addEventListener('contextmenu', (event) => {
      const target = event.composedPath()[0] as HTMLCanvasElement;
      document.title = String(target.getContext?.('2d')?.getImageData(2, 2, 1, 1).data);
    }),
  );
  await page.mouse.click(...(await plot.at(0.5, 0.5)), { button: 'right' });
  await expect(page).toHaveTitle('255,0,0,255');
  await expect.poll(() => plot.hover(0.5, 0.5)).toBe('a x 1 y 2');
});

for (const background of ['#fff', '#1e1e1e']) {
  test(`axe finds nothing serious on a page of ${background}`, async ({ page }) => {
    const plot = await openPage(page, RED);
    await page.evaluate((color) => void (document.body.style.background = color), background);
    await plot.keys('Tab', 'a', '.');
    for (const button of ['Data', 'Calls', 'Edit', 'Picture or code', 'Help']) {
      await plot.press(button);
      const { violations } = await new AxeBuilder({ page }).include('.mpltracker-viewer').analyze();
      const serious = violations.filter(
        ({ impact }) => impact === 'serious' || impact === 'critical',
      );
      expect(serious.map(({ id, nodes }) => [id, nodes[0].html])).toEqual([]);
    }
  });
}

test('a colorbar has no seam at its triangles', async ({ page }) => {
  const plot = await openPage(
    page,
    `image = plt.cm.ScalarMappable(cmap=plt.matplotlib.colors.ListedColormap(["k"]))
for i in range(8): plt.colorbar(image, cax=plt.axes([0.1 * i + 0.05, 0.1 + i / 3800, 0.1, 0.8]), extend="both", ticks=[])`,
  );
  const { data, width } = PNG.sync.read(await plot.picture());
  let lightest = 0;
  for (let x = 64; x < 520; x += 64)
    for (let y = 56; y < 424; y++) lightest = Math.max(lightest, data[(y * width + x) * 4]);
  expect(lightest).toBeLessThan(12);
});
