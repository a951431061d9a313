/** Sets up, then runs CI's tests, one suite (jest, pytest or ui), or one file. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import { findChromium } from './chromium.mjs';
import { fail, fromCaller, PYTHON, ROOT, run, tool } from './tools.mjs';

await import('./setup.mjs');

/** `npm run check -- browser` runs the browser tests that this leaves out. */
const QUICK = ['--grep-invert', '@slow'];

const suites = {
  jest: (args) => tool('jest', args),
  pytest: (args) => run(PYTHON, ['-m', 'pytest', '-q', ...(args.length ? args : ['-n', '2'])]),
  ui: async (args) =>
    tool('@playwright/test', ['test', '--config', 'ui-tests', ...(args.length ? args : QUICK)], {
      MPLTRACKER_CHROMIUM: await findChromium(),
    }),
};
const ENDINGS = { '.test.ts': 'jest', '.py': 'pytest', '.spec.ts': 'ui' };

const [first, ...rest] = process.argv.slice(2);
const ending = Object.keys(ENDINGS).find((each) => first?.endsWith(each));
if (first === undefined) for (const suite of Object.values(suites)) await suite([]);
else if (Object.hasOwn(suites, first)) await suites[first](rest);
else if (ending && existsSync(fromCaller(first))) {
  const file = path.relative(ROOT, fromCaller(first)).replaceAll(path.sep, '/');
  await suites[ENDINGS[ending]]([file, ...rest]);
} else fail(`"${first}" is neither a test file nor one of the suites jest, pytest and ui.`);
