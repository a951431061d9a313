/** Sets up, then runs the tests: all, or those named among jest, pytest and ui. */
import { findChromium } from './chromium.mjs';
import { fail, PYTHON, run, tool } from './tools.mjs';

await import('./setup.mjs');

const [only, ...rest] = process.argv.slice(2);
const suites = {
  jest: () => tool('jest', rest),
  pytest: () => run(PYTHON, ['-m', 'pytest', '-q', ...rest]),
  ui: async () =>
    tool('@playwright/test', ['test', '--config', 'ui-tests', ...rest], {
      MPLTRACKER_CHROMIUM: await findChromium(),
    }),
};
if (only && !(only in suites)) fail(`There is no suite "${only}". Choose jest, pytest or ui.`);
for (const name of only ? [only] : Object.keys(suites)) await suites[name]();
