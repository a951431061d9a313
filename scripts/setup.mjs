/** Installs the npm packages and a Python environment, and builds the extension into it. */
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { fail, npm, PYTHON, ROOT, run, unlessFresh, VENV } from './tools.mjs';

const BUILD_INPUTS = [
  'src',
  'style',
  'schema',
  'scripts/build.mjs',
  'mpltracker/_shared',
  'package.json',
  'package-lock.json',
  'NOTICE.md',
];

function findPython() {
  const isRecent = (name) =>
    spawnSync(name, ['-c', 'import sys; sys.exit(sys.version_info < (3, 10))']).status === 0;
  const names = process.env.PYTHON
    ? [process.env.PYTHON]
    : ['python3', 'python', 'py', ...[14, 13, 12, 11, 10].map((minor) => `python3.${minor}`)];
  return (
    names.find(isRecent) ??
    fail(
      'mpltracker needs Python 3.10 or newer. Put it on PATH, or name it in the variable PYTHON.',
    )
  );
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`mpltracker needs Node 20.19 or newer, and this is ${process.version}.`);

await unlessFresh('node_modules/.mpltracker-stamp', ['package-lock.json'], () =>
  npm('ci', '--include=dev'),
);

await unlessFresh('.venv/.mpltracker-stamp', ['pyproject.toml', 'requirements-dev.txt'], () => {
  console.log('Installing the Python packages into .venv. The first time takes a few minutes.');
  if (spawnSync(PYTHON, ['-m', 'pip', '--version']).status !== 0)
    run(findPython(), ['-m', 'venv', VENV]);
  // The package lists this folder among its data, so it must exist before it is built.
  mkdirSync(path.join(ROOT, 'mpltracker/labextension'), { recursive: true });
  run(PYTHON, ['-m', 'pip', 'install', '--quiet', '-r', 'requirements-dev.txt', '-e', '.']);
});

const built = path.join(ROOT, 'mpltracker/labextension');
const stamp = 'lib/.mpltracker-stamp';
if (
  !existsSync(path.join(built, 'package.json')) ||
  !existsSync(path.join(ROOT, 'mpltracker/static/embed.js'))
)
  rmSync(path.join(ROOT, stamp), { force: true });
await unlessFresh(stamp, BUILD_INPUTS, () => run(process.execPath, ['scripts/build.mjs']));

// A copy, since Windows allows links only to administrators.
const installed = path.join(VENV, 'share/jupyter/labextensions/mpltracker');
rmSync(installed, { recursive: true, force: true });
cpSync(built, installed, { recursive: true });
cpSync(path.join(ROOT, 'install.json'), path.join(installed, 'install.json'));
