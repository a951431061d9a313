import Ajv from 'ajv';
import { zlibSync } from 'fflate';
import schema from '../../../mpltracker/_document/shared/recording.schema.json';
import { Projection } from '../../../src/figure/projection';
import { visibleMarks } from '../../../src/figure/scene';
import { Navigation } from '../../../src/interaction/navigation';
import { ArrayStore } from '../../../src/recording/arrays';
import { toBase64 } from '../../../src/recording/bytes';
import { InputError } from '../../../src/recording/errors';
import { readRecording } from '../../../src/recording/read';
import { violation } from '../../../src/recording/validate';
import { replay } from '../../../src/replay/replay';
import { PythonSource } from '../../../src/script/source';
import { writeEcsv } from '../../../src/tables/ecsv';
import { tidyTable } from '../../../src/tables/tidy';
import { fixture } from '../../support/fixtures';
import { seeded } from '../../support/random';
import { callsOnly } from '../../support/recordings';

const [VERSION_1, ORIGINAL] = [fixture('version-1.mpl'), fixture('original.mpl')];
const isValid = new Ajv({ strict: false }).compile(schema);
const exported = (source: unknown) =>
  replay(readRecording(source)).figures.map((figure) => writeEcsv(tidyTable(figure)));
const messages = (source: unknown) => {
  const { figures, notices } = replay(readRecording(source));
  return [...notices, ...figures.flatMap((figure) => figure.notices)]
    .map(({ message }) => message)
    .join(' ');
};

test('the fixture of format version 1 opens whole', () => {
  const { figures } = replay(readRecording(VERSION_1));
  expect(
    figures.map(({ notices, axes, series }) => [
      notices,
      axes.size,
      series.map(({ call }) => call),
    ]),
  ).toEqual([
    [[], 3, ['plot', 'errorbar', 'imshow']],
    [[], 2, ['bar', 'pcolormesh', 'tripcolor']],
  ]);
  expect(new Set(figures.flatMap(({ marks }) => marks.map(({ type }) => type))).size).toBe(5);
  const table = tidyTable(figures[0]);
  expect([0, 1, 199].map((row) => table.cell(row, 2))).toEqual([0, 0.25, 49.75]);
});

test('the fixture of format version 2 opens whole', () => {
  const { figures, notices } = replay(readRecording(fixture('version-2.mpl')));
  expect([notices, figures[0].notices, figures[0].axes.size]).toEqual([[], [], 2]);
  expect(writeEcsv(tidyTable(figures[0]))).toContain('2024-03-01');
});

test('the packed fixtures of format version 2 open whole', () => {
  const [still, moving, listed] = ['axes', 'animation', 'lists'].map((name) => {
    const recording = readRecording(fixture(`version-2-${name}.mpl`));
    expect(isValid(JSON.parse(JSON.stringify(recording)))).toBe(true);
    const { figures, notices } = replay(recording);
    expect(notices).toEqual([]);
    return figures[0];
  });
  expect([still.spaces.size, still.worlds.length, still.colors.length]).toEqual([1, 1, 1]);
  expect([listed.colors[0].norm.kind, listed.series.length]).toEqual(['stretched', 4]);
  expect(writeEcsv(tidyTable(moving))).toMatch(/\n2,2,-2\n$/);
});

test('the fixture of format version 3 opens whole', () => {
  const recording = readRecording(fixture('version-3.mpl'));
  expect(isValid(JSON.parse(JSON.stringify(recording)))).toBe(true);
  const { figures, notices } = replay(recording);
  const [{ series, arrays }] = figures;
  expect([notices, figures[0].notices, series.length]).toEqual([[], [], 4]);
  const odd = Array.from({ length: 40 }, (_, n) => (2 * n + 1) ** 2);
  expect([...arrays.floats(series[1].columns[1].values)]).toEqual(odd);
});

test('recorded, migrated and interpreted documents follow the schema', () => {
  expect(isValid(JSON.parse(VERSION_1))).toBe(true);
  expect(isValid(readRecording(ORIGINAL))).toBe(true);
  const [{ properties, axes, marks, series }] = replay(readRecording(ORIGINAL)).figures;
  // Interpreted outputs are never saved, so their lists may hold NaN.
  const finite = (_: string, value: unknown) => (Number.isNaN(value) ? 0 : value);
  const outputs = JSON.parse(
    JSON.stringify([properties, ...axes.values(), ...marks, ...series], finite),
  );
  isValid({
    format: 'mpltracker',
    version: 1,
    calls: [{ obj: null, func: null, args: [], kwargs: {}, returns: [], outputs }],
  });
  expect(isValid.errors).toBeNull();
});

