/** Builds the manual into docs/_build, and runs its examples. A warning fails the build. */
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { PYTHON, ROOT, run, unlessFresh } from './tools.mjs';

await import('./setup.mjs');

const site = path.join(ROOT, 'docs/_build');
const pages = readdirSync(path.join(ROOT, 'docs')).filter((name) => name !== '_build');
const inputs = ['mpltracker', ...pages.map((name) => `docs/${name}`)];

await unlessFresh('docs/_build/.stamp', inputs, () => {
  // myst-nb leaves its executed notebooks beside the site, so both go to a temporary folder.
  const folder = mkdtempSync(path.join(tmpdir(), 'mpltracker-manual-'));
  const options = ['--fail-on-warning', '--quiet', '--jobs', 'auto'];
  run(PYTHON, ['-m', 'sphinx', '-M', 'html', 'docs', folder, ...options]);
  rmSync(site, { recursive: true, force: true });
  cpSync(path.join(folder, 'html'), site, { recursive: true });
  rmSync(folder, { recursive: true });
});
console.log(`The manual is at ${path.join(site, 'index.html')}`);
