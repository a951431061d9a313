/** Keeps what the tables say about a figure true when the reader edits it. */
import type { Figure } from '../../figure/model';
import { toHex, toRgba } from '../../interpreter/style/colors';
import { Rc } from '../../interpreter/style/rc';
import type { Dimension } from '../../recording/marks';
import type { AxesOutput, SeriesColumn, SeriesOutput } from '../../recording/outputs';
import type { Value } from '../../recording/values';

/** A recording's outputs are shared between replays, so changed ones are copies. */
function replaceSeries(figure: Figure, change: (series: SeriesOutput) => SeriesOutput): void {
  const changed = new Map<SeriesOutput, SeriesOutput>();
  for (const [output, call] of [...figure.makers]) {
    if (output.type !== 'series') continue;
    changed.set(output, change(output));
    figure.makers.delete(output);
    figure.makers.set(changed.get(output) ?? output, call);
  }
  figure.series = figure.series.map((series) => changed.get(series) ?? series);
}

export function followTitle(figure: Figure, axes: AxesOutput, title: string): void {
  const old = figure.series.find((series) => series.axes === axes.id)?.entry?.panel;
  const isTaken = figure.series.some(({ entry }) => entry?.panel === title.trim());
  const panel = (!isTaken && title.replace(/\s+/g, ' ').trim()) || undefined;
  if (old === undefined || panel === undefined) return;
  replaceSeries(figure, (series) =>
    series.entry?.panel === old ? { ...series, entry: { ...series.entry, panel } } : series,
  );
}

/** The new label replaces one that was taken from another panel, and the note that it is missing. */
export function followLabel(figure: Figure, axes: AxesOutput, dimension: Dimension): void {
  const relabelled = (column: SeriesColumn): SeriesColumn =>
    column.borrowed && column.axis === dimension ? { ...column, label: undefined } : column;
  replaceSeries(figure, (series) => {
    const { entry } = series;
    if (series.axes !== axes.id || !entry) return series;
    const notes = entry.notes?.filter(({ lacks }) => lacks !== `${dimension}label`);
    return { ...series, entry: { ...entry, notes, columns: entry.columns?.map(relabelled) } };
  });
}

/** Only Python has words for styles, so a restyled series is described by what was set. */
export function followStyle(
  figure: Figure,
  target: SeriesOutput,
  property: string,
  value: Value,
): void {
  if (property === 'visible' || property.endsWith('width')) return;
  const setting = property.endsWith('color')
    ? `colour ${toHex(toRgba(value, new Rc())).slice(0, 7)}`
    : `${property} ${JSON.stringify(value)}`;
  replaceSeries(figure, (series) => {
    const { entry, style: old, call } = series;
    if (series.order !== target.order || old === undefined) return series;
    const earlier = old.startsWith(`${call} with `)
      ? old.slice(`${call} with `.length).split(', ')
      : [];
    const others = earlier.filter((each) => each.split(' ')[0] !== setting.split(' ')[0]);
    const style = `${call} with ${[...others, setting].join(', ')}`;
    return {
      ...series,
      style,
      entry: entry && { ...entry, series: entry.series.replace(old, () => style) },
    };
  });
}
