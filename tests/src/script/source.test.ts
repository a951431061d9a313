import { ArrayStore } from '../../../src/recording/arrays';
import type { Call, RecordingDocument } from '../../../src/recording/format';
import { readRecording } from '../../../src/recording/read';
import { PythonSource } from '../../../src/script/source';
import { fixture } from '../../support/fixtures';
import { python } from '../../support/python';
import { record } from '../../support/recordings';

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
  const written = python<[RecordingDocument, string][]>('recordings.with_their_scripts');
  expect(written.length).toBeGreaterThan(15);
  for (const [document, script] of written) expect(program(withSortedKeys(document))).toBe(script);
});

test("a program copied from the original's file runs", () => {
  const text = fixture('original.mpl');
  const calls = JSON.stringify([
    { obj: null, func: 'subplot', args: [111], kwargs: { axisbg: 'red' }, returns: [] },
    { obj: null, func: 'plot', args: [[1, 2]], kwargs: { ls: 'steps-mid--', hold: true } },
  ]);
  const drawn = python('scripts.style_after_the_last', [program(text), program(calls)]);
  expect(drawn).toEqual([[1, 0, 0, 1], 'steps-mid', '--']);
  expect(program(text)).not.toContain('Left out');
});

test('the browser leaves out each call that Python refuses to write', () => {
  const documents = python<{ calls: Call[] }[]>('recordings.with_side_effects');
  expect(documents.length).toBeGreaterThan(30);
  for (const document of documents) {
    const lines = program(document).split('\n');
    expect(lines.filter((line) => line.startsWith('# Left out'))).toHaveLength(1);
    expect(lines.filter((line) => !line.startsWith('#')).join('\n')).not.toMatch(/planted|usetex/);
  }
});

test('a copied program draws the same pixels without mpltracker', () => {
  const sources = [
    'plt.plot([1, 2, 3], [1, 10, 100], "--", label="a"); plt.bar([2], [30]); plt.legend(loc=2); plt.title("old")',
    `with plt.rc_context({"lines.linewidth": 4}):
    fig, axs = plt.subplots(2, sharex=True)
    (line,) = axs[0].plot(np.linspace(0, 1, 300), np.ma.masked_less(np.sin(np.arange(300)), -0.5))
line.set_color("r"); axs[0].spines["top"].set_visible(False)
axs[0].text(0.5, 0.5, 'a "b"\\n\\\\', transform=axs[0].transAxes)
fig.colorbar(axs[1].imshow([[1.0, np.nan], [3, 4]], norm=plt.Normalize(0, 5), cmap=plt.cm.magma))`,
  ];
  const same = python(
    'scripts.draw_the_same',
    record(...sources).map((document, i) => [sources[i], program(document)]),
  );
  expect(same).toEqual({ same: [true, true], importsMpltracker: false });
});
