import type { Figure, Point } from '../figure/model';
import { broadcaster, shapeOf } from '../figure/series';
import { plainText } from '../figure/text/math-syntax';
import type { Hit } from '../interaction/inspect';
import type { SeriesOutput } from '../recording/outputs';
import { nameSeries } from '../tables/naming';
import type { NamedColumn, NamedSeries } from '../tables/naming';
import { readableText } from '../tables/reading';
import { element } from './dom';
import type { Host } from './host';

const GAP = 14;

const names = new WeakMap<Figure, NamedSeries[]>();

/** Shows the exact values of the row under the pointer. */
export class Tooltip {
  private readonly box = element('div', {
    class: 'mpltracker-tooltip',
    role: 'tooltip',
    hidden: '',
  });
  private readonly ring = element('div', { class: 'mpltracker-ring', hidden: '' });

  constructor(
    private readonly stage: HTMLElement,
    private readonly host: Host,
  ) {
    stage.append(this.ring, element('div', { 'aria-live': 'polite' }, this.box));
  }

  hide(): void {
    this.box.hidden = this.ring.hidden = true;
  }

  /** `x` and `y` are CSS pixels within the stage. `more` are further names and values. */
  show(figure: Figure, hit: Hit, [x, y]: Point, more: string[][]): void {
    const { title, rows } = tipOf(figure, hit, this.host);
    const lines = [...rows, ...more].map(([name, value]) =>
      element('tr', {}, element('th', {}, name), element('td', {}, value)),
    );
    this.box.replaceChildren(element('strong', {}, title), element('table', {}, ...lines));
    this.box.hidden = false;
    this.ring.hidden = !hit.place;
    const { offsetWidth: width, offsetHeight: height } = this.box;
    const beside = (place: number, size: number, room: number): number =>
      place + GAP + size <= room ? place + GAP : Math.max(place - GAP - size, 0);
    Object.assign(this.box.style, {
      left: `${beside(x, width, this.stage.clientWidth)}px`,
      top: `${beside(y, height, this.stage.clientHeight)}px`,
    });
    Object.assign(this.ring.style, { left: `${x}px`, top: `${y}px` });
  }
}

export function namedSeries(figure: Figure, source: SeriesOutput): NamedSeries {
  if (!names.has(figure)) names.set(figure, nameSeries(figure));
  return names.get(figure)?.find((series) => series.source.order === source.order) as NamedSeries;
}

export function tipOf(figure: Figure, hit: Hit, host: Host): { title: string; rows: string[][] } {
  const series = namedSeries(figure, hit.series);
  const rows = series.columns
    .filter((column) => isTelling(column, series))
    .flatMap((column) => {
      const text = valueText(figure, hit, column);
      // Only a point's own value is worth a line that says it is missing.
      if (text === null && !/^([xyz]|value)$/.test(column.source.role)) return [];
      return [[column.name, text === null ? host.translate('masked') : plainText(text)]];
    });
  return { title: plainText(series.name), rows };
}

/** Leaves out the x and y of a filled shape, and a tick label that only repeats its category. */
function isTelling({ source }: NamedColumn, series: NamedSeries): boolean {
  return !(series.source.polygons && source.axis) && !/^[xy]_label$/.test(source.role);
}

function valueText(
  { arrays }: Figure,
  { series, row }: Hit,
  { source, unit }: NamedColumn,
): string | null {
  const array = arrays.get(source.values);
  return readableText(
    array,
    broadcaster(array.shape, shapeOf(series, arrays))(row),
    unit,
    source.zone,
  );
}
