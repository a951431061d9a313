/** Sets up, then opens JupyterLab on the tour. Its arguments reach JupyterLab. */
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ENVIRONMENT, PYTHON, ROOT } from './tools.mjs';

await import('./setup.mjs');

const given = process.argv.slice(2);
const choosesFiles = given.some(
  (word) => /^--(notebook-dir|ServerApp\.root_dir)/.test(word) || existsSync(word),
);
const tour = choosesFiles ? [] : ['--LabApp.default_url=/lab/tree/examples/tour.ipynb'];
// Jupyter refuses to run as root unless told, and in a container there is often no one else.
const root = process.getuid?.() === 0 && !given.includes('--allow-root') ? ['--allow-root'] : [];
const lab = spawn(PYTHON, ['-m', 'jupyterlab', ...tour, ...root, ...given], {
  cwd: ROOT,
  stdio: 'inherit',
  env: ENVIRONMENT,
});

// A terminal sends Ctrl+C to JupyterLab too, which asks before it stops.
process.on('SIGINT', () => undefined);
process.on('SIGTERM', () => lab.kill('SIGTERM'));
lab.on('exit', (code) => process.exit(code ?? 1));
