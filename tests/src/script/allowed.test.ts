import { ArrayStore } from '../../../src/recording/arrays';
import type { RecordingDocument } from '../../../src/recording/format';
import { PythonSource } from '../../../src/script/source';
import { python } from '../../support/python';

const program = (document: RecordingDocument) =>
  new PythonSource(document, new ArrayStore(document.arrays), true).program;

test("a stranger's calls do not become code in a copied program", () => {
  const calls = [
    { func: 'figure', returns: ['<id:1>'] },
    { func: 'savefig', args: ['stolen.png'] },
    { func: 'title("x"); import os #' },
    { func: { __module__: 'subprocess', __class__: 'Popen' } },
    { func: 'title', args: ['x'], kwargs: { usetex: true } },
    { func: 'set_alpha', obj: { $: 'ref', id: '<id:1>', path: ['canvas'] } },
    { func: 'xlabel', args: ['")\nimport os\n("'], kwargs: { 'a=1) or open("f"': 1 } },
    { func: 'plot', rc: { 'figure.hooks': ['os:getcwd'] } },
  ].map((call) => ({ obj: null, args: [], kwargs: {}, returns: [], ...call }));
  const names = python(
    'scripts.functions_called',
    program({ format: 'mpltracker', version: 1, calls } as RecordingDocument),
  );
  expect(names).toEqual(['plt.figure', 'plt.plot', 'plt.rcdefaults', 'plt.show', 'plt.xlabel']);
});

test("one of matplotlib's mappings is neither filled with text nor passed on", () => {
  const spines = { $: 'ref', id: '<id:1>', path: ['spines'] };
  const calls = [
    { func: 'gca', returns: ['<id:1>'] },
    { func: 'boxplot', args: [[1, 2]], returns: ['<id:2>'] },
    { func: '__setitem__', obj: spines, args: ['fname', 'planted.ttf'] },
    { func: 'xlabel', args: ['x'], kwargs: { font: spines } },
    { func: 'ylabel', args: ['y'], kwargs: { font: { $: 'ref', id: '<id:2>' } } },
    { func: 'setp', args: [{ $: 'ref', id: '<id:2>', path: [{ key: 'boxes' }] }] },
  ].map((call) => ({ obj: null, args: [], kwargs: {}, returns: [], ...call }));
  const text = program({ format: 'mpltracker', version: 1, calls } as RecordingDocument);
  const code = text.replaceAll(/^#.*$/gm, '');
  expect(code).not.toMatch(/planted|[xy]label/);
  expect(code).toContain("['boxes']");
});
