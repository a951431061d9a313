/** Runs the checks that are too slow for CI: all, or those named. */
import { fail, PYTHON, run } from './tools.mjs';

await import('./setup.mjs');

const test = (file, variables, ...args) =>
  run(process.execPath, ['scripts/test.mjs', file, ...args], variables);
const node = (script, ...args) => run(process.execPath, [`scripts/${script}.mjs`, ...args]);
const checks = {
  transparency: () => run(PYTHON, ['scripts/check_transparency.py']),
  catalogue: () => test('ui-tests/catalogue.spec.ts', { MPLTRACKER_THOROUGH: '1' }),
  browser: () => test('ui', {}, '--grep', '@slow'),
  damage: () =>
    test('tests/mpltracker/_document/test_damage.py', { MPLTRACKER_FUZZ: '4000' }, '-k', 'program'),
  libraries: () => node('check_libraries'),
  installs: () => node('check_installs', 'wheel', 'sdist', 'git', 'npm'),
  hosts: () => node('check_hosts'),
  firefox: () => node('check_firefox'),
  oldest: () => node('check_installs', 'oldest'),
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(checks);
if (!chosen.every((name) => Object.hasOwn(checks, name)))
  fail(`Choose among ${Object.keys(checks).join(', ')}.`);
for (const name of chosen) checks[name]();
