/** What the viewer costs by itself, on a standalone page. */
import { statSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { callPython, temporaryFolder } from '../tests/support/python';
import { Plot } from '../ui-tests/helpers';
import { measure, note, REPEATS } from './measure';
import { heapSize, peakGrowth } from './memory';
import { pageOf } from './page';
import { line, scatter, START } from './workloads';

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
  const theirs = callPython<number[]>(
    'bench/peers.py',
    'exporting',
    `${START}\n${work.data}`,
    path.join(temporaryFolder(), 'table.ecsv'),
    REPEATS,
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
