/** Compares the browser's pictures with matplotlib's own, before and after a zoom. */
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from '@playwright/test';
import { python, temporaryFolder } from '../tests/support/python';
import { ALIKE, Plot } from './helpers';

test('figures look like Agg, in the first view and after a zoom @slow', async ({ page }) => {
  test.setTimeout(300_000);
  const root = temporaryFolder();
  const boxes = python<Record<string, number[][] | null>>('pictures.write_views', root);
  const pairs: [string, string, string][] = [];
  for (const name of Object.keys(boxes)) {
    const file = (own: string) => path.join(root, name, own);
    await page.goto(pathToFileURL(file('page.html')).href);
    const plot = await new Plot(page).ready();
    await plot.figure.screenshot({ path: file('first.ours.png') });
    pairs.push([name, file('first.png'), file('first.ours.png')]);
    if (!boxes[name]) continue;
    const { x, y } = (await plot.figure.boundingBox())!;
    const [from, to] = boxes[name].map(([dx, dy]): [number, number] => [x + dx, y + dy]);
    await plot.dragPixels(from, to, true);
    await page.evaluate(() => (document.activeElement as HTMLElement).blur());
    await page.mouse.move(0, 0);
    await (await plot.ready()).figure.screenshot({ path: file('zoomed.ours.png') });
    pairs.push([`${name}, zoomed`, file('zoomed.png'), file('zoomed.ours.png')]);
    pairs.push([`control: ${name}`, file('first.png'), file('zoomed.ours.png')]);
  }
  const distances = python<[string, number][]>('pictures.distances', pairs);
  expect(distances.filter(([name, far]) => far > ALIKE !== name.startsWith('control'))).toEqual([]);
});
