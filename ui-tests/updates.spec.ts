/** Outputs that a running cell replaces. */
import { expect, test } from '@jupyterlab/galata';
import type { Page } from '@playwright/test';
import { Plot, runNotebook } from './helpers';

const START = `%load_ext mpltracker
import os, time, numpy as np, matplotlib.pyplot as plt, ipywidgets
from IPython.display import clear_output, display
def draw(k, size=3):
    figure, ax = plt.subplots()
    ax.plot([1, 5, 9], [1, 5, 9], "o-", label=f"step {k}"); ax.axis([0, 10, 0, 10])
    ax.plot(np.random.rand(size) - 9)
    plt.close()
    return figure
def steps():
    while not os.path.exists("go"): time.sleep(0.05)
    for k in range(1, 7): yield k`;

/** Notes, for every frame from now on, where the picture is and whether it has ink. */
function watchFrames(page: Page) {
  return page.evaluate(() => {
    const seen: Set<string> = ((window as any).seen = new Set());
    const find = (root: ParentNode | null): HTMLCanvasElement | undefined =>
      root?.querySelector('canvas') ??
      [...(root?.querySelectorAll('*') ?? [])].map((each) => find(each.shadowRoot)).find(Boolean);
    const look = () => {
      const canvas = find(document.querySelector('.mpltracker-stage'));
      const alpha = canvas?.getContext('2d')!.getImageData(20, 20, 1, 1).data[3];
      seen.add(JSON.stringify([alpha, canvas?.getBoundingClientRect()]));
      requestAnimationFrame(look);
    };
    look();
  });
}

const LOOPS = {
  clear_output:
    'display(draw(0))\nfor k in steps(): figure = draw(k); clear_output(wait=True); display(figure)',
  'handle.update':
    'handle = display(draw(0), display_id=True)\nfor k in steps(): handle.update(draw(k))',
  interact: 'ipywidgets.interact(lambda k: display(draw(k)), k=ipywidgets.IntSlider(0, 0, 6));',
};

for (const [name, loop] of Object.entries(LOOPS)) {
  test(`under ${name}, no frame is blank, and the zoom stays`, async ({ page, tmpPath }) => {
    const running = runNotebook(page, tmpPath, [START, loop]);
    const plot = await new Plot(page).ready();
    await plot.drag([0.4, 0.8], [0.8, 0.4], true);
    if (name === 'interact') await page.getByRole('slider').focus();
    await watchFrames(page);
    await page.contents.uploadContent('', 'text', `${tmpPath}/go`);
    if (name === 'interact') await plot.keys(...Array(6).fill('ArrowRight'));
    await running;
    await expect(plot.figure).toHaveAttribute('aria-label', /step 6/);
    expect(await page.evaluate(() => [...(window as any).seen])).toEqual([
      expect.stringMatching(/^\[255,/),
    ]);
    expect(await plot.hover(0.25, 0.25)).toBe('step 6 x 5 y 5');
  });
}

test('a large figure stays interactive at every move of a slider', async ({ page, tmpPath }) => {
  await runNotebook(page, tmpPath, [
    START,
    'ipywidgets.interact(lambda k: display(draw(k, 600_000)), k=ipywidgets.IntSlider(0, 0, 6));',
  ]);
  const plot = await new Plot(page).ready();
  for (const step of [1, 2, 3]) {
    await page.getByRole('slider').press('ArrowRight');
    await expect(plot.figure).toHaveAttribute('aria-label', new RegExp(`step ${step}`));
  }
});

test('a large recording in an Output widget leaves the kernel connected', async ({
  page,
  tmpPath,
}) => {
  const closed: string[] = [];
  page.on('websocket', (socket) => socket.on('close', () => closed.push(socket.url())));
  await runNotebook(page, tmpPath, [
    START,
    'out = ipywidgets.Output(); display(out)\nwith out: display(draw(1, 800_000), draw(2, 800_000))',
  ]);
  await expect(page.getByText('does not fit an Output widget')).toBeVisible();
  await expect(page.locator('.mpltracker-panel')).toHaveCount(1);
  await expect(page.locator('.jp-RenderedImage')).toHaveCount(1);
  await page.notebook.addCell('code', 'print("it holds", len(out.outputs))');
  await page.notebook.runCell(2, true);
  await expect(page.getByText('it holds 3')).toBeVisible();
  expect(closed.filter((url) => url.includes('/kernels/'))).toEqual([]);
});

test('a large figure shows its picture first, and is never blank on the way to the viewer', async ({
  page,
  tmpPath,
}) => {
  await page.evaluate(() => {
    const seen: string[] = ((window as any).seen = []);
    const look = () => {
      const output = document.querySelector('.jp-OutputArea-output');
      const isReady = output?.querySelector('[data-state=ready]');
      const hasPicture = output?.querySelector('img')?.naturalWidth;
      const state = hasPicture ? 'picture' : isReady ? 'viewer' : 'blank';
      if (state !== (seen.at(-1) ?? 'blank')) seen.push(state);
      requestAnimationFrame(look);
    };
    look();
  });
  await runNotebook(page, tmpPath, [START, 'display(draw(0, 300_000))']);
  const plot = await new Plot(page).ready();
  await expect.poll(() => page.evaluate(() => (window as any).seen)).toEqual(['picture', 'viewer']);
  expect(await plot.hover(0.5, 0.5)).toBe('step 0 x 5 y 5');
});
