/** Uses a page in Firefox: hover, zoom, keys, a selection, a pin, the menus and saving. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { PYTHON, ROOT } from './tools.mjs';

const folder = mkdtempSync(path.join(tmpdir(), 'mpltracker-firefox-'));
const file = path.join(folder, 'page.html');
const source = 'plt.plot([1, 5, 9], [1, 5, 9], "o-", label="rise"); plt.axis([0, 10, 0, 10])';
execFileSync(PYTHON, ['tests/support/call.py', 'tests/support/answers/files.py', 'write_page'], {
  cwd: ROOT,
  input: JSON.stringify([source, file]),
  env: { ...process.env, MPLBACKEND: 'agg' },
});

const browser = await launch({
  browser: 'firefox',
  executablePath: process.env.MPLTRACKER_FIREFOX ?? '/usr/bin/firefox-esr',
  extraPrefsFirefox: { 'browser.download.dir': folder, 'browser.download.folderList': 2 },
});
try {
  const page = await browser.newPage();
  const { mouse, keyboard } = page;
  await page.goto(pathToFileURL(file).href);
  const ready = () => page.waitForSelector('[data-state=ready]');
  const { x, y, width, height } = await (await ready()).boundingBox();
  const at = (u, v) =>
    [x + width * (0.125 + 0.775 * u), y + height * (0.89 - 0.77 * v)].map(Math.round);
  const textOf = (selector) => page.$eval(selector, (node) => node.textContent);
  const drag = async (from, to) => {
    await mouse.move(...at(...from));
    await mouse.down();
    await mouse.move(...at(...to), { steps: 4 });
    await mouse.up();
    await ready();
  };
  const saved = async (ending) => {
    await wait(1500);
    const name = readdirSync(folder).find((each) => each.endsWith(ending));
    return readFileSync(path.join(folder, name), 'utf8');
  };

  await page.click('[aria-label="Box zoom"]');
  await drag([0.4, 0.8], [0.8, 0.4]);
  await mouse.move(...at(0.25, 0.25), { steps: 2 });
  assert.equal(await textOf('[role=tooltip]'), 'risex5y5');
  await mouse.click(...at(0.25, 0.25));
  await wait(1000);
  await keyboard.type('0b');
  await drag([0.3, 0.3], [0.97, 0.97]);
  assert.match(await textOf('.mpltracker-panel'), /Selected points: 2/);
  await keyboard.type('e');
  assert.match(await saved('.ecsv'), /\n"rise",5,5\n"rise",9,9\n$/);
  await page.click('[aria-label="Picture or code"]');
  await page.click('::-p-text(Save SVG)');
  assert.match(await saved('.svg'), /<text [^>]*>x = 5</);
  console.log('firefox: works');
} finally {
  await browser.close();
}
