import { defineConfig } from '@playwright/test';
import base from '../ui-tests/playwright.config';

export default defineConfig({
  ...base,
  workers: 1,
  projects: undefined,
  testMatch: '*.bench.ts',
  timeout: 900_000,
  reporter: [['dot'], ['./report.ts']],
  webServer: { ...base.webServer, cwd: '../ui-tests' } as typeof base.webServer,
});
