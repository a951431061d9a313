import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import type { Frame, Page } from '@playwright/test';
import type { Plot } from '../helpers';
import {
  DRAW,
  folderWith,
  IMPORTS,
  notebook,
  ROWS,
  run,
  serve,
  stopServers,
  zooms,
} from './shared';

test.afterEach(stopServers);

/** Outputs and editors sit in nested frames. */
async function shownFrame(page: Page, not?: Frame): Promise<Frame> {
  let found: Frame | undefined;
  await expect(async () => {
    for (const frame of page.frames())
      if (frame !== not && (await frame.locator('[data-state=ready]').count())) found = frame;
    expect(found).toBeDefined();
  }).toPass({ timeout: 60_000 });
  return found!;
}

async function exportsTo(plot: Plot, file: string): Promise<void> {
  await plot.press('Export ECSV');
  await expect(plot.page.locator('.quick-input-box input')).toHaveValue(file);
  await plot.page.getByRole('button', { name: 'OK', exact: true }).click();
  await expect.poll(() => (existsSync(file) ? readFileSync(file, 'utf8') : '')).toMatch(ROWS);
}

async function keepsEdits(plot: Plot, file: string): Promise<void> {
  const { page } = plot;
  const [tab, original] = [page.getByRole('tab', { name: 'one.mpl' }), readFileSync(file, 'utf8')];
  const retitle = async (title: string) => {
    await plot.press('Edit');
    await plot.panel.getByLabel('Title', { exact: true }).fill(title);
    await page.keyboard.press('Enter');
    await expect(tab).toHaveClass(/dirty/);
  };
  const command = async (name: string) => {
    await tab.click();
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(`>${name}`);
    await page.getByRole('option', { name }).first().click();
  };
  await expect(tab).not.toHaveClass(/dirty/);
  await retitle('Second');
  expect(readFileSync(file, 'utf8')).toBe(original);
  await page.keyboard.press('Control+s');
  await expect(tab).not.toHaveClass(/dirty/);
  expect(readFileSync(file, 'utf8')).toContain('"Second"');

  await retitle('Third');
  await command('File: Revert File');
  await expect(plot.figure).toHaveAttribute('aria-label', /Second/);
  await expect(tab).not.toHaveClass(/dirty/);

  await retitle('Fourth');
  await tab.click({ button: 'middle' });
  await page.getByRole('dialog').getByRole('button', { name: 'Save', exact: true }).click();
  await expect.poll(() => readFileSync(file, 'utf8')).toContain('"Fourth"');
}

test('VS Code, in Restricted Mode and a dark theme', async ({ page }) => {
  test.setTimeout(240_000);
  const folder = folderWith({
    'work.ipynb': notebook(
      `%load_ext mpltracker\n${IMPORTS}`,
      `${DRAW}; mpltracker.save("one.mpl")`,
    ),
    'maple.mpl': 'square := proc(x) x^2 end proc;',
  });
  const settings = {
    'workbench.colorTheme': 'Default Dark Modern',
    'workbench.startupEditor': 'none',
    'files.autoSave': 'off',
    'security.workspace.trust.startupPrompt': 'never',
    'workbench.secondarySideBar.defaultVisibility': 'hidden',
  };
  const home = folderWith({
    '.local/share/code-server/User/settings.json': JSON.stringify(settings),
  });
  const env = { HOME: home, EXTENSIONS_GALLERY: '{}' };
  run(folder, 'jupyter execute --inplace work.ipynb');
  run(folder, 'mpltracker install vscode --command code-server', env);
  expect(run(folder, 'mpltracker doctor', env)).toMatch(
    /VS Code \(code-server\): has the viewer .*, which matches/,
  );
  const options =
    '--auth none --bind-addr 127.0.0.1:PORT --disable-telemetry --disable-update-check';
  await page.goto(await serve(page, folder, `code-server ${options} .`, env));
  await expect(page.getByText('Restricted Mode').last()).toBeVisible({ timeout: 60_000 });
  const open = (name: string) => page.getByRole('treeitem', { name }).first().dblclick();

  // Until its own extensions have started, VS Code opens a notebook as text.
  await expect(async () => {
    for (const tab of await page.getByRole('tab', { name: 'work.ipynb' }).all())
      await tab.click({ button: 'middle' });
    await open('work.ipynb');
    await expect(page.locator('.notebookOverlay')).toBeVisible({ timeout: 5000 });
  }).toPass({ timeout: 60_000 });
  const output = await shownFrame(page);
  await exportsTo(await zooms(page, output), path.join(folder, 'figure.ecsv'));
  await expect(output.locator('.mpltracker-viewer')).toHaveClass(/mpltracker-dark/);
  await open('one.mpl');
  const editor = await zooms(page, await shownFrame(page, output));
  await exportsTo(editor, path.join(folder, 'one.ecsv'));
  await keepsEdits(editor, path.join(folder, 'one.mpl'));
  await open('maple.mpl');
  await expect(page.locator('.view-line', { hasText: 'square' })).toBeVisible();
  await expect(page.getByRole('tab', { name: 'maple.mpl' })).toHaveCount(1);
});
