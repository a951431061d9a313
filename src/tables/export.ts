/** Turns tables into files, without holding up the page. */
import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import { titleOf } from '../figure/describe';
import type { Figure } from '../figure/model';
import { plainText } from '../figure/text/math-syntax';
import { pacer } from '../recording/pacing';
import { csvChunks } from './delimited';
import { ecsvChunks } from './ecsv/write';
import { identifier } from './labels';
import type { NamedSeries } from './naming';
import type { Table } from './table';

export type TextFormat = 'ecsv' | 'csv';
export type TableFormat = TextFormat | 'xlsx';

export interface Progress {
  signal?: AbortSignal;
  /** Told the share that is done, from 0 to 1. */
  report?(share: number): void;
}

/** A name, without an extension, that is safe on any file system. */
export function fileStem(figure: Figure, fallback: string): string {
  const stem = identifier(plainText(titleOf(figure) ?? ''));
  return stem && !/^(con|prn|aux|nul|com\d|lpt\d)$/i.test(stem) ? stem : fallback;
}

async function writeTable(
  table: Table,
  format: TextFormat,
  take: (bytes: Uint8Array<ArrayBuffer>) => void,
  { signal, report }: Progress,
): Promise<void> {
  const encoder = new TextEncoder();
  let done = 0;
  const pause = pacer(() => report?.(done / table.length));
  for (const { text, rows } of (format === 'csv' ? csvChunks : ecsvChunks)(table)) {
    take(encoder.encode(text));
    done += rows;
    await pause();
    signal?.throwIfAborted();
  }
}

export async function workbookFile(
  sheets: Map<string, Table>,
  { signal, report }: Progress = {},
): Promise<Blob> {
  const { xlsxFile } = await import('./xlsx');
  let done = 0;
  const rows = [...sheets.values()].reduce((sum, { length }) => sum + length, 0);
  const pause = pacer(() => report?.(done / rows));
  return xlsxFile(sheets, async (row) => {
    done = row;
    await pause();
    signal?.throwIfAborted();
  });
}

export async function tableFile(
  table: Table,
  format: TextFormat,
  progress: Progress = {},
): Promise<Blob> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  await writeTable(table, format, (bytes) => parts.push(bytes), progress);
  return new Blob(parts, { type: format === 'csv' ? 'text/csv' : 'text/plain' });
}

/** A zip with a table for each series, a ReadMe that explains them, and the picture. */
export async function archiveFile(
  figure: Figure,
  chosen: [NamedSeries, Table][],
  format: TextFormat,
  picture: Blob,
  progress: Progress = {},
): Promise<Blob> {
  const parts: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    parts.push(bytes as Uint8Array<ArrayBuffer>);
  });
  const open = <Entry extends ZipPassThrough | ZipDeflate>(entry: Entry): Entry => (
    zip.add(entry),
    entry
  );
  const readMe = [titleOf(figure) ?? 'Data behind a figure', '', 'figure.png', '  The figure.'];
  let meta: Table['meta'] = new Map();
  for (const [index, [series, table]] of chosen.entries()) {
    const name = `${identifier(`${index + 1} ${plainText(series.name)}`)}.${format}`;
    const entry = open(new ZipDeflate(name));
    const report = (share: number): void => progress.report?.((index + share) / chosen.length);
    await writeTable(table, format, (bytes) => entry.push(bytes), { ...progress, report });
    entry.push(new Uint8Array(), true);
    readMe.push(
      '',
      name,
      `  Series "${series.name}" in "${series.panel}", drawn by ${series.source.call}; ${table.length} rows.`,
    );
    for (const { name: column, datatype, unit, description } of table.columns) {
      readMe.push(
        `  - ${column} (${unit ? `${datatype}, ${unit}` : datatype})${description ? `: ${description.replace(/\s+/g, ' ')}` : ''}`,
      );
    }
    const notes = [meta, table.meta].flatMap(
      (each) => (each.get('notes') as string[] | undefined) ?? [],
    );
    meta = new Map(table.meta);
    if (notes.length) meta.set('notes', [...new Set(notes)]);
  }
  for (const [key, value] of meta) {
    if (key !== 'title' && key !== 'series')
      readMe.push('', `${key}:`, ...[value].flat().map((line) => `  ${String(line)}`));
  }
  open(new ZipDeflate('ReadMe.txt')).push(new TextEncoder().encode(`${readMe.join('\n')}\n`), true);
  open(new ZipPassThrough('figure.png')).push(new Uint8Array(await picture.arrayBuffer()), true);
  zip.end();
  return new Blob(parts, { type: 'application/zip' });
}
