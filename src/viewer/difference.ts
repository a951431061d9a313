/** Says how the last two pins differ. */
import type { Figure, Pin } from '../figure/model';
import { Projection } from '../figure/projection';
import { shapeOf } from '../figure/series';
import type { Navigation } from '../interaction/navigation';
import { sizeOf } from '../recording/arrays';
import { spanBetween } from '../tables/reading';
import { roundedText } from './digits';
import { element } from './dom';
import type { Host } from './host';
import { readingsOf, withUnit } from './readings';
import type { Cell, Reading } from './readings';

const MEASURED = /^([xyz]|value|color|count|density|median)$/;

/** The later pin minus the earlier one, for each quantity that both have in the same unit. */
export function pinDifferences(navigation: Navigation, t: Host['translate']): string[] {
  const { figure } = navigation;
  // A pin keeps its text through an animation, while its row changes.
  if (figure.pins.length < 2 || figure.frame) return [];
  const projection = new Projection(navigation);
  const [earlier, later] = figure.pins.slice(-2).map((pin): Reading[] => {
    const hit = hitOf(figure, pin);
    return hit ? readingsOf(projection, hit, t) : [];
  });
  return later.flatMap(({ role, name, cell }) => {
    const other = earlier.find((each) => each.role === role && each.name === name)?.cell;
    const isComparable = MEASURED.test(role) && cell && other?.unit === cell.unit;
    const text = isComparable && differenceText(other, cell);
    return text ? [`Δ ${name} = ${text}`] : [];
  });
}

function hitOf(
  figure: Figure,
  { source, axes }: Pin,
): Parameters<typeof readingsOf>[1] | undefined {
  const [order, row = 0] = source ?? [];
  const series = figure.series.find(
    (each) => each.order === order && each.axes === axes && !each.part,
  );
  return series && row < sizeOf(shapeOf(series, figure.arrays)) ? { series, row } : undefined;
}

function differenceText(from: Cell, to: Cell): string | undefined {
  if (from.isDate && to.isDate) return spanBetween(from.exact ?? '', to.exact ?? '');
  const difference = to.number - from.number;
  if (!Number.isFinite(difference)) return undefined;
  const resolution = Math.max(from.resolution, to.resolution);
  return withUnit(roundedText(difference, resolution || 1), to);
}

export function differenceBar(navigation: Navigation, { translate: t }: Host): HTMLElement {
  const node = element('div', {
    class: 'mpltracker-controls mpltracker-difference',
    'aria-live': 'polite',
  });
  let shown = '';
  const refresh = (): void => {
    const texts = pinDifferences(navigation, t);
    if (shown === texts.join()) return;
    shown = texts.join();
    const parts = texts.length ? [t('Between the last two pins:'), ...texts] : [];
    node.replaceChildren(...parts.map((text) => element('span', {}, text)));
  };
  navigation.subscribe(refresh);
  refresh();
  return node;
}
