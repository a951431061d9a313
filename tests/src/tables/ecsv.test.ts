import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { csvChunks } from '../../../src/tables/delimited';
import { makeEcsvHeader, readEcsv, readEcsvHeader, writeEcsv } from '../../../src/tables/ecsv';
import type { Cell, Column, Table } from '../../../src/tables/table';
import { python, temporaryFolder } from '../../support/python';
import { seeded } from '../../support/random';

const WORDS = [
  'plain',
  'with space',
  'a,b',
  '"quoted"',
  '#hash',
  "it's",
  'nan',
  '1e3',
  'True',
  '\\',
];
const AWKWARD = ['', ' padded ', 'two\nlines', '\n#\n', 'λ µm', '😀', '\t'];

function tableOf(columns: [Column, Cell[]][], meta = new Map<string, unknown>()): Table {
  return {
    columns: columns.map(([column]) => column),
    meta,
    length: columns[0][1].length,
    cell: (row, column) => columns[column][1][row],
  };
}

/** Numbers are random bit patterns, so that every exponent, subnormal and infinity can occur. */
function randomTable(seed: number, length = 400): Table {
  const { below, pick } = seeded(seed);
  const bits = () => new DataView(Uint8Array.from({ length: 8 }, () => below(256)).buffer);
  const special = [0, -0, NaN, Infinity, -Infinity, 5e-324, 7.038531e-26, 1e21, 0.1];
  const makers: [Omit<Column, 'name'>, () => Cell][] = [
    [{ datatype: 'string' }, () => pick(WORDS)],
    [
      { datatype: 'float64', unit: 'km s-1', description: 'λ: "speed" 😀' },
      () => (below(9) ? bits().getFloat64(0) : pick(special)),
    ],
    [{ datatype: 'float32' }, () => Math.fround(below(9) ? bits().getFloat32(0) : pick(special))],
    [{ datatype: 'int64' }, () => bits().getBigInt64(0)],
    [{ datatype: 'int16', format: '%5d' }, () => bits().getInt16(0)],
    [{ datatype: 'uint32' }, () => bits().getUint32(0)],
    [{ datatype: 'bool' }, () => below(2) === 1],
    [{ datatype: 'string', subtype: 'string[1]' }, () => [pick([...WORDS, ...AWKWARD])]],
    [
      { datatype: 'string', subtype: 'float64[2,2]' },
      () => [0, 1].map(() => [bits().getFloat64(0), pick(special)]),
    ],
    [
      { datatype: 'string', subtype: 'int32[null]' },
      () => Array.from({ length: 1 + below(3) }, () => bits().getInt32(0)),
    ],
  ];
  const meta = new Map<string, unknown>([
    ['z', 1e-7],
    ['no', 'on'],
    ['a', ['x\ny', 2]],
  ]);
  return tableOf(
    makers.map(([column, make], i) => [
      { name: `c${i}`, ...column },
      Array.from({ length }, () => (i < 8 && !below(12) ? null : make())),
    ]),
    meta,
  );
}

/** A cell in a form that JSON carries exactly. */
function exact(cell: Cell, datatype: string): unknown {
  if (Array.isArray(cell)) return cell.map((item) => exact(item, datatype));
  if (typeof cell === 'bigint' || (typeof cell === 'number' && datatype.includes('int')))
    return String(cell);
  if (typeof cell !== 'number') return cell;
  return Number.isNaN(cell) ? 'nan' : Buffer.from(Float64Array.of(cell).buffer).toString('hex');
}

function exactColumns({ columns, length, cell }: Table): unknown[][] {
  return columns.map(({ datatype, subtype }, column) =>
    Array.from({ length }, (_, row) => exact(cell(row, column), subtype ?? datatype)),
  );
}