test.each([VERSION_1, ORIGINAL])(
  'encoding, indentation and key order change nothing: %#',
  (text) => {
    const sorted = (_: string, value: unknown) =>
      value?.constructor === Object
        ? Object.fromEntries(Object.entries(value).sort().reverse())
        : value;
    const quoted = text === ORIGINAL ? text.replace('NaN', '"?"') : text;
    const indented = JSON.stringify(JSON.parse(quoted), sorted, 2).replace('"?"', 'NaN');
    const variants = [
      Buffer.from(`\ufeff${text}`),
      Buffer.from(`\ufeff${text}`, 'utf16le'),
      Buffer.from(text, 'utf16le').swap16(),
      indented.replaceAll('\n', '\r\n'),
    ];
    for (const variant of variants) expect(exported(variant)).toEqual(exported(text));
  },
);

test.each([
  ['', /is empty/],
  [VERSION_1.slice(0, 5000), /cut off/],
  [ORIGINAL.slice(0, 200), /cut off/],
  ['restart;\nf := x -> x^2;', /Maple/],
  ['<!DOCTYPE html>\n<html>', /web page/],
  ['version https://git-lfs.github.com/spec/v1\noid sha256:0', /Git LFS pointer/],
  ['{"cells": []}', /not an mpltracker recording/],
  [VERSION_1.replace('"version":1', '"version":4'), /version 4.*Upgrade/],
  [`${'['.repeat(100)}${']'.repeat(100)}`, /nested more than 64/],
])('a foreign or damaged file names its fault: %#', (text, message) => {
  expect(() => readRecording(text)).toThrow(message);
});

test('a damaged part is named, and the rest is kept', () => {
  const document = JSON.parse(VERSION_1);
  document.calls.find(({ func }) => func === 'plot').outputs[0].stroke.color = 'url(x)';
  expect(messages(document)).toMatch(
    /call 2 is damaged and left out: stroke.color cannot be "url\(x\)"/,
  );
  expect(replay(document).figures[0].series).toHaveLength(3);
});

test('a changed byte in an array is noticed', () => {
  const packed = zlibSync(new Uint8Array(800).fill(7), { level: 0 });
  const store = () =>
    new ArrayStore([
      { dtype: 'float64', shape: [100], filters: ['deflate'], data: toBase64(packed) },
    ]);
  expect(store().count({ $: 'array', id: 0 })).toBe(100);
  packed[400] = 8;
  expect(() => store().get({ $: 'array', id: 0 })).toThrow(
    /array 0 is damaged: its data fails its checksum/,
  );
});

test('a small file cannot ask for huge things', () => {
  const call = (func: string, ...args: unknown[]) => [
    { obj: null, func, args, kwargs: {}, returns: [] },
  ];
  expect(messages(call('subplots', 1e5, 1e4))).toMatch(/the limit is 10000/);
  expect(messages(call('subplots', 5000, 5000))).toMatch(/the limit is 10000/);
  expect(messages(call('hist', [1, 2], 1e9))).toMatch(/the limit is 1000000/);
  expect(
    messages(
      call(
        'contour',
        [
          [1, 2],
          [3, 4],
        ],
        1e9,
      ),
    ),
  ).toMatch(/the limit is/);
  expect(messages([{ ...call('figure')[0], kwargs: { figsize: [1e6, 1e6] } }])).toMatch(
    /32768 pixels/,
  );
  const data = toBase64(zlibSync(new Uint8Array(1e6)));
  for (const shape of [[1e9], [1e8], [100]]) {
    expect(() =>
      new ArrayStore([{ dtype: 'float64', shape, filters: ['deflate'], data }]).get({
        $: 'array',
        id: 0,
      }),
    ).toThrow(InputError);
  }
});

test('damaged recordings never crash, and our validator agrees with a general one', () => {
  const { below, pick } = seeded(11);
  const junk = [
    null,
    -1,
    0,
    1e300,
    0.5,
    '',
    'x',
    '__proto__',
    true,
    [],
    {},
    [[]],
    { $: 'array', id: 99999 },
    { $: 'array', id: 0 },
    { $: 'ref', id: '<id:1>', path: ['constructor'] },
  ];
  const texts = [
    VERSION_1,
    JSON.stringify(callsOnly(JSON.parse(VERSION_1))),
    JSON.stringify(readRecording(ORIGINAL)),
  ];
  for (let round = 0; round < Number(process.env.MPLTRACKER_FUZZ ?? 400); round++) {
    const document = JSON.parse(pick(texts));
    let [parent, key] = [document, below(4) ? 'calls' : 'arrays'];
    while (typeof parent[key] === 'object' && Object.keys(parent[key] ?? {}).length && below(9))
      [parent, key] = [parent[key], pick(Object.keys(parent[key]))];
    parent[key] = pick(junk);
    expect([round, violation('AnyDocument', document) === undefined]).toEqual([
      round,
      isValid(document),
    ]);
    try {
      const recording = readRecording(document);
      const { figures, notices } = replay(recording);
      expect(figures.length + notices.length).toBeGreaterThan(0);
      expect(new PythonSource(recording, new ArrayStore(recording.arrays), true).program).toContain(
        'plt.show()',
      );
      for (const figure of figures) {
        visibleMarks(new Projection(new Navigation(figure)), () => undefined);
        tidyTable(figure);
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
});
