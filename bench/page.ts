import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { python, temporaryFolder } from '../tests/support/python';
import { START } from './workloads';
import type { Workload } from './workloads';

/** Writes a standalone page, and gives its address. */
export function pageOf({ data, matplotlib }: Pick<Workload, 'data' | 'matplotlib'>): string {
  const file = path.join(temporaryFolder(), 'page.html');
  python('files.write_page', `${START}\n${data}\n${matplotlib}`, file);
  return pathToFileURL(file).href;
}
