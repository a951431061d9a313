import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.join(__dirname, '../..');
export const PYTHON =
  process.env.MPLTRACKER_TEST_PYTHON ??
  path.join(ROOT, process.platform === 'win32' ? '.venv/Scripts/python' : '.venv/bin/python');

/** Calls a Python function with JSON values. `file` is its path from the project's root. */
export function callPython<Result>(file: string, name: string, ...args: unknown[]): Result {
  const env = { ...process.env, MPLBACKEND: 'agg', PYTHONUTF8: '1' };
  const program = [path.join(__dirname, 'call.py'), path.join(ROOT, file), name];
  const input = JSON.stringify(args);
  return JSON.parse(execFileSync(PYTHON, program, { input, env, maxBuffer: 2 ** 30 }).toString());
}

/** Calls a function in the folder `answers`, which is named as in `tables.read_ecsv`. */
export function python<Result>(name: string, ...args: unknown[]): Result {
  const [module, own] = name.split('.');
  return callPython(`tests/support/answers/${module}.py`, own, ...args);
}

export function temporaryFolder(): string {
  return mkdtempSync(path.join(tmpdir(), 'mpltracker-'));
}
