import { zoneOffset } from '../figure/calendar';
import type { Hit } from '../figure/inspect';
import type { Figure } from '../figure/model';
import { broadcaster, shapeOf } from '../figure/series';
import { plainText } from '../figure/text/math-syntax';
import { cellReader, isoDate, scalarText } from '../tables/cells';
import { nameSeries } from '../tables/naming';
import type { NamedColumn, NamedSeries } from '../tables/naming';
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
    stage.append(this.ring, this.box);
  }

  hide(): void {
    this.box.hidden = this.ring.hidden = true;
  }

  /** `x` and `y` are CSS pixels within the stage. */
  show(figure: Figure, hit: Hit, x: number, y: number): void {
    if (!names.has(figure)) names.set(figure, nameSeries(figure));
    const series = names.get(figure)?.find(({ source }) => source === hit.series) as NamedSeries;
    const rows = series.columns.map((column) =>
      element(
        'tr',
        {},
        element('th', {}, column.name),
        element('td', {}, this.valueText(figure, hit, column)),
      ),
    );
    this.box.replaceChildren(
      element('strong', {}, plainText(series.name)),
      element('table', {}, ...rows),
    );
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

  private valueText(
    { arrays }: Figure,
    { series, row }: Hit,
    { source, unit }: NamedColumn,
  ): string {
    const array = arrays.get(source.values);
    const cell = cellReader(array)(broadcaster(array.shape, shapeOf(series, arrays))(row));
    if (cell === null) return this.host.translate('masked');
    if (array.dtype.startsWith('datetime')) return dateText(cell as string, source.zone);
    return scalarText(cell, array.dtype) + (unit ? ` ${unit}` : '');
  }
}

/** A date by the clocks of its zone, without the zeros that pad it to its unit. */
function dateText(iso: string, zone: string | undefined): string {
  let [whole, fraction = ''] = iso.split('.');
  if (zone) {
    const moment = Date.parse(whole.includes('T') ? `${whole}Z` : whole) * 1000;
    whole = isoDate(BigInt((moment + zoneOffset(moment, zone)) / 1e6), 's');
  }
  fraction = fraction.replace(/0+$/, '');
  return (
    (fraction ? `${whole}.${fraction}` : whole.replace('T00:00:00', '')).replace('T', ' ') +
    (zone ? ` ${zone}` : '')
  );
}