test.each([1, 2, 3])('astropy and our own reader get every bit back (seed %d)', (seed) => {
  const table = randomTable(seed);
  const text = writeEcsv(table);
  const read = python<{ columns: unknown; meta: unknown; about: unknown }>(
    'tables.read_ecsv_exactly',
    text,
  );
  expect(read.columns).toEqual(exactColumns(table));
  expect(read.meta).toEqual([...table.meta]);
  expect(read.about).toEqual([
    'km / s',
    'λ: "speed" 😀',
    '%5d',
    ['float64', 'float32', 'int64', 'int16', 'uint32', 'bool'],
  ]);
  const own = readEcsv(text);
  expect(exactColumns(own)).toEqual(exactColumns(table));
  expect([own.columns, own.meta, own.warnings]).toEqual([table.columns, table.meta, []]);
});

const hasStilts = spawnSync('stilts', ['-version']).status === 0;

(hasStilts ? test : test.skip)('STILTS reads the same rows and values', () => {
  const table = randomTable(4);
  const file = path.join(temporaryFolder(), 'table.ecsv');
  writeFileSync(file, writeEcsv(table));
  // Bits and character codes, so that STILTS' own formatting of values plays no part.
  const shown = [
    'c0.hashCode()',
    'NULL_c1||isNaN(c1)?-1L:Double.doubleToLongBits(c1)',
    'NULL_c2||isNaN(c2)?-1:Float.floatToIntBits(c2)',
    'c3',
    'c4',
    'c5',
    'c6',
    'c7[0].hashCode()',
  ];
  const command = `${shown.map((expression, i) => `addcol s${i} '${expression}'`).join(';')};keepcols s*`;
  const classes = {
    env: { ...process.env, JAVA_TOOL_OPTIONS: '-Djel.classes=java.lang.Double:java.lang.Float' },
    encoding: 'utf8',
  } as const;
  const { stdout, stderr } = spawnSync(
    'stilts',
    [
      'tpipe',
      `in=${file}`,
      'ifmt=ecsv',
      'ofmt=ecsv',
      `cmd=${command.replace(/Double\.|Float\./g, '')}`,
    ],
    classes,
  );
  expect(stderr).not.toMatch(/error|exception/i);
  const read = readEcsv(stdout);
  const hash = (text: string) =>
    text.split('').reduce((sum, unit) => (Math.imul(sum, 31) + unit.charCodeAt(0)) | 0, 0);
  const expected = Array.from({ length: table.length }, (_, row) => {
    const [word, double, single, ...rest] = shown.map((_, column) => table.cell(row, column));
    const text = rest.pop() as string[] | null;
    const missing = (value: Cell) => value === null || Number.isNaN(value);
    const bits = [
      missing(double) ? -1n : new BigInt64Array(Float64Array.of(double as number).buffer)[0],
      missing(single) ? -1 : new Int32Array(Float32Array.of(single as number).buffer)[0],
    ];
    return [word && hash(word as string), ...bits, ...rest, text && hash(text[0])].map(String);
  });
  expect(
    Array.from({ length: read.length }, (_, row) =>
      shown.map((_, column) => String(read.cell(row, column))),
    ),
  ).toEqual(expected);
});

test('a block of text may start on the line below its key', () => {
  const head = '# %ECSV 0.9\n# ---\n# datatype: [{name: a, datatype: int8}]\n# meta:\n';
  expect(readEcsv(`${head}#   query:\n#   |\n#    one\n#     two\na\n1\n`).meta).toEqual(
    new Map([['query', 'one\n two\n']]),
  );
});

test('our reader agrees with astropy on what astropy writes', () => {
  const { text, columns } = python<{ text: string; columns: unknown }>('tables.ecsv_of_every_kind');
  for (const variant of [
    text,
    `\ufeff${text.replaceAll('\n', '\r\n')}`,
    Buffer.from(`\ufeff${text}`, 'utf16le'),
  ]) {
    const table = readEcsv(variant);
    expect(exactColumns(table).slice(0, 5)).toEqual(columns);
    expect([0, 1, 2].map((row) => table.cell(row, 5))).toEqual([{ a: true }, 'text', [null]]);
    expect([...table.meta.keys()]).toEqual(['b', 'a']);
    expect(table.columns[0]).toEqual({ name: 'y', datatype: 'float64', unit: 'Jy' });
  }
});

