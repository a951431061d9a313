import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { IJupyterLabPageFixture } from '@jupyterlab/galata';
import { expect } from '@playwright/test';
import type { Locator, Page } from '@playwright/test';
import { python, temporaryFolder } from '../tests/support/python';

export const MIME_TYPE = 'application/vnd.mpltracker+json';

/** Differences in antialiasing stay below this; a label that is out of place does not. */
export const ALIKE = 0.12;

export function onServer(...parts: string[]): string {
  return path.join(process.env.JUPYTERLAB_GALATA_ROOT_DIR as string, ...parts);
}

export function readJson(file: string) {
  return JSON.parse(readFileSync(file, 'utf8'));
}

/** A figure, with places given as shares of its Axes from the lower left. */
export class Plot {
  readonly figure: Locator;

  constructor(
    readonly page: Page,
    readonly panel: Locator = page.locator('.mpltracker-panel').first(),
    private readonly axes = [0.125, 0.11, 0.9, 0.88],
  ) {
    this.figure = panel.locator('[data-mpltracker-figure]');
  }

  async ready(): Promise<this> {
    await this.figure.scrollIntoViewIfNeeded();
    await expect(this.figure).toHaveAttribute('data-state', 'ready');
    return this;
  }

  async at(x: number, y: number): Promise<[number, number]> {
    const box = (await this.figure.boundingBox())!;
    const [left, bottom, right, top] = this.axes;
    return [
      box.x + box.width * (left + x * (right - left)),
      box.y + box.height * (1 - bottom - y * (top - bottom)),
    ];
  }

  async drag(from: [number, number], to: [number, number], shift = false): Promise<void> {
    await this.dragPixels(await this.at(...from), await this.at(...to), shift);
  }

  async dragPixels(from: [number, number], to: [number, number], shift = false): Promise<void> {
    await this.page.mouse.move(...from);
    if (shift) await this.page.keyboard.down('Shift');
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 4 });
    await this.page.mouse.up();
    if (shift) await this.page.keyboard.up('Shift');
    await this.ready();
  }

  /** The tooltip's words at a place; none if there is no tooltip. */
  async hover(x: number, y: number): Promise<string> {
    await this.ready();
    await this.page.mouse.move(...(await this.at(x, y)), { steps: 2 });
    const tooltip = this.panel.getByRole('tooltip');
    return (await tooltip.isVisible())
      ? (await tooltip.innerText()).replace(/\s+/g, ' ').trim()
      : '';
  }

  async picture(): Promise<Buffer> {
    await this.page.mouse.move(0, 0);
    await this.ready();
    return this.figure.screenshot();
  }

  /** Presses a button, and first opens the panel or the menu that has it. */
  async press(name: string): Promise<void> {
    const isTab = ['Data', 'Calls', 'Edit'].includes(name);
    const target = this.panel.getByRole(isTab ? 'tab' : 'button', { name, exact: true });
    const opener = isTab ? 'Data, Calls and Edit' : IN_MENU.test(name) && 'Picture or code';
    if (opener && !(await target.isVisible())) await this.press(opener);
    await target.click();
  }

  async saved(button: string): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    const file = path.join(temporaryFolder(), download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  /** Clicks, and waits until the next click would not make a double one. */
  async click(x: number, y: number): Promise<void> {
    await this.page.mouse.click(...(await this.at(x, y)));
    await this.page.waitForTimeout(450);
  }

  /** Turns the wheel at a place, with Ctrl so that the plot needs no focus. */
  async wheel(x: number, y: number, steps: number): Promise<void> {
    await this.page.mouse.move(...(await this.at(x, y)));
    await this.page.keyboard.down('Control');
    for (let step = 0; step < Math.abs(steps); step++)
      await this.page.mouse.wheel(0, -120 * Math.sign(steps));
    await this.page.keyboard.up('Control');
    await this.ready();
  }

  async doubleClick(x: number, y: number): Promise<void> {
    await this.page.mouse.dblclick(...(await this.at(x, y)));
    await this.page.waitForTimeout(400);
  }

  /** Evaluates Python on `ax`, the first Axes that matplotlib draws from the saved log. */
  async rebuilt<Result>(expression: string): Promise<Result> {
    return python('files.described', await this.saved('Save log (.mpl)'), expression);
  }

  /** How far the picture is from the one that matplotlib draws for some Python. */
  async distanceTo(source: string): Promise<number> {
    const file = path.join(temporaryFolder(), 'ours.png');
    writeFileSync(file, await this.picture());
    return python('pictures.distance_to', file, source);
  }

  async keys(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
  }
}

const IN_MENU = /^(Save PNG|Save SVG|Copy Image|Copy as Python)$/;

/** Shows the figures of some Python on a page of their own. */
export async function openPage(page: Page, source: string, hasOutputs = true): Promise<Plot> {
  const file = path.join(temporaryFolder(), 'page.html');
  python('files.write_page', source, file, hasOutputs);
  await page.goto(pathToFileURL(file).href);
  return new Plot(page).ready();
}

/** Opens a new notebook with the given cells, and runs them. */
export async function runNotebook(
  page: IJupyterLabPageFixture,
  folder: string,
  cells: string[],
): Promise<void> {
  const notebook = {
    nbformat: 4,
    nbformat_minor: 5,
    metadata: { kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' } },
    cells: cells.map((source, i) => ({
      id: `c${i}`,
      cell_type: 'code',
      source,
      metadata: {},
      outputs: [],
      execution_count: null,
    })),
  };
  await page.contents.uploadContent(JSON.stringify(notebook), 'text', `${folder}/work.ipynb`);
  await openFile(page, `${folder}/work.ipynb`);
  await page.waitForFunction(
    () =>
      (window.jupyterapp.shell.currentWidget as any)?.sessionContext?.session?.kernel?.status ===
      'idle',
  );
  await page.evaluate(() => window.jupyterapp.commands.execute('notebook:run-all-cells'));
}

export async function openFile(page: Page, file: string): Promise<void> {
  await page.evaluate(
    async (path) => void (await window.jupyterapp.commands.execute('docmanager:open', { path })),
    file,
  );
}

export async function answerDialog(page: Page, answer: string, name?: string): Promise<void> {
  const dialog = page.locator('.jp-Dialog');
  if (name) await dialog.getByLabel('File name').fill(name);
  await dialog.getByRole('button', { name: answer, exact: true }).click();
}

export async function runFromPalette(page: Page, label: string): Promise<void> {
  await page.keyboard.press('ControlOrMeta+Shift+C');
  await page.locator('.jp-ModalCommandPalette input').fill(label);
  await page.locator('.lm-CommandPalette-item', { hasText: label }).click();
}

/** What astropy reads from a table: each column's unit and values. */
export function astropyRead(
  file: string,
): Record<string, { unit: string | null; values: unknown[] }> {
  return python('tables.read_ecsv', file);
}
