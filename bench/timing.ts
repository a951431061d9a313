/** Times by what Chromium shows, so that every tool is held to the same thing: pixels on the screen. */
import type { CDPSession, Page } from '@playwright/test';
import { PNG } from 'pngjs';
import type { Tool } from './workloads';

const PATIENCE = 60_000;
const SETTLED = 700;
const OUTPUT = '.jp-Cell[data-windowed-list-index="0"] .jp-OutputArea-output';
const VIEWER = `${OUTPUT} > .mpltracker-viewer:only-child`;
/** The upper part of the notebook, where the plot appears. */
const WATCHED = { x: 400, y: 200, width: 560, height: 400 };

export class Camera {
  private constructor(
    private readonly page: Page,
    private readonly session: CDPSession,
  ) {}

  static async of(page: Page): Promise<Camera> {
    return new Camera(page, await page.context().newCDPSession(page.mainFrame()));
  }

  /** Seconds from an action until a screenshot shows a red plot. */
  async untilRed(action: () => Promise<unknown>): Promise<number> {
    return this.untilShown(action, OUTPUT);
  }

  /** The same, but the PNG that stands in for our viewer does not count. */
  async untilZoomable(action: () => Promise<unknown>, tool: Tool): Promise<number> {
    return this.untilShown(action, tool === 'mpltracker' ? VIEWER : OUTPUT);
  }

  private async untilShown(action: () => Promise<unknown>, part: string): Promise<number> {
    const start = performance.now();
    await action();
    // Polling would take processor time from the kernel.
    await this.page.evaluate(
      ([selector, patience]) =>
        new Promise<void>((done) => {
          const look = () => document.querySelector(selector) && done(observer.disconnect());
          const observer = new MutationObserver(look);
          observer.observe(document.body, { childList: true, subtree: true });
          setTimeout(done, patience);
          look();
        }),
      [part, PATIENCE] as const,
    );
    while (performance.now() - start < PATIENCE) {
      const options = { clip: { ...WATCHED, scale: 1 }, optimizeForSpeed: true };
      const { data } = await this.session.send('Page.captureScreenshot', options);
      const seconds = (performance.now() - start) / 1000;
      if (redPixels(decoded(data).data) > 300) return seconds;
    }
    throw new Error('It did not finish.');
  }

  /**
   * Seconds from an action until the last change on the screen. A screenshot takes longer than a
   * quick frame, so this reads the times of the frames from a screencast.
   */
  async untilSettled(action: () => Promise<unknown>): Promise<number> {
    const { page, session } = this;
    const frames: { time: number; data: string }[] = [];
    session.on('Page.screencastFrame', ({ data, metadata, sessionId }) => {
      frames.push({ time: metadata.timestamp! * 1000, data });
      session.send('Page.screencastFrameAck', { sessionId }).catch(() => undefined);
    });
    const maxWidth = page.viewportSize()!.width / 2;
    await session.send('Page.startScreencast', { format: 'png', maxWidth });
    try {
      await quietSpell(page);
      frames.splice(0, frames.length - 1);
      const start = Date.now();
      await action();
      while (Date.now() - start < PATIENCE) {
        await quietSpell(page);
        const seen = frames.length;
        await quietSpell(page);
        const pictures = frames.map(({ data }) => watchedPart(decoded(data), 0.5));
        const last = pictures.findLastIndex((each, i) => i && !each.equals(pictures[i - 1]));
        if (last > 0 && last < seen) return (frames[last].time - start) / 1000;
      }
      throw new Error('It did not finish.');
    } finally {
      await session.send('Page.stopScreencast');
      session.removeAllListeners('Page.screencastFrame');
    }
  }
}

/** The page counts the time, since one that is busy shows nothing new but has not settled. */
const quietSpell = (page: Page) =>
  page.evaluate(
    (length) => new Promise((done) => setTimeout(() => requestAnimationFrame(done), length)),
    SETTLED,
  );

const decoded = (base64: string) => PNG.sync.read(Buffer.from(base64, 'base64'));

function watchedPart(frame: PNG, scale: number): Buffer {
  const [x, y, width, height] = Object.values(WATCHED).map((length) => length * scale);
  const part = new PNG({ width, height });
  PNG.bitblt(frame, part, x, y, width, height);
  return part.data;
}

function redPixels(data: Buffer): number {
  let count = 0;
  for (let i = 0; i < data.length; i += 4)
    if (data[i] > 235 && data[i + 1] < 110 && data[i + 2] < 90) count++;
  return count;
}
