import { test } from '@playwright/test';
import { python } from '../tests/support/python';
import { note } from './measure';

test('in the kernel', () => {
  const rows = python<[string, string, number[]][]>(
    'import runpy\nresult = list(runpy.run_path(given)["measurements"]())',
    `${__dirname}/kernel.py`,
  );
  for (const row of rows) note(...row);
});
