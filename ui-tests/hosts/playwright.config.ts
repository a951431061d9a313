import { defineConfig } from '@playwright/test';
import base from '../playwright.config';

export default defineConfig({
  ...base,
  workers: 1,
  projects: undefined,
  testMatch: '*.check.ts',
  outputDir: '../../test-results',
  webServer: undefined,
});
