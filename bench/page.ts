import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { python, temporaryFolder } from '../tests/support/python';
import { START } from './workloads';
import type { Workload } from './workloads';

/** Writes a standalone page, and gives its address. */
export function pageOf({ data, matplotlib }: Pick<Workload, 'data' | 'matplotlib'>): string {
  const file = path.join(temporaryFolder(), 'page.html');
  python(
    `${START}\n${data}\nimport mpltracker\nmpltracker.start(); ${matplotlib}; mpltracker.write_html(None, given)`,
    file,
  );
  return pathToFileURL(file).href;
}
