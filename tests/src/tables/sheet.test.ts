import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { clipboardText } from '../../../src/tables/clipboard';
import { workbookFile } from '../../../src/tables/export';
import type { Cell, Column, Table } from '../../../src/tables/table';
import { python, temporaryFolder } from '../../support/python';

const SHEET: [Column, Cell[]][] = [
  [
    { name: 'text', datatype: 'string' },
    ['=1+1', '007', 'constructor', 'a\u0001_x0041_\r', '<b>&'],
  ],
  [{ name: 'v', datatype: 'float64', unit: 'm' }, [0.1 + 0.2, NaN, -Infinity, 5e-324, null]],
  [{ name: 'id', datatype: 'int64' }, [2n ** 62n + 1n, 999_999_999_999_999n, -1n, 0n, 10n ** 15n]],
  [
    { name: 't', datatype: 'string', meta: new Map([['xtype', 'timestamp']]) },
    [
      '2024-02-29T12:30:01.500000',
      '2024-03-01',
      '2024-01-01T00:00:00.000001',
      '1850-01-01',
      '2024-05',
    ],
  ],
];

const sheetTable = (length = 5): Table => ({
  columns: SHEET.map(([column]) => column),
  meta: new Map([['title', '=T']]),
  length,
  cell: (row, column) => SHEET[column][1][row],
});

test('in a workbook text stays text, dates are dates, and nothing is rounded', async () => {
  const file = path.join(temporaryFolder(), 't.xlsx');
  writeFileSync(
    file,
    new Uint8Array(await (await workbookFile(new Map([['Data', sheetTable()]]))).arrayBuffer()),
  );
  const read = python('tables.sheet_columns_with_types', file);
  expect(read).toEqual([
    ['text', ...SHEET[0][1]],
    ['v [m]', 0.30000000000000004, 'NaN', '-Infinity', '5e-324', null],
    ['id', '4611686018427387905', 999_999_999_999_999, -1, 0, '1000000000000000'],
    [
      't',
      ['d', '2024-02-29 12:30:01.500000'],
      ['d', '2024-03-01 00:00:00'],
      '2024-01-01T00:00:00.000001',
      '1850-01-01',
      ['d', '2024-05-01 00:00:00'],
    ],
  ]);
  await expect(workbookFile(new Map([['Data', sheetTable(2 ** 20)]]))).rejects.toThrow(
    /holds 1048575 rows/,
  );
});

test('a copied table pastes no formula and no markup', () => {
  const { plain, html } = clipboardText(sheetTable());
  expect(plain.split('\n').slice(0, 2)).toEqual([
    'text\tv [m]\tid\tt',
    "'=1+1\t0.30000000000000004\t4611686018427387905\t2024-02-29 12:30:01.500",
  ]);
  expect(html).toMatch(/<td style="mso-number-format:'\\@'[^>]*>007</);
  expect(html).not.toContain('<b>');
  expect(() => clipboardText(sheetTable(200_000))).toThrow(/Up to 500000 cells/);
});
