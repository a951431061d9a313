/** Builds the standalone page's script, the JupyterLab extension and the core. `--page` stops at the first. */
import { buildCore, buildExtension, buildPage } from './bundles.mjs';

await buildPage();
if (!process.argv.includes('--page')) {
  await buildExtension();
  await buildCore();
}
