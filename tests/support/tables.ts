import type { Table } from '../../src/tables/table';

export const columnsOf = ({ columns, length, cell }: Table) =>
  Object.fromEntries(
    columns.map(({ name }, column) => [
      name,
      Array.from({ length }, (_, row) => cell(row, column)),
    ]),
  );
