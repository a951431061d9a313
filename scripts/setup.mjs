/** Installs the npm packages and a Python environment, and builds the extension into it. */
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { BUILD_INPUTS, BUILD_STAMP, installExtension } from './extension.mjs';
import { fail, npm, PYTHON, ROOT, run, unlessFresh, VENV } from './tools.mjs';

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
if (
  !existsSync(path.join(built, 'package.json')) ||
  !existsSync(path.join(ROOT, 'mpltracker/static/embed.js'))
)
  rmSync(path.join(ROOT, BUILD_STAMP), { force: true });
await unlessFresh(BUILD_STAMP, BUILD_INPUTS, () => run(process.execPath, ['scripts/build.mjs']));

installExtension();
