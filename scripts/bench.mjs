/** Sets up, installs the peers, and runs the benchmark. `-- -g NAME` picks some of its parts. */
import { findChromium } from './chromium.mjs';
import { PYTHON, run, tool, unlessFresh } from './tools.mjs';

await import('./setup.mjs');

await unlessFresh('.venv/.mpltracker-bench-stamp', ['pyproject.toml'], () =>
  run(PYTHON, ['-m', 'pip', 'install', '--quiet', '-e', '.[bench]']),
);
// pip compiles a package as it installs it, but not a checkout.
run(PYTHON, ['-m', 'compileall', '-q', 'mpltracker']);
tool('@playwright/test', ['test', '--config', 'bench', ...process.argv.slice(2)], {
  MPLTRACKER_CHROMIUM: await findChromium(),
});
