/**
 * Installs the project in each way that a user can, in new environments outside the checkout, and
 * uses it there. Arguments pick some of the ways.
 */
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { findChromium } from './chromium.mjs';
import { ENVIRONMENT, fail, npm, programsOf, PYTHON, pythonOf, ROOT, run, tool } from './tools.mjs';

await import('./setup.mjs');

/** Under a newer inline back end, this matplotlib shows its first figure a cell late. */
const OLDEST = [
  'matplotlib==3.8.0',
  'jupyterlab==4.0.*',
  'ipython<8.17',
  'matplotlib-inline==0.1.6',
];

const folder = mkdtempSync(path.join(tmpdir(), 'mpltracker-installs-'));
const built = (ending) =>
  path.join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(ending)),
  );

/** Runs a cell, hovers, zooms, saves and exports, in a JupyterLab that has only these packages. */
async function useInLab(name, packages, { withNode = false, withPictures = false } = {}) {
  const environment = path.join(folder, name);
  const programs = programsOf(environment);
  run(PYTHON, ['-m', 'venv', environment]);
  run(pythonOf(environment), ['-m', 'pip', 'install', '--quiet', 'jupyterlab', ...packages], {
    PATH: withNode ? process.env.PATH : programs,
  });
  run(path.join(programs, 'mpltracker'), ['info', 'tests/fixtures/original.mpl']);
  const tests = `one output|the toolbar saves|keys stay${withPictures ? '|look like Agg' : ''}`;
  tool('@playwright/test', ['test', '--config', 'ui-tests', '--grep', tests], {
    ...(withPictures && { MPLTRACKER_TEST_PYTHON: pythonOf(environment) }),
    PATH: programs + path.delimiter + ENVIRONMENT.PATH,
    MPLTRACKER_CHROMIUM: await findChromium(),
  });
}

/** Compiles and runs a program against the npm package, with none of its dependencies and no DOM. */
function useCore() {
  const home = path.join(folder, 'node_modules/mpltracker');
  mkdirSync(home, { recursive: true });
  npm('pack', '--silent', '--pack-destination', folder);
  run('tar', ['-xzf', built('.tgz'), '-C', home, '--strip-components=1']);
  cpSync(path.join(ROOT, 'tests/fixtures/version-1.mpl'), path.join(folder, 'figure.json'));
  const program = path.join(folder, 'use.mts');
  writeFileSync(
    program,
    `import { readEcsv, readRecording, replay, tidyTable, writeEcsv } from 'mpltracker/core';
import recording from './figure.json' with { type: 'json' };
const table = tidyTable(replay(readRecording(recording)).figures[0]);
// @ts-expect-error Without real types, this would compile.
table.missing;
if (!table.length || readEcsv(writeEcsv(table)).length !== table.length) throw new Error('Rows are lost.');`,
  );
  const options = '--strict --module nodenext --target es2022 --lib es2022 --typeRoots none';
  tool('typescript', [program, ...options.split(' ')]);
  run(process.execPath, [program.replace(/mts$/, 'mjs')]);
}

async function useOldest() {
  const libraries = ['astropy', 'scipy', 'seaborn', 'xarray', 'openpyxl', 'XlsxWriter==3.2.1'];
  const forTests = ['cloudpickle', 'ipympl', 'pytest', 'pytest-xdist'];
  const packages = [built('.whl'), ...OLDEST, ...libraries, ...forTests];
  await useInLab('oldest', packages, { withPictures: true });
  // Not through `python -m`, which would import the checkout and not the wheel.
  const programs = programsOf(path.join(folder, 'oldest'));
  run(path.join(programs, 'pytest'), ['-q', '-n', '2'], {
    PATH: programs + path.delimiter + ENVIRONMENT.PATH,
  });
}

const ways = {
  wheel: () => useInLab('wheel', [built('.whl')]),
  sdist: () => useInLab('sdist', [built('.tar.gz')]),
  git: () => useInLab('git', [`git+${pathToFileURL(ROOT)}`], { withNode: true }),
  oldest: useOldest,
  npm: useCore,
};
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ways);
if (!chosen.every((name) => name in ways)) fail(`Choose among ${Object.keys(ways).join(', ')}.`);
run(PYTHON, ['-m', 'build', '--outdir', folder]);
for (const name of chosen) {
  await ways[name]();
  console.log(`${name}: works`);
}
rmSync(folder, { recursive: true });
