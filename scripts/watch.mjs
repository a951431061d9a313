/** Builds the extension again after each change. Reloading JupyterLab's page then shows it. */
import { rmSync, watch } from 'node:fs';
import path from 'node:path';
import { BUILD_INPUTS, BUILD_STAMP, installExtension } from './extension.mjs';
import { filesUnder, ROOT } from './tools.mjs';

await import('./setup.mjs');
const { buildExtension, buildPage } = await import('./bundles.mjs');

const SETTLE_MILLISECONDS = 100;
let building = Promise.resolve();
let timer;
let watchers = [];

async function rebuild() {
  const start = performance.now();
  // This build is not minified, so the next setup must replace it.
  rmSync(path.join(ROOT, BUILD_STAMP), { force: true });
  try {
    await buildExtension({ development: true });
    installExtension();
    console.log(`Built in ${((performance.now() - start) / 1000).toFixed(1)} s. Reload the page.`);
    await buildPage();
  } catch (error) {
    // esbuild has printed its own errors.
    if (!error.errors) throw error;
  }
  watchFolders();
}

function changed() {
  clearTimeout(timer);
  timer = setTimeout(() => (building = building.then(rebuild)), SETTLE_MILLISECONDS);
}

/** A recursive watch on Linux loses a file once an editor has replaced it. */
function watchFolders() {
  watchers.forEach((watcher) => watcher.close());
  const folders = new Set(BUILD_INPUTS.flatMap(filesUnder).map(path.dirname));
  for (const unrelated of ['.', 'scripts']) folders.delete(unrelated);
  watchers = [...folders].map((folder) => watch(path.join(ROOT, folder), changed));
}

watchFolders();
console.log('Watching for changes.');
