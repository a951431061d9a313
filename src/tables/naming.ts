/** Names a figure's panels, series and columns. mpltracker/_tables/naming.py follows the same rules. */
import type { Figure } from '../figure/model';
import type { SeriesColumn, SeriesOutput } from '../recording/outputs';
import { timeUnit } from './cells';
import { identifier, readLabel } from './units';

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
/** Roles that are named after the label of their axis, though they are neither x nor y. */
const HEIGHTS = ['count', 'density'];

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

export function nameSeries(figure: Figure): NamedSeries[] {
  const panelName = uniqueNamer(' ');
  const panels = new Map<number, SeriesOutput[]>();
  for (const series of figure.series) {
    if (!panels.has(series.axes)) panels.set(series.axes, []);
    panels.get(series.axes)?.push(series);
  }
  return [...panels].flatMap(([id, members], index) => {
    const panel = panelName(oneLine(figure.axes.get(id)?.title ?? '') || `panel ${index + 1}`);
    const seriesName = uniqueNamer(' ');
    const ownNames = new Map<string, Set<string | undefined>>();
    for (const { role, name } of members.flatMap(({ columns }) => columns))
      ownNames.set(role, (ownNames.get(role) ?? new Set()).add(name));
    return members.map((source) => {
      // Where series give one role different names, those name the series and not the column.
      const shared = ({ role }: SeriesColumn): boolean => ownNames.get(role)?.size === 1;
      const telling = source.columns.findLast((column) => column.name && !shared(column));
      const name = oneLine(source.label ?? telling?.name ?? '') || source.call;
      const columns = source.columns.map((column) => nameColumn(figure, source, column, shared));
      return {
        source,
        panel,
        columns,
        name: seriesName(source.auxiliary ? `${name} samples` : name),
      };
    });
  });
}

function nameColumn(
  figure: Figure,
  series: SeriesOutput,
  source: SeriesColumn,
  shared: (column: SeriesColumn) => boolean,
): NamedColumn {
  const { role, axis } = source;
  const [, letter, suffix = ''] = /^([xy])_?(\d|(?<=_).+)?$/.exec(role) ?? [];
  const dimension = (letter ?? axis) as 'x' | 'y' | undefined;
  const axes = figure.axes.get(series.axes);
  const label =
    source.label ?? (dimension && (axis || suffix) ? axes?.[dimension].label : undefined);
  const main = suffix
    ? (series.columns.find((column) => column.role === letter) ?? source)
    : source;
  const ownName = shared(main) ? main.name : undefined;
  const [fromLabel, fromName] = [label, ownName].map((text) =>
    text ? readLabel(text) : undefined,
  );
  const statistic = !letter && axis !== undefined && !HEIGHTS.includes(role);
  const base =
    (!statistic && (fromLabel?.name || fromName?.name)) || letter || identifier(role) || 'value';
  const { dtype } = figure.arrays.describe(source.values);
  const measured = /^(u?int|float)/.test(dtype) && !(suffix && !axis);
  const inferred = measured ? (fromName?.unit ?? fromLabel?.unit) : undefined;
  return {
    source,
    name: suffix
      ? `${base}${/^\d$/.test(suffix) && base === letter ? '' : '_'}${identifier(suffix)}`
      : base,
    unit: dtype.startsWith('timedelta') ? SPAN_UNITS[timeUnit(dtype)] : (source.unit ?? inferred),
    description: label || (ownName === base ? undefined : ownName),
  };
}
