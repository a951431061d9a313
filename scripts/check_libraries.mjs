/** Installs the heavy plotting libraries in a temporary folder, and tests their readers. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { PYTHON, pythonOf, run } from './tools.mjs';

await import('./setup.mjs');

const environment = mkdtempSync(path.join(tmpdir(), 'mpltracker-libraries-'));
const packages = ['.', 'astropy', 'pytest', '-r', 'tests/libraries/requirements.txt'];
run(PYTHON, ['-m', 'venv', environment]);
run(pythonOf(environment), ['-m', 'pip', 'install', '--quiet', ...packages]);
run(pythonOf(environment), ['-m', 'pytest', '-q', 'tests/libraries/check_readers.py']);
rmSync(environment, { recursive: true });
