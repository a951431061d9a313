/** Builds one table from a figure's series. docs/reference/tables.md describes its layout. */
import { titleOf } from '../figure/describe';
import type { Figure } from '../figure/model';
import { pieceOf } from '../figure/scales';
import { broadcaster, shapeOf } from '../figure/series';
import { sizeOf } from '../recording/arrays';
import type { NdArray } from '../recording/arrays';
import { InputError } from '../recording/errors';
import { LIMITS } from '../recording/limits';
import type { TableKey } from '../recording/outputs';
import { cellReader } from './cells';
import { isPlainText } from './ecsv/write';
import { nameSeries, uniqueNamer } from './naming';
import type { NamedColumn, NamedSeries } from './naming';
import type { Cell, Column, Meta, Table } from './table';
import { statedUnit } from './units';

/** The reader's own names and units, by the names that the columns have without them. */
export type ColumnChanges = Map<string, { name?: string; unit?: string }>;

export interface TidyOptions {
  /** The series to include; by default, all that the figure shows. */
  series?: NamedSeries[];
  /** For a series, a test of which rows to keep. */
  keep?: (series: NamedSeries) => ((row: number) => boolean) | undefined;
  /** The user's own entries, such as keywords, comments and history. */
  meta?: Meta;
  changes?: ColumnChanges;
}

type Reader = (row: number) => Cell;

/** A column of the table, with the values that each series has for it. */
interface Slot {
  key: string;
  column: Column;
  arrays: NdArray[];
  readers: (Reader | undefined)[];
}

export function shownSeries(figure: Figure): NamedSeries[] {
  return nameSeries(figure).filter(({ source }) => !source.auxiliary);
}

/** An animation has its series in every frame. Rows are picked in the one that is shown. */
export function inFrames(
  figure: Figure,
  { series, keep }: Pick<TidyOptions, 'series' | 'keep'>,
  isUsual: (series: NamedSeries) => boolean,
): NamedSeries[] {
  const [usual, { frame }] = [nameSeries(figure).filter(isUsual), figure];
  const chosen = series ?? usual;
  if (!frame) return chosen;
  if (keep) return chosen.map((each) => ({ ...each, frame: frame.index }));
  const [names, usualNames] = [chosen, usual].map((all) => new Set(all.map(({ name }) => name)));
  const hasAll = [...usualNames].every((name) => names.has(name));
  return Array.from({ length: frame.animation.count }, (_, index) =>
    nameSeries(frame.animation.frameAt(index))
      .filter((each) => names.has(each.name) || (hasAll && isUsual(each)))
      .map((each) => ({ ...each, frame: index })),
  ).flat();
}

export function tidyTable(figure: Figure, options: TidyOptions = {}): Table {
  const chosen = inFrames(figure, options, ({ source }) => !source.auxiliary);
  return stackedTable(figure, chosen, options);
}

/** Puts the rows of some series under one another. */
export function stackedTable(figure: Figure, chosen: NamedSeries[], options: TidyOptions): Table {
  const warnings = [
    ...new Set(
      figure.notices.filter(({ about }) => about !== 'picture').map(({ message }) => message),
    ),
  ];
  if (!chosen.length)
    throw new InputError(['The figure has no data to export.', ...warnings].join(' '));
  const slots = labelSlots(chosen);
  const columnName = uniqueNamer(
    '_',
    slots.map(({ key }) => key),
  );
  const starts = [0];
  chosen.forEach((series, index) => {
    const shape = shapeOf(series.source, figure.arrays);
    if (sizeOf(shape) > LIMITS.decodedBytes)
      throw new InputError('A series has more rows than the limit.');
    const rows = keptRows(sizeOf(shape), options.keep?.(series));
    starts.push(starts[index] + (rows?.length ?? sizeOf(shape)));
    for (const named of series.columns) {
      const array = figure.arrays.get(named.source.values);
      const slot = slotFor(slots, named, array, index, columnName);
      const [read, place] = [
        cellReader(array, named.source.zone ? 'Z' : ''),
        broadcaster(array.shape, shape),
      ];
      slot.readers[index] = rows ? (row) => read(place(rows[row])) : (row) => read(place(row));
    }
  });
  if (slots.length === 1 && slots[0].arrays.some(({ mask }) => mask)) {
    // In a lone column, a missing value would be a blank line, which readers skip.
    slots.unshift({
      key: 'row',
      column: { name: columnName('row'), datatype: 'int64' },
      arrays: [],
      readers: [(row) => BigInt(row)],
    });
  }
  slots.forEach(protectText);

  let part = 0;
  return {
    columns: changedColumns(
      slots.map(({ column }) => column),
      options.changes,
    ),
    meta: new Map([...describe(figure, chosen, warnings), ...(options.meta ?? [])]),
    length: starts[chosen.length],
    cell(row, column) {
      if (row < starts[part] || row >= starts[part + 1]) part = pieceOf(starts, row);
      return slots[column].readers[part]?.(row - starts[part]) ?? null;
    },
  };
}

export function changedColumns(columns: Column[], changes: ColumnChanges | undefined): Column[] {
  const result = columns.map((column) => {
    const { name, unit } = changes?.get(column.name) ?? {};
    const stated = unit === undefined ? column.unit : unit ? statedUnit(unit) : undefined;
    return { ...column, name: name || column.name, unit: stated };
  });
  const names = result.map(({ name }) => name);
  const twice = names.find((name, i) => names.indexOf(name) < i);
  if (twice !== undefined) throw new InputError(`Two columns are named "${twice}".`);
  return result;
}

