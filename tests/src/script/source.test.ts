import path from 'node:path';
import { ArrayStore } from '../../../src/recording/arrays';
import type { Call, RecordingDocument } from '../../../src/recording/format';
import { readRecording } from '../../../src/recording/read';
import { PythonSource } from '../../../src/script/source';
import { fixture } from '../../support/fixtures';
import { python, ROOT } from '../../support/python';

function program(source: unknown): string {
  const document = readRecording(source);
  return new PythonSource(document, new ArrayStore(document.arrays), true).program;
}

/** What a notebook does to an output's keys. Parsing has already turned 1.0 into 1. */
function withSortedKeys(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withSortedKeys);
  if (typeof value !== 'object' || value === null) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([key, item]) => [key, withSortedKeys(item)]));
}

test('both writers give one text, after a notebook and the browser have had the recording', () => {
  const written = python<[RecordingDocument, string][]>(`
import matplotlib.pyplot as plt, mpltracker, warnings
from figures import PROGRAMS, VALUES, record
warnings.simplefilter("ignore")
result = []
for source in [*PROGRAMS.values(), *VALUES.values(), "plt.gca().xaxis.set_major_formatter(lambda x, _: '')"]:
    with plt.rc_context():
        text = record(source, outputs=False)
    plt.close("all")
    result.append([json.loads(text), mpltracker.to_script(text)])`);
  expect(written.length).toBeGreaterThan(15);
  for (const [document, script] of written) expect(program(withSortedKeys(document))).toBe(script);
});

test("a program copied from the original's file runs", () => {
  const text = fixture('original.mpl');
  const calls = JSON.stringify([
    { obj: null, func: 'subplot', args: [111], kwargs: { axisbg: 'red' }, returns: [] },
    { obj: null, func: 'plot', args: [[1, 2]], kwargs: { ls: 'steps-mid--', hold: true } },
  ]);
  const drawn = python(
    `
import matplotlib.pyplot as plt, warnings
warnings.simplefilter("ignore")
for source in given:
    plt.close("all")
    exec(source, {})
result = [plt.gca().get_facecolor(), plt.gca().lines[0].get_drawstyle(), plt.gca().lines[0].get_linestyle()]`,
    [program(text), program(calls)],
  );
  expect(drawn).toEqual([[1, 0, 0, 1], 'steps-mid', '--']);
  expect(program(text)).not.toContain('Left out');
});

test('the browser leaves out each call that Python refuses to write', () => {
  const documents = python<{ calls: Call[] }[]>(
    `
sys.path.insert(0, given)
from test_guard import REACHING, document
result = [document(call) for call in REACHING]`,
    path.join(ROOT, 'tests/mpltracker/_rebuild'),
  );
  expect(documents.length).toBeGreaterThan(30);
  for (const document of documents) {
    const lines = program(document).split('\n');
    expect(lines.filter((line) => line.startsWith('# Left out'))).toHaveLength(1);
    expect(lines.filter((line) => !line.startsWith('#')).join('\n')).not.toMatch(/planted|usetex/);
  }
});
