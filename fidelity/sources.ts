import { readdirSync, statSync } from 'node:fs';
import path from 'node:path';

/** The scripts and notebooks among some files and folders, in a fixed order. */
export function findSources(given: string[], skip: RegExp | undefined, every: number): string[] {
  return given
    .flatMap((name) => (statSync(name).isDirectory() ? within(name) : [name]))
    .filter((name) => !skip?.test(name.replaceAll(path.sep, '/')))
    .filter((_, index) => index % every === 0);
}

function within(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(py|ipynb)$/.test(name) && !/(^|[/\\])\./.test(name))
    .sort()
    .map((name) => path.join(folder, name));
}
