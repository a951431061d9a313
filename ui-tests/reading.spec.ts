/** Tips, pins and legends, on a plain page. */
import { expect, test } from '@playwright/test';
import { ALIKE, openPage } from './helpers';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

test('a tip is never cut, has the digits of its error, and is copied with all of them', async ({
  page,
}) => {
  const plot = await openPage(
    page,
    `plt.figure(figsize=(2, 1.5)); plt.errorbar([0.5], [9.23456789e-18], 1.234e-19, label="star")
plt.ylabel("Spectral flux density of the source [Jy]"); plt.axis([0, 1, 0, 1.846913578e-17])`,
  );
  const name = 'Spectral flux density of the source';
  expect(await plot.hover(0.5, 0.5)).toBe(`star x 0.5 ${name} 9.23e-18 ± 1.2e-19 Jy`);
  const value = page.getByRole('tooltip').getByRole('cell').last();
  await expect(value).toBeInViewport({ ratio: 1 });
  expect(await value.evaluate((cell) => cell.scrollWidth <= cell.clientWidth)).toBe(true);
  await plot.keys('Tab', 'Control+c');
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(
    `star\nx\t0.5\n${name}\t9.23456789e-18 ± 1.234e-19 Jy`,
  );
});

test('one tip lists every line at a date, and says where a line has another date', async ({
  page,
}) => {
  const plot = await openPage(
    page,
    `days = np.arange("2024-03-01", "2024-03-12", dtype="M8[D]")
for k in (1, 2): plt.plot(days, k * np.arange(11), label=f"run {k}")
plt.plot(days[::3], [7, 8, 9, 6], label="sparse"); plt.plot(days[:2], [1, 1]); plt.margins(x=0)`,
  );
  await plot.keys('Tab', 'c');
  expect(await plot.hover(0.5, 0.9)).toBe('x 2024-03-06 run 1 5 run 2 10 sparse 9 at 2024-03-07');
  await plot.keys('c');
  expect(await plot.hover(0.5, 0.9)).toBe('');
});

test('a wide polar bar or cell has its value well inside it', async ({ page }) => {
  let plot = await openPage(page, 'plt.axes(polar=True).bar([0, 3], [4, 3], 2.8)');
  expect(await plot.hover(0.62, 0.85)).toContain('x 0 deg y 4');
  expect(await plot.hover(0.5, 0.85)).toBe('');
  plot = await openPage(page, 'plt.axes(polar=True).pcolormesh([0, 1, 2], [0, 4], [[7, 8]])');
  expect(await plot.hover(0.72, 0.55)).toContain('value 7');
});

const FRAMES = '[text.get_bbox_patch().get_window_extent().extents for text in ax.texts]';

for (const hasOutputs of [true, false]) {
  test(`pins keep apart, are dragged and give their difference, ${hasOutputs ? 'with' : 'without'} outputs`, async ({
    page,
  }) => {
    const source = `plt.plot([9.9, 9.9, 9.5], [9.9, 9.2, 9.6], "o"); plt.axis([0, 10, 0, 10]); plt.xlabel("Time [s]")`;
    const plot = await openPage(page, source, hasOutputs);
    await plot.keys('Tab', '.', 'Enter');
    await expect(page.getByRole('tooltip')).toBeHidden();
    await plot.click(0.99, 0.92);
    await plot.keys('.', '.', '.', 'Enter');
    await expect(plot.panel).toContainText('Δ Time = -0.4 sΔ y = 0.4');
    const frames = await plot.rebuilt<number[][]>(FRAMES);
    expect(frames).toHaveLength(3);
    for (const [n, [left, bottom, right, top]] of frames.entries()) {
      expect(right < 640 && top < 480).toBe(true);
      for (const other of frames.slice(0, n))
        expect(other[0] > right || other[2] < left || other[1] > top || other[3] < bottom).toBe(
          true,
        );
    }
    const { x, y } = (await plot.figure.boundingBox())!;
    const start: [number, number] = [x + frames[0][0] + 20, y + 480 - frames[0][1] - 10];
    await plot.dragPixels(start, [start[0] - 200, start[1] + 100]);
    await plot.keys('m', 'ArrowLeft', 'ArrowLeft', 'Enter');
    const moved = async () => {
      const [[left, bottom]] = await plot.rebuilt<number[][]>(FRAMES);
      return [left - frames[0][0], bottom - frames[0][1]].map(Math.round);
    };
    await expect.poll(moved).toEqual([-220, -100]);
  });

  test(`a legend is dragged and saved, ${hasOutputs ? 'with' : 'without'} outputs`, async ({
    page,
  }) => {
    const source = 'plt.plot([0, 1], label="rise"); plt.legend(loc=(0.1, 0.8), framealpha=1)';
    const plot = await openPage(page, source, hasOutputs);
    await plot.drag([0.15, 0.83], [0.65, 0.33]);
    await plot.keys('Escape');
    expect(await plot.distanceTo(source.replace('0.1, 0.8', '0.6, 0.3'))).toBeLessThan(ALIKE);
    const corner =
      'ax.transAxes.inverted().transform(ax.get_legend().get_window_extent().p0).round(2)';
    expect(await plot.rebuilt(corner)).toEqual([0.6, 0.3]);
    await plot.click(0.65, 0.33);
    expect(await plot.hover(0.955, 0.955)).toBe('');
  });
}

test("a legend's entry hides the points of a hue group, or shows them alone", async ({ page }) => {
  const plot = await openPage(
    page,
    `import seaborn as sns
sns.scatterplot(x=[2, 4, 6, 8], y=[2, 2, 2, 2], hue=list("abca"))
plt.legend(loc=(0.1, 0.7)); plt.axis([0, 10, 0, 10])`,
  );
  const shown = async () => {
    let groups = '';
    for (const x of [0.2, 0.4, 0.6, 0.8])
      groups += /group (\w)/.exec(await plot.hover(x, 0.2))?.[1] ?? '-';
    return groups;
  };
  await plot.click(0.15, 0.85);
  expect(await shown()).toBe('-bc-');
  await plot.doubleClick(0.15, 0.79);
  expect(await shown()).toBe('-b--');
  await plot.doubleClick(0.15, 0.79);
  expect(await shown()).toBe('abca');
  await plot.keys('3', '3');
  expect(await shown()).toBe('--c-');
});
