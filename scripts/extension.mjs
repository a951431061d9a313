/** What the built extension is made from, and where JupyterLab finds it. */
import { cpSync, rmSync } from 'node:fs';
import path from 'node:path';
import { ROOT, VENV } from './tools.mjs';

export const BUILD_STAMP = 'lib/.mpltracker-stamp';
export const BUILD_INPUTS = [
  'src',
  'style',
  'schema',
  'scripts/build.mjs',
  'scripts/bundles.mjs',
  'mpltracker/_document/shared',
  'package.json',
  'package-lock.json',
  'NOTICE.md',
];

/** Makes a copy, since Windows allows links only to administrators. */
export function installExtension() {
  const installed = path.join(VENV, 'share/jupyter/labextensions/mpltracker');
  rmSync(installed, { recursive: true, force: true });
  cpSync(path.join(ROOT, 'mpltracker/labextension'), installed, { recursive: true });
  cpSync(path.join(ROOT, 'install.json'), path.join(installed, 'install.json'));
}
