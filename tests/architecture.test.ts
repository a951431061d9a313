import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './support/python';

const namedIn = (page: string, pattern: RegExp) =>
  Array.from(readFileSync(path.join(ROOT, page), 'utf8').matchAll(pattern), ([, name]) => name);
const files = execFileSync('git', ['ls-files', '-co', '--exclude-standard'], { cwd: ROOT })
  .toString()
  .split('\n');

test('the table of folders is the real tree', () => {
  const folders = files.flatMap(
    (file) => /^(?:src\/hosts\/|src\/|mpltracker\/)?\w[\w-]*(?=\/)/.exec(file) ?? [],
  );
  const leaves = new Set(
    folders.filter((name) => !['src', 'mpltracker', 'src/hosts'].includes(name)),
  );
  expect(new Set(namedIn('docs/architecture.md', /^\| `([\w/-]+)` /gm))).toEqual(leaves);
});

test('the files that CONTRIBUTING.md names exist', () => {
  const named = namedIn('CONTRIBUTING.md', /`([a-z_/.-]+\.(?:ts|py|mjs|md))`/g);
  expect(named.length).toBeGreaterThan(8);
  expect(named.filter((name) => !files.includes(name))).toEqual([]);
});
