/** Shows a selection: its points keep their look, and the rest of their panels' series fade. */
import { colorBytes, cssColor } from '../figure/colors';
import type { Figure } from '../figure/model';
import { optionalCode } from '../figure/optional-code';
import type { ViewState } from '../figure/view-state';
import type { Mark, PathsMark, Points } from '../recording/marks';
import type { SeriesOutput } from '../recording/outputs';

export interface Layer {
  mark: Mark;
  isDimmed?: boolean;
  /** A byte for each item, set for those to paint. */
  only?: Uint8Array;
}

const DOT_RADIUS = 3;
const DOT = Array.from({ length: 13 }, (_, corner) => (corner * Math.PI) / 6);

export function withSelection(
  marks: Mark[],
  { figure, selection, hiddenGroups, hidden }: ViewState,
): Layer[] {
  const whole = marks.map((mark): Layer => ({
    mark,
    only: hidden.remaining.get(optionalCode.colors?.originals.get(mark) ?? mark),
  }));
  if (!selection) return whole;
  const selected = figure.series.filter(
    ({ order, group }) => selection.all.has(order) && !hiddenGroups.has(group ?? -1),
  );
  const panels = new Set(selected.map(({ axes }) => axes));
  const groups = new Set(
    figure.series.filter(({ axes }) => panels.has(axes)).map(({ group }) => group),
  );
  const layers: Layer[] = whole.map(({ mark, only }) => ({
    mark,
    only,
    isDimmed: mark.group !== undefined && groups.has(mark.group),
  }));
  const bright = selected.map((series): Layer => {
    const own = marks.filter(
      (mark): mark is PathsMark => mark.type === 'paths' && mark.group === series.group,
    );
    const mark = own.findLast(({ at }) => isSame(figure, at, series.at as Points));
    const gone = hidden.rows.get(series.order);
    const only = selection.all.get(series.order)?.map((byte, row) => (gone?.[row] ? 0 : byte));
    return { mark: mark ?? dots(figure, series, own.at(0)), only };
  });
  layers.splice(
    layers.findLastIndex(({ isDimmed }) => isDimmed) + 1 || layers.length,
    0,
    ...bright,
  );
  return layers;
}

function isSame({ arrays }: Figure, markers: Points | undefined, rows: Points): boolean {
  return (['x', 'y'] as const).every((d) => {
    const [a, b] = [markers?.[d].data, rows[d].data].map((data) => arrays.floats(data ?? []));
    return a === b || (a.length === b.length && a.every((value, i) => Object.is(value, b[i])));
  });
}

/** Markers for the rows of a series that has none. */
function dots(figure: Figure, series: SeriesOutput, like: PathsMark | undefined): PathsMark {
  const color = colorBytes(like?.stroke?.color ?? like?.fill ?? '#d62728', figure.arrays);
  const [x, y] = [Math.cos, Math.sin].map((along) => ({
    offset: DOT.map((angle) => DOT_RADIUS * along(angle)),
  }));
  return {
    type: 'paths',
    order: like?.order ?? 1,
    axes: series.axes,
    clip: figure.axes.get(series.axes)?.box,
    at: series.at,
    outlines: { x, y },
    fill: cssColor(color).slice(0, 7),
  };
}
