/** Times by screenshots, so that every tool is held to the same thing: pixels on the screen. */
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';

const PATIENCE = 40_000;
const SETTLED = 700;
const OUTPUT = '.jp-Cell[data-windowed-list-index="0"] .jp-OutputArea-output';

export class Camera {
  private constructor(
    private readonly page: Page,
    private readonly take: () => Promise<string>,
  ) {}

  /** Watches the upper part of the notebook, where the plot appears. */
  static async of(page: Page): Promise<Camera> {
    const session = await page.context().newCDPSession(page.mainFrame());
    const clip = { x: 400, y: 200, width: 560, height: 400, scale: 1 };
    const options = { clip, optimizeForSpeed: true };
    return new Camera(
      page,
      async () => (await session.send('Page.captureScreenshot', options)).data,
    );
  }

  /** Seconds from an action until the screen shows a red plot. */
  async untilRed(action: () => Promise<unknown>): Promise<number> {
    const start = performance.now();
    await action();
    await this.page.waitForFunction((selector) => document.querySelector(selector), OUTPUT, {
      timeout: PATIENCE,
    });
    while (performance.now() - start < PATIENCE) {
      const picture = await this.take();
      const seconds = (performance.now() - start) / 1000;
      if (redPixels(picture) > 300) return seconds;
    }
    throw new Error('It did not finish.');
  }

  /** Seconds from an action until the last change on the screen. */
  async untilSettled(action: () => Promise<unknown>): Promise<number> {
    let picture = await this.take();
    const start = performance.now();
    let changed = NaN;
    await action();
    while (performance.now() - start < PATIENCE) {
      const next = await this.take();
      if (next !== picture) [picture, changed] = [next, performance.now()];
      else if (performance.now() - changed > SETTLED) return (changed - start) / 1000;
    }
    throw new Error('It did not finish.');
  }
}

function redPixels(base64: string): number {
  const { data } = PNG.sync.read(Buffer.from(base64, 'base64'));
  let count = 0;
  for (let i = 0; i < data.length; i += 4)
    if (data[i] > 235 && data[i + 1] < 110 && data[i + 2] < 90) count++;
  return count;
}
