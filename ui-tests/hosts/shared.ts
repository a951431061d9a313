/** What every host must do: zoom a figure, keep its markup as text, and export its table. */
import { execFileSync, spawn } from 'node:child_process';
import { createWriteStream, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import type { Frame, Page } from '@playwright/test';
import { temporaryFolder } from '../../tests/support/python';
import { Plot } from '../helpers';

export const MARKUP = '</script><b id=injected><img src=x>';
export const DRAW = `fig, ax = plt.subplots(); ax.plot([1, 5, 9], [1, 5, 9], "o", label="${MARKUP}"); ax.axis([0, 10, 0, 10])`;
export const IMPORTS = 'import matplotlib.pyplot as plt, mpltracker';
/** How the exported table ends. Each row names its series. */
export const ROWS = new RegExp(`${[1, 5, 9].map((n) => `\n"${MARKUP}",${n},${n}`).join('')}\n$`);

export function folderWith(files: Record<string, string>): string {
  const folder = temporaryFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    writeFileSync(path.join(folder, name), text);
  }
  return folder;
}

export function notebook(...sources: string[]): string {
  const cells = ['# Title', ...sources].map((source, i) => ({
    id: `c${i}`,
    source,
    metadata: {},
    ...(i ? { cell_type: 'code', outputs: [], execution_count: null } : { cell_type: 'markdown' }),
  }));
  const metadata = {
    kernelspec: { name: 'python3', display_name: 'Python 3', language: 'python' },
  };
  return JSON.stringify({ nbformat: 4, nbformat_minor: 5, metadata, cells });
}

export function run(cwd: string, command: string, env = {}): string {
  const [program, ...args] = command.split(' ');
  return execFileSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    encoding: 'utf8',
    stdio: 'pipe',
  });
}

const stops: (() => void)[] = [];

export function stopServers(): void {
  for (const stop of stops.splice(0)) stop();
}

/** Starts a server on a free port of this machine, which stands for PORT in the command. */
export async function serve(page: Page, cwd: string, command: string, env = {}): Promise<string> {
  const probe = createServer();
  await new Promise<void>((done) => probe.listen(0, '127.0.0.1', done));
  const { port } = probe.address() as AddressInfo;
  await new Promise((done) => probe.close(done));
  const [program, ...args] = command.replace('PORT', String(port)).split(' ');
  const server = spawn(program, args, { cwd, env: { ...process.env, ...env }, detached: true });
  for (const stream of [server.stdout, server.stderr])
    stream.pipe(createWriteStream(test.info().outputPath('server.log'), { flags: 'a' }));
  stops.push(() => server.exitCode ?? process.kill(-server.pid!, 'SIGKILL'));
  const address = `http://127.0.0.1:${port}`;
  await expect(() => page.request.get(address)).toPass({ timeout: 60_000 });
  return address;
}

/** No host may need a network for the viewer. */
export async function stayOffline(page: Page): Promise<void> {
  await page.route(/^https?:\/\/(?!127\.0\.0\.1[:/])/, (route) => route.abort());
}

export async function zooms(page: Page, within: Page | Frame = page, index = 0): Promise<Plot> {
  const plot = await new Plot(page, within.locator('.mpltracker-panel').nth(index)).ready();
  await plot.drag([0.4, 0.8], [0.8, 0.4], true);
  await expect.poll(() => plot.hover(0.25, 0.25)).toBe(`${MARKUP} x 5 y 5`);
  await expect(within.locator('#injected')).toHaveCount(0);
  return plot;
}

export async function works(page: Page, within: Page | Frame = page, index = 0): Promise<Plot> {
  const plot = await zooms(page, within, index);
  expect(readFileSync(await plot.saved('Export ECSV'), 'utf8')).toMatch(ROWS);
  return plot;
}
