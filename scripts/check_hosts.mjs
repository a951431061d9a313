/** Installs the wheel and the other hosts outside the checkout, and uses a figure in each. */
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { findChromium } from './chromium.mjs';
import { ENVIRONMENT, programsOf, PYTHON, pythonOf, run, tool } from './tools.mjs';

await import('./setup.mjs');

const CODE_SERVER = 'code-server@4.139.1';

const folder = mkdtempSync(path.join(tmpdir(), 'mpltracker-hosts-'));
const environment = path.join(folder, 'venv');
run(PYTHON, ['-m', 'build', '--wheel', '--outdir', folder]);
const wheel = path.join(
  folder,
  readdirSync(folder).find((name) => name.endsWith('.whl')),
);
run(PYTHON, ['-m', 'venv', environment]);
run(pythonOf(environment), [
  '-m',
  'pip',
  'install',
  '--quiet',
  wheel,
  '-r',
  'ui-tests/hosts/requirements.txt',
]);

const PATH = [
  programsOf(environment),
  path.join(folder, 'node_modules/.bin'),
  ENVIRONMENT.PATH,
].join(path.delimiter);
const editor = path.join(folder, 'node_modules/code-server/lib/vscode');
// Nothing that the tests use has to be compiled.
for (const [prefix, ...packages] of [
  [folder, CODE_SERVER],
  [editor],
  [path.join(editor, 'extensions')],
]) {
  const options = ['--silent', '--omit=dev', '--ignore-scripts', '--prefix', prefix];
  run(path.join(programsOf(environment), 'npm'), ['install', ...options, ...packages], { PATH });
}
tool('@playwright/test', ['test', '--config', 'ui-tests/hosts', ...process.argv.slice(2)], {
  PATH,
  MPLTRACKER_CHROMIUM: await findChromium(),
});
rmSync(folder, { recursive: true });
