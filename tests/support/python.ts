import { execFileSync } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';

export const ROOT = path.join(__dirname, '../..');
export const PYTHON =
  process.env.MPLTRACKER_TEST_PYTHON ??
  path.join(ROOT, process.platform === 'win32' ? '.venv/Scripts/python' : '.venv/bin/python');

/** Runs Python code with `given` as a variable, and returns the JSON of its variable `result`. */
export function python<Result>(code: string, given: unknown = null): Result {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\nresult = None\n${code}\nprint(json.dumps(result))`;
  const env = { ...process.env, MPLBACKEND: 'agg', PYTHONPATH: __dirname, PYTHONUTF8: '1' };
  const output = execFileSync(PYTHON, ['-c', program], {
    input: JSON.stringify(given),
    env,
    maxBuffer: 2 ** 30,
  });
  return JSON.parse(output.toString()) as Result;
}

export function temporaryFolder(): string {
  return mkdtempSync(path.join(tmpdir(), 'mpltracker-'));
}
