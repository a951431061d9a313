/** Names a figure's panels, series and columns. mpltracker/_export/tables/naming.py follows the same rules. */
import type { Figure } from '../figure/model';
import type { AxesOutput, SeriesColumn, SeriesOutput, TableKey } from '../recording/outputs';
import { timeUnit } from '../recording/spelling';
import { columnName, identifier, readLabel } from './labels';
import type { Quantity } from './labels';
import { columnsOf } from './raw-series';

const SPAN_UNITS: Record<string, string | undefined> = {
  Y: 'yr',
  W: 'wk',
  D: 'd',
  h: 'h',
  m: 'min',
  s: 's',
  ms: 'ms',
  us: 'us',
  ns: 'ns',
};
/** Roles along an axis that are named after their label, though they are neither x nor y. */
const LABELLED = ['count', 'density', 'world'];

export interface NamedColumn {
  source: SeriesColumn;
  name: string;
  unit?: string;
  description?: string;
}

export interface NamedSeries {
  source: SeriesOutput;
  name: string;
  panel: string;
  columns: NamedColumn[];
  /** In an animation, the frame that shows it. */
  frame?: number;
  /** Which of its names its table needs as columns, if the recording says so. */
  keys?: TableKey[];
}

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Returns a function that numbers the names that it has seen before. */
export function uniqueNamer(separator: string, taken: string[] = []): (name: string) => string {
  const used = new Set(taken);
  const counts = new Map<string, number>();
  return (name) => {
    let unique = name;
    while (used.has(unique)) {
      counts.set(name, (counts.get(name) ?? 1) + 1);
      unique = `${name}${separator}${counts.get(name)}`;
    }
    used.add(unique);
    return unique;
  };
}

/** Names the series that have rows of their own. */
export function nameSeries(figure: Figure): NamedSeries[] {
  const panelName = uniqueNamer(' ');
  const twins = new Map([...figure.axes].map(([id, axes]) => [id, twinsOf(axes, figure)]));
  const panels = new Map<number, SeriesOutput[]>();
  for (const series of figure.series.filter(({ part }) => !part)) {
    const id = twins.get(series.axes)?.[0].id ?? series.axes;
    if (!panels.has(id)) panels.set(id, []);
    panels.get(id)?.push(series);
  }
  return [...panels.values()].flatMap((members, index) => {
    const own = twins.get(members[0].axes) ?? [];
    const title = own.find((axes) => axes.title)?.title ?? own.find((axes) => axes.name)?.name;
    return nameMembers(figure, members, panelName(oneLine(title ?? '') || `panel ${index + 1}`));
  });
}

/** The Axes that make one panel with this one, in the order of their ids. */
function twinsOf({ box }: AxesOutput, { axes }: Figure): AxesOutput[] {
  return [...axes.values()].filter((other) =>
    other.box.every((edge, i) => Math.abs(edge - box[i]) <= 1),
  );
}

function nameMembers(figure: Figure, members: SeriesOutput[], panel: string): NamedSeries[] {
  const seriesName = uniqueNamer(' ');
  const ownNames = new Map<string, Set<string | undefined>>();
  for (const series of members.filter(({ extra }) => !extra)) {
    for (const { role, name } of columnsOf(figure, series)) {
      const key = `${series.axes} ${role}`;
      ownNames.set(key, (ownNames.get(key) ?? new Set()).add(name));
    }
  }
  return members.map((source) => {
    const columns = columnsOf(figure, source);
    // Where series give one role different names, those name the series and not the column.
    const shared = ({ role }: SeriesColumn): boolean =>
      Boolean(source.extra) || ownNames.get(`${source.axes} ${role}`)?.size === 1;
    const telling = columns.findLast((column) => column.name && !shared(column));
    const unnamed = (source.extra && source.style) || source.call;
    const name = oneLine(source.label ?? telling?.name ?? '') || unnamed;
    return {
      source,
      panel,
      columns: columns.map((column) => nameColumn(figure, source, columns, column, shared)),
      name: seriesName(source.auxiliary ? `${name} ${source.aspect ?? 'samples'}` : name),
    };
  });
}

/** The combined table has always called a column x or y if its label has no Latin letter. */
function readAsReleased(label: string): Quantity {
  const { name, unit } = readLabel(label);
  return { name: identifier(name) ? name : '', unit };
}

/** `shared` is given for the combined table: it tells whether a column's own name may name it. */
export function nameColumn(
  figure: Figure,
  series: SeriesOutput,
  columns: SeriesColumn[],
  source: SeriesColumn,
  shared?: (column: SeriesColumn) => boolean,
): NamedColumn {
  const { role, axis, unknown } = source;
  if (unknown !== undefined)
    return { source, name: identifier(role) || 'value', description: unknown };
  const [, letter, suffix = ''] = /^([xy])_?(\d|(?<=_).+)?$/.exec(role) ?? [];
  const dimension = (letter ?? axis) as 'x' | 'y' | undefined;
  const axes = figure.axes.get(series.axes);
  const label =
    source.label ?? (dimension && (axis || suffix) ? axes?.[dimension].label : undefined);
  const main = suffix ? (columns.find((column) => column.role === letter) ?? source) : source;
  const ownName = !shared || shared(main) ? main.name : undefined;
  const [fromLabel, fromName] = [label, ownName].map((text) =>
    text ? (shared ? readAsReleased : readLabel)(text) : undefined,
  );
  const statistic = !letter && axis !== undefined && !LABELLED.includes(role);
  const base =
    (!statistic && (fromLabel?.name || fromName?.name)) || letter || identifier(role) || 'value';
  const { dtype } = figure.arrays.describe(source.values);
  const measured = /^(u?int|float)/.test(dtype) && !(suffix && !axis);
  const inferred = measured ? (fromName?.unit ?? fromLabel?.unit) : undefined;
  const description = label || (ownName === base ? undefined : ownName) || source.description;
  return {
    source,
    name: suffix
      ? `${base}${/^\d$/.test(suffix) && base === letter ? '' : '_'}${(shared ? identifier : columnName)(suffix)}`
      : base,
    unit: dtype.startsWith('timedelta') ? SPAN_UNITS[timeUnit(dtype)] : (source.unit ?? inferred),
    description: [description, !shared && source.detail].filter(Boolean).join(': ') || undefined,
  };
}