test('odd names and blanks in what astropy writes are kept', () => {
  const columns = { '08': ['a\u00a0b', '\u00a0c'], '1e3': ['a\tb', 'x'], '0x1F': ['p', 'q'] };
  const texts = python<string[]>('tables.ecsv_with_each_delimiter', columns);
  for (const table of texts.map((text) => readEcsv(text))) {
    expect(table.columns.map(({ name }) => name)).toEqual(Object.keys(columns));
    expect(exactColumns(table)).toEqual(Object.values(columns));
  }
});

test("other writers' datatypes and nulls are read, and so are rows lined up with tabs", () => {
  const columns =
    '[{name: a, datatype: float}, {name: b, datatype: int}, {name: c, datatype: string}]';
  const table = readEcsv(
    `# %ECSV 1.0\n# ---\n# datatype: ${columns}\na b c\nnull null null\n1.5\t2\tx\n`,
  );
  expect([0, 1].map((row) => [0, 1, 2].map((column) => table.cell(row, column)))).toEqual([
    [null, null, 'null'],
    [1.5, 2n, 'x'],
  ]);
});

const HEADER = makeEcsvHeader({
  columns: [
    { name: 'a', datatype: 'int8' },
    { name: 'b', datatype: 'string' },
  ],
  meta: new Map(),
});

test('a header is read without its rows', () => {
  expect(readEcsvHeader(HEADER).columns.map(({ name }) => name)).toEqual(['a', 'b']);
});

test.each([
  ['a,b\n1,2\n', /^Line 1: an ECSV file starts/],
  [HEADER.replace('1.0', '2.0'), /^Line 1: ECSV version 2.0 is newer/],
  [HEADER.replace('int8}', 'int7}'), /^Line 5: column "a" has the unknown datatype/],
  [HEADER.replace('"b",', '"b" "c": [,'), /^Line 6: the header is not valid YAML/],
  [HEADER, /^Line 7: the file ends before/],
  [`${HEADER}a,c\n`, /^Line 7: column 2 is "c" here/],
  [`${HEADER}a,b\n1,"x\ny"\n\n2\n`, /^Line 11: expected 2 values, but found 1/],
  [`${HEADER}a,b\n300,x\n`, /^Line 8: column "a" cannot hold "300": it does not fit in int8/],
  [`${HEADER}a,b\n1,"x\n`, /^Line 8: a quoted value is not closed/],
  ['', /empty/],
  ['<!DOCTYPE html><html>', /web page/],
])('a malformed table gets its line number: %#', (text, message) => {
  expect(() => readEcsv(text)).toThrow(message);
});

test('damaged tables give a table or a message, never a crash', () => {
  const { below, pick } = seeded(5);
  const text = writeEcsv(randomTable(5, 6));
  for (let round = 0; round < Number(process.env.MPLTRACKER_FUZZ ?? 600); round++) {
    const at = below(text.length);
    const damaged =
      text.slice(0, at) +
      pick(['', '"', '\n', ',', '[', '{', '#', ': ', '*a', '&a ', '!!x ', '\0']) +
      text.slice(at + pick([0, 1, 9, 1e6]));
    try {
      const table = readEcsv(damaged);
      expect(table.columns.length).toBeGreaterThan(0);
    } catch (error) {
      expect(`${(error as Error).message} in ${damaged}`).toMatch(
        /^(Line \d+: |The file is empty)/,
      );
    }
  }
});

test('text in CSV cannot become a formula', () => {
  const table = tableOf([
    [{ name: '=x', datatype: 'string' }, ['=1+1', ' @a', '-b', 'c']],
    [{ name: 'n', datatype: 'float64', unit: 'm' }, [-1, 2, null, 4]],
  ]);
  expect([...csvChunks(table)].map(({ text }) => text).join('')).toBe(
    `"'=x","n [m]"\n"'=1+1",-1.0\n"' @a",2.0\n"'-b",\n"c",4.0\n`,
  );
});
