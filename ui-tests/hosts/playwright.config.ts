import { defineConfig } from '@playwright/test';
import base from '../playwright.config';

export default defineConfig({
  ...base,
  testMatch: '*.check.ts',
  outputDir: '../../test-results',
  webServer: undefined,
});
