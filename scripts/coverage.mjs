/** Reports which lines Jest and pytest reach. What only the browser tests run is not counted. */
import { PYTHON, run, tool } from './tools.mjs';

await import('./setup.mjs');

tool('jest', [
  '--coverage',
  '--coverageReporters',
  'text',
  '--collectCoverageFrom',
  'src/**/*.ts',
  '--roots',
  'tests',
  'src',
]);
run(PYTHON, ['-m', 'pytest', '-q', '-n', '2', '--cov', 'mpltracker']);
