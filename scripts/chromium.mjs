/** Finds a Chromium for the browser tests and the benchmark, or gets one. */
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { fail, ROOT } from './tools.mjs';

const NAMES = [
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
  'chrome.exe',
];

function onPath() {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  return NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
}

const succeeds = (program, ...args) =>
  spawnSync(program, args, { cwd: ROOT, stdio: 'inherit' }).status === 0;

export async function findChromium() {
  const chosen = process.env.MPLTRACKER_CHROMIUM;
  if (chosen)
    return existsSync(chosen)
      ? chosen
      : fail(`MPLTRACKER_CHROMIUM names ${chosen}, which does not exist.`);
  const { chromium } = await import('@playwright/test');
  const found = () =>
    onPath() ?? (existsSync(chromium.executablePath()) ? chromium.executablePath() : undefined);
  // Debian's package brings the libraries that it needs, which Playwright's download does not.
  if (!found() && process.getuid?.() === 0 && succeeds('apt-get', 'update', '-qq'))
    succeeds('apt-get', 'install', '-y', '-qq', 'chromium');
  if (!found())
    succeeds(
      process.execPath,
      'node_modules/@playwright/test/cli.js',
      'install',
      '--no-shell',
      'chromium',
    );
  return (
    found() ??
    fail('No Chromium could be found or installed. Install one, or name it in MPLTRACKER_CHROMIUM.')
  );
}
