/** Runs the linters and type checkers. */
import path from 'node:path';
import { programsOf, PYTHON, run, tool, VENV } from './tools.mjs';

await import('./setup.mjs');

tool('prettier', ['--check', '--log-level', 'warn', '.']);
tool('eslint', ['.']);
tool('dpdm', [
  '--no-tree',
  '--no-warning',
  '--no-progress',
  '--exit-code',
  'circular:1',
  'src/**/*.ts',
]);
for (const project of ['.', 'fidelity']) tool('typescript', ['--project', project]);
run(process.execPath, ['scripts/generate.mjs', '--check']);
run(PYTHON, ['-m', 'ruff', 'check', '.']);
run(PYTHON, ['-m', 'ruff', 'format', '--check', '.']);
run(PYTHON, ['-m', 'mypy']);
run(path.join(programsOf(VENV), 'lint-imports'), ['--no-cache']);
