import { test } from '@playwright/test';
import { callPython } from '../tests/support/python';
import { note } from './measure';

function measureIn(script: string, ...args: string[]): void {
  const rows = callPython<[string, string, number[]][]>(`bench/${script}`, 'measurements', ...args);
  for (const row of rows) note(...row);
}

test('in the kernel', () => measureIn('kernel.py'));

test('heavy cells', () => measureIn('heavy.py'));

test('ten times the work', () => measureIn('scaling.py'));

test('real notebooks', () => {
  const pattern = process.env.MPLTRACKER_NOTEBOOKS;
  test.skip(!pattern, 'Set MPLTRACKER_NOTEBOOKS to a pattern such as /folder/*.ipynb.');
  measureIn('notebooks.py', pattern!);
});
