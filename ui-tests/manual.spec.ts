/** The built manual, as a reader opens it from a folder. */
import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { ROOT } from '../tests/support/python';
import { Plot } from './helpers';

const addressOf = (name: string) => pathToFileURL(path.join(ROOT, 'docs/_build', name)).href;

test.beforeAll(() => {
  test.setTimeout(600_000);
  execFileSync(process.execPath, ['scripts/docs.mjs'], { cwd: ROOT });
});

test("the front page's figure zooms", async ({ page }) => {
  await page.goto(addressOf('index.html'));
  const plot = await new Plot(page).ready();
  await plot.drag([0.25, 0.25], [0.75, 0.75], true);
  await plot.press('Limits and scales');
  // matplotlib's first view is from -1 to 21 seconds.
  const limits = plot.panel.getByRole('textbox');
  expect(Number(await limits.nth(0).inputValue())).toBeCloseTo(4.5, 0);
  expect(Number(await limits.nth(1).inputValue())).toBeCloseTo(15.5, 0);
});

test("each of the gallery's figures is live, with no message", async ({ page }) => {
  await page.goto(addressOf('gallery.html'));
  const figures = await page.locator('mpltracker-figure').all();
  expect(figures).toHaveLength(await page.locator('article h2').count());
  expect(figures.length).toBeGreaterThan(10);
  for (const figure of figures) {
    await figure.scrollIntoViewIfNeeded();
    await new Plot(page, figure).ready();
    await expect(figure.getByRole('alert')).toHaveCount(0);
  }
});
