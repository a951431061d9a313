/** Sets up, then compiles and runs the tool in fidelity/. */
import { spawnSync } from 'node:child_process';
import { findChromium } from './chromium.mjs';
import { ENVIRONMENT, ROOT } from './tools.mjs';

await import('./setup.mjs');

const { build } = await import('esbuild');
const outfile = 'node_modules/.cache/mpltracker/fidelity.mjs';
await build({
  absWorkingDir: ROOT,
  entryPoints: ['fidelity/main.ts'],
  outfile,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
const { status } = spawnSync(process.execPath, [outfile, ...process.argv.slice(2)], {
  cwd: ROOT,
  stdio: 'inherit',
  env: { ...ENVIRONMENT, MPLTRACKER_CHROMIUM: await findChromium() },
});
process.exit(status ?? 1);