function keptRows(
  count: number,
  keep: ((row: number) => boolean) | undefined,
): Uint32Array | undefined {
  if (!keep) return undefined;
  const rows = new Uint32Array(count);
  let length = 0;
  for (let row = 0; row < count; row++) if (keep(row)) rows[length++] = row;
  return rows.slice(0, length);
}

/** The columns that tell frames, panels and series apart, where there are several. */
function labelSlots(chosen: NamedSeries[]): Slot[] {
  const [panels, names] = [chosen.map(({ panel }) => panel), chosen.map(({ name }) => name)];
  const isCrowded = new Set(chosen.map(({ frame }) => frame)).size < chosen.length;
  const frames: Slot = {
    key: 'frame',
    column: { name: 'frame', datatype: 'int64' },
    arrays: [],
    readers: chosen.map(
      ({ frame = 0 }) =>
        () =>
          BigInt(frame),
    ),
  };
  const isNeeded = (key: TableKey, otherwise: boolean): boolean =>
    chosen.every(({ keys }) => keys) ? chosen.some(({ keys }) => keys?.includes(key)) : otherwise;
  return [
    ...(chosen[0].frame === undefined ? [] : [frames]),
    ...(isNeeded('panel', new Set(panels).size > 1) ? [labelSlot('panel', panels)] : []),
    ...(isNeeded('series', isCrowded || new Set(names).size > 1)
      ? [labelSlot('series', names)]
      : []),
  ];
}

function labelSlot(name: string, labels: string[]): Slot {
  const arrays = [{ dtype: 'string', shape: [labels.length], values: labels }];
  return {
    key: name,
    column: { name, datatype: 'string' },
    arrays,
    readers: labels.map((label) => () => label),
  };
}

function datatypeOf({ dtype }: NdArray): string {
  return dtype.startsWith('datetime') ? 'string' : dtype.startsWith('timedelta') ? 'int64' : dtype;
}

/** The type that holds all of the arrays' values exactly, if there is one. */
function commonDatatype(arrays: NdArray[]): string | undefined {
  const types = [...new Set(arrays.map(datatypeOf))];
  if (types.length === 1) return types[0];
  if (!types.every((type) => /^(u?int|float)/.test(type))) return undefined;
  const whole = types.every((type) => type.includes('int'));
  const limit = whole ? 2n ** 63n - 1n : 2n ** 53n;
  const fits = ({ values }: NdArray): boolean =>
    !(values instanceof BigInt64Array || values instanceof BigUint64Array) ||
    (values as BigInt64Array).every((value) => value <= limit && (whole || value >= -limit));
  return arrays.every(fits) ? (whole ? 'int64' : 'float64') : undefined;
}

function slotFor(
  slots: Slot[],
  named: NamedColumn,
  array: NdArray,
  index: number,
  columnName: (name: string) => string,
): Slot {
  const { name, unit, description, source } = named;
  const dated = array.dtype.startsWith('datetime');
  const key = JSON.stringify([name, unit, description ?? name, dated, source.zone]);
  for (const slot of slots.filter((each) => each.key === key && !each.readers[index])) {
    const datatype =
      datatypeOf(array) === slot.column.datatype
        ? slot.column.datatype
        : commonDatatype([...slot.arrays, array]);
    if (!datatype) continue;
    slot.column.datatype = datatype;
    slot.arrays.push(array);
    return slot;
  }
  const column: Column = { name: columnName(name), datatype: datatypeOf(array), unit, description };
  if (dated)
    column.meta = new Map([
      ['xtype', 'timestamp'],
      ...(source.zone ? [['timezone', source.zone] as const] : []),
    ]);
  return slots[slots.push({ key, column, arrays: [array], readers: [] }) - 1];
}

/** Stores text that a plain cell would change as a list of one JSON string. */
function protectText(slot: Slot): void {
  const fragile = ({ values, mask }: NdArray): boolean =>
    Array.isArray(values) && values.some((text, i) => !mask?.[i] && !isPlainText(text));
  if (!slot.arrays.some(fragile)) return;
  slot.column.subtype = 'string[1]';
  slot.readers = slot.readers.map(
    (read) => read && ((row) => (read(row) === null ? null : [read(row)])),
  );
}

function describe(figure: Figure, chosen: NamedSeries[], warnings: string[]): Meta {
  const entry = ({ name, panel, source }: NamedSeries): Meta =>
    new Map(
      Object.entries({
        name,
        panel,
        label: source.label,
        call: source.call,
        style: source.style,
        wcs: source.columns.some(({ role }) => role === 'world') ? undefined : source.wcs,
      }).filter(([, value]) => value !== undefined),
    );
  const notes = new Set(
    chosen.flatMap(({ source }) => source.entry?.notes ?? []).map(({ text }) => text),
  );
  const entries = {
    title: titleOf(figure),
    series: [
      ...new Map(
        chosen.map((each) => [
          JSON.stringify([each.name, each.frame === undefined && each.panel]),
          each,
        ]),
      ).values(),
    ].map(entry),
    notes: notes.size ? [...notes] : undefined,
    warnings: warnings.length ? warnings : undefined,
  };
  return new Map(Object.entries(entries).filter(([, value]) => value !== undefined));
}
