/** What the viewer costs by itself, on a standalone page. */
import { statSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { python, temporaryFolder } from '../tests/support/python';
import { Plot } from '../ui-tests/helpers';
import { measure, note, REPEATS } from './measure';
import { heapSize, peakGrowth } from './memory';
import { line, scatter, START } from './workloads';
import type { Workload } from './workloads';

function pageOf({ data, matplotlib }: Workload): string {
  const file = path.join(temporaryFolder(), 'page.html');
  python(
    `${START}\n${data}\nimport mpltracker\nmpltracker.start(); ${matplotlib}; mpltracker.write_html(None, given)`,
    file,
  );
  return pathToFileURL(file).href;
}

const SIZES = {
  'line 10³': line('10**3'),
  'line 10⁶': line('10**6'),
  'line 10⁷': line('10**7'),
  'scatter 10⁶': scatter('10**6'),
  'scatter 10⁷': scatter('10**7'),
};

for (const [name, work] of Object.entries(SIZES)) {
  test(`page with a ${name}`, async ({ browser }) => {
    const address = pageOf(work);
    const peaks: number[] = [];
    const heaps: number[] = [];
    const pauses: number[] = [];
    await measure(`page with a ${name}: open (s)`, 'mpltracker', async () => {
      const page = await browser.newPage();
      await page.addInitScript(() => {
        const tasks: number[] = ((window as any).tasks = [0]);
        new PerformanceObserver((list) =>
          tasks.push(...list.getEntries().map(({ duration }) => duration / 1000)),
        ).observe({ type: 'longtask' });
      });
      let seconds = NaN;
      const open = async () => {
        const start = performance.now();
        await page.goto(address, { timeout: 120_000 });
        await page.waitForFunction(() => document.querySelector('[data-state=ready]'));
        await page.screenshot({ clip: { x: 0, y: 0, width: 100, height: 100 } });
        seconds = (performance.now() - start) / 1000;
      };
      peaks.push(await peakGrowth(page, open));
      pauses.push(await page.evaluate(() => Math.max(...(window as any).tasks)));
      heaps.push(await heapSize(page));
      await page.close();
      return seconds;
    });
    note(`page with a ${name}: peak browser memory (MB)`, 'mpltracker', peaks);
    await measure(`page with a ${name}: peak browser memory (MB)`, 'scripts off', async () => {
      const page = await browser.newPage({ javaScriptEnabled: false });
      const peak = await peakGrowth(page, () => page.goto(address));
      await page.close();
      return peak;
    });
    note(`page with a ${name}: heap once open (MB)`, 'mpltracker', heaps);
    note(`page with a ${name}: longest pause (s)`, 'mpltracker', pauses);
  });
}

test('exporting 10⁶ rows', async ({ page }) => {
  const work = line('10**6');
  const theirs = python<number[]>(
    `${START}\n${work.data}
import timeit
from astropy.table import Table
result = timeit.repeat(lambda: Table({"x": x, "y": y}).write(given, overwrite=True), number=1, repeat=${REPEATS})`,
    path.join(temporaryFolder(), 'table.ecsv'),
  );
  await page.goto(pageOf(work));
  const plot = await new Plot(page).ready();
  await measure('export 10⁶ rows (s)', 'mpltracker', async () => {
    const start = performance.now();
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      plot.press('Export ECSV'),
    ]);
    expect(statSync(await download.path()).size).toBeGreaterThan(2e7);
    return (performance.now() - start) / 1000;
  });
  note('export 10⁶ rows (s)', 'astropy', theirs);
});

const SOLIDS = {
  '100×100 surface': `x, y = np.meshgrid(*[np.linspace(-3, 3, 101)] * 2)
ax.plot_surface(x, y, np.sin(x * y), cmap="viridis", rcount=101, ccount=101)`,
  '10⁵ points': 'ax.scatter(*np.random.default_rng(0).normal(size=(3, 10**5)), s=4)',
};

for (const [name, draw] of Object.entries(SOLIDS)) {
  test(`turning a ${name}`, async ({ page }) => {
    const matplotlib = `ax = plt.axes(projection="3d")\n${draw}`;
    const theirs = python<number[]>(`${START}\n${matplotlib}
import timeit
def turn(): ax.view_init(ax.elev, ax.azim + 2); ax.figure.canvas.draw()
result = timeit.repeat(turn, number=1, repeat=${REPEATS + 1})[1:]`);
    await page.goto(pageOf({ ...line('1'), matplotlib }));
    await new Plot(page).ready();
    await page.mouse.move(250, 280);
    await page.mouse.down();
    await page.mouse.move(260, 280, { steps: 3 });
    await page.waitForTimeout(1500);
    // From inside the page, since a move sent from outside takes two frames by itself.
    await measure(`turn a ${name}: a frame (s)`, 'mpltracker', (round) =>
      page.getByRole('application').evaluate(
        async (surface, first) => {
          const [steps, start] = [40, performance.now()];
          for (let step = 1; step <= steps; step++) {
            const place = { clientX: first + step, clientY: 280 };
            surface.dispatchEvent(new PointerEvent('pointermove', { pointerId: 1, ...place }));
            await new Promise(requestAnimationFrame);
          }
          return (performance.now() - start) / 1000 / steps;
        },
        260 + 40 * round,
      ),
    );
    note(`turn a ${name}: a frame (s)`, 'matplotlib', theirs);
  });
}
