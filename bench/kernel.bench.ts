import path from 'node:path';
import { test } from '@playwright/test';
import { python } from '../tests/support/python';
import { note } from './measure';

function measureIn(script: string, ...args: string[]): void {
  const rows = python<[string, string, number[]][]>(
    'import runpy\nresult = list(runpy.run_path(given[0])["measurements"](*given[1:]))',
    [path.join(__dirname, script), ...args],
  );
  for (const row of rows) note(...row);
}

test('in the kernel', () => measureIn('kernel.py'));

test('real notebooks', () => {
  const pattern = process.env.MPLTRACKER_NOTEBOOKS;
  test.skip(!pattern, 'Set MPLTRACKER_NOTEBOOKS to a pattern such as /folder/*.ipynb.');
  measureIn('notebooks.py', pattern!);
});
