import { buildSync } from 'esbuild';
import { ROOT } from '../../support/python';

/** The source files that load with an entry point, before any dynamic import. */
function loadedWith(entry: string): string[] {
  const { inputs } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    packages: 'external',
    metafile: true,
    write: false,
  }).metafile;
  const loaded = new Set([entry]);
  for (const file of loaded)
    for (const { path, kind } of inputs[file]?.imports ?? [])
      if (kind !== 'dynamic-import') loaded.add(path);
  return [...loaded];
}

test('the viewer loads without the interpreter', () => {
  const hasInterpreter = (entry: string) =>
    loadedWith(entry).some((file) => file.startsWith('src/interpreter/'));
  expect(
    ['src/viewer/index.ts', 'src/hosts/lab/plugin.ts', 'src/core.ts'].map(hasInterpreter),
  ).toEqual([false, false, true]);
});
