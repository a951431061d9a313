/** Compares what the product shows of one figure with matplotlib's pictures of it. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Page } from '@playwright/test';
import { PNG } from 'pngjs';
import { compareExactly, compareLooks, crop, sideBySide } from './compare';

export const CHECKS = ['drawn', 'svg', 'zoomed', 'turned', 'rebuilt', 'accepted'] as const;
export type Check = (typeof CHECKS)[number];

/** What draw.py tells of a figure. Boxes are in pixels from the upper left. */
export interface Facts {
  stem: string;
  error?: string;
  turn?: number[];
  zoom?: { drag: number[]; area: number[] };
}

export interface Outcome {
  check: Check;
  /** The picture of a miss, or why there is none. */
  miss?: string;
}

const FIGURE = '[data-mpltracker-figure]';

const read = (file: string): PNG => PNG.sync.read(readFileSync(file), { checkCRC: false });

export class Judge {
  private readonly expected: PNG;
  private isOpen = false;

  constructor(
    private readonly page: Page,
    private readonly facts: Facts,
  ) {
    this.expected = read(`${facts.stem}.drawn.png`);
  }

  /** A check that does not apply to the figure has no outcome. */
  async outcomes(checks: readonly Check[]): Promise<Outcome[]> {
    const outcomes: Outcome[] = [];
    for (const check of CHECKS.filter((each) => checks.includes(each))) {
      const outcome = await this[check]().catch((error: Error) => ({
        check,
        miss: `${this.facts.stem}: ${this.facts.error ?? error.message.split('\n')[0]}`,
      }));
      if (outcome) outcomes.push(outcome);
    }
    return outcomes;
  }

  private async drawn(): Promise<Outcome> {
    await this.open();
    return this.outcome('drawn', this.expected, await this.screenshot());
  }

  /** The saved SVG, shown in the place of the canvas. */
  private async svg(): Promise<Outcome> {
    const { page, facts } = this;
    await this.open();
    await page.getByRole('button', { name: 'Picture or code' }).click();
    const saving = page.waitForEvent('download');
    await page.getByRole('button', { name: 'Save SVG' }).click();
    await (await saving).saveAs(`${facts.stem}.svg`);
    const image = await page.locator('.mpltracker-stage').evaluateHandle(
      async (stage, src) => {
        const shown = Object.assign(stage.appendChild(new Image()), { src });
        shown.style.cssText = 'position: absolute; width: 100%; height: 100%; background: inherit';
        await shown.decode();
        return shown;
      },
      pathToFileURL(`${facts.stem}.svg`).href,
    );
    const actual = await this.screenshot();
    await image.evaluate((shown) => shown.remove());
    return this.outcome('svg', this.expected, actual);
  }

  private async zoomed(): Promise<Outcome | undefined> {
    const { stem, zoom } = this.facts;
    if (!zoom) return undefined;
    const expected = crop(read(`${stem}.zoomed.png`), zoom.area);
    // Where a zoom changes nothing, passing would prove nothing.
    if (compareLooks(expected, crop(this.expected, zoom.area)).matches) return undefined;
    const { mouse, keyboard } = this.page;
    const { x, y } = await this.open();
    await mouse.move(x + zoom.drag[0], y + zoom.drag[1]);
    await keyboard.down('Shift');
    await mouse.down();
    await mouse.move(x + zoom.drag[2], y + zoom.drag[3], { steps: 3 });
    await mouse.up();
    await keyboard.up('Shift');
    return this.outcome('zoomed', expected, crop(await this.screenshot(), zoom.area));
  }

  private async turned(): Promise<Outcome | undefined> {
    const { stem, turn } = this.facts;
    if (!turn) return undefined;
    const { x, y } = await this.open();
    await this.page.mouse.click(x + turn[0], y + turn[1]);
    for (const key of ['ArrowRight', 'ArrowRight', 'ArrowRight', 'ArrowDown', 'Escape'])
      await this.page.keyboard.press(key);
    return this.outcome('turned', read(`${stem}.turned.png`), await this.screenshot());
  }

  private async rebuilt(): Promise<Outcome> {
    const file = `${this.facts.stem}.rebuilt.png`;
    if (!existsSync(file)) throw new Error('get_fig gives no figure that can be drawn');
    return this.outcome('rebuilt', this.expected, read(file), compareExactly);
  }

  /** The viewer compares itself with the PNG of a notebook output, and should raise no alarm. */
  private async accepted(): Promise<Outcome> {
    const { page, facts, expected } = this;
    await page.setViewportSize({ width: expected.width + 200, height: expected.height + 200 });
    await page.goto(pathToFileURL(`${facts.stem}.output.html`).href);
    const verdict = await page.locator('[data-likeness]').getAttribute('data-likeness');
    if (verdict !== 'different') return { check: 'accepted' };
    const miss = `${facts.stem}.accepted.miss.png`;
    await page.screenshot({ path: miss });
    return { check: 'accepted', miss };
  }

  /** Returns where the figure is. */
  private async open(): Promise<{ x: number; y: number }> {
    const { page, expected } = this;
    if (!this.isOpen) {
      await page.setViewportSize({ width: expected.width + 200, height: expected.height + 200 });
      await page.goto(pathToFileURL(`${this.facts.stem}.html`).href);
      // What is drawn outside the figure's rectangle needs room too.
      const needed = parseInt(
        await page.locator('.mpltracker-stage').evaluate((stage) => stage.style.width),
      );
      if (needed > expected.width)
        await page.setViewportSize({ width: needed + 200, height: 3 * expected.height });
      this.isOpen = true;
    }
    const figure = await page.waitForSelector(`${FIGURE}[data-state=ready]`);
    await figure.scrollIntoViewIfNeeded();
    return (await figure.boundingBox()) ?? { x: NaN, y: NaN };
  }

  private async screenshot(): Promise<PNG> {
    await this.page.mouse.move(0, 0);
    const { width, height } = this.expected;
    const clip = { width, height, ...(await this.open()) };
    return PNG.sync.read(await this.page.screenshot({ clip }));
  }

  private outcome(check: Check, expected: PNG, actual: PNG, compare = compareLooks): Outcome {
    const verdict = compare(expected, actual);
    if (verdict.matches) return { check };
    const miss = `${this.facts.stem}.${check}.miss.png`;
    writeFileSync(miss, sideBySide(expected, actual, verdict));
    return { check, miss };
  }
}
