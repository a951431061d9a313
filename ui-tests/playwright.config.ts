import { mkdtempSync, readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { defineConfig } from '@playwright/test';

const port = (process.env.MPLTRACKER_TEST_PORT ??= '8899');
const root = (process.env.JUPYTERLAB_GALATA_ROOT_DIR ??= mkdtempSync(
  path.join(tmpdir(), 'mpltracker-lab-'),
));

const needingLab = readdirSync(__dirname).filter(
  (name) =>
    name.endsWith('.spec.ts') &&
    readFileSync(path.join(__dirname, name), 'utf8').includes('@jupyterlab/galata'),
);

export default defineConfig({
  outputDir: '../test-results',
  reporter: 'list',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // The tests that share one JupyterLab take turns, and the tests of plain pages run beside them.
  workers: 2,
  projects: [
    { name: 'lab', testMatch: needingLab, workers: 1 },
    { name: 'pages', testIgnore: needingLab },
  ],
  use: {
    baseURL: `http://127.0.0.1:${port}`,
    viewport: { width: 1400, height: 1100 },
    actionTimeout: 20_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: process.env.MPLTRACKER_CHROMIUM,
      args: ['--disable-background-networking', '--disable-component-update', '--disable-lcd-text'],
    },
  },
  webServer: {
    command: 'python -m jupyterlab --config jupyter_server_config.py',
    url: `http://127.0.0.1:${port}/lab`,
    timeout: 120_000,
    // Its own data folder keeps the tests' notebook signatures and settings apart from the user's.
    env: {
      JUPYTER_DATA_DIR: path.join(root, '.data'),
      JUPYTER_CONFIG_DIR: path.join(root, '.config'),
    },
  },
});
