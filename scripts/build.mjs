/** Builds what each host loads, and the core. `--page` builds only the script for web pages. */
import { buildCore, buildExtension, buildPage, buildVscode, buildWidget } from './bundles.mjs';

await buildPage();
if (!process.argv.includes('--page')) {
  await buildExtension();
  await buildCore();
  await buildWidget();
  await buildVscode();
}
