/** Says where the pointer is, with no more digits than a pixel can tell. */
import { MICROSECONDS_PER_DAY, strftime, toMoment } from '../figure/calendar';
import { DIMENSIONS } from '../figure/model';
import type { Point } from '../figure/model';
import { colorbarOf } from '../figure/norms';
import { clamp, exponential, fixed, modulo } from '../figure/numbers';
import { optionalCode } from '../figure/optional-code';
import type { Projection } from '../figure/projection';
import { scaleFunctions } from '../figure/scales';
import { plainText } from '../figure/text/math-syntax';
import type { Dimension } from '../recording/marks';
import type { AxesOutput, Polar } from '../recording/outputs';
import type { Calendar } from '../recording/ticking';
import { twinsOf } from './inspect';

/** Names and values. Twin Axes have a value each. */
export function coordinatesAt(projection: Projection, place: Point): [string, string][] {
  const top = projection.navigation.axesAt(...place);
  if (!top) return [];
  const [, bar] = colorbarOf(projection.figure, top) ?? [];
  if (bar)
    return [
      ['value', valueText(projection, top, bar.dimension, place[Number(bar.dimension === 'y')])],
    ];
  const axes3d = projection.figure.spaces.get(top.id);
  const view = axes3d && (projection.navigation.turnOf(axes3d) ?? axes3d.view);
  if (view) return ['elev', 'azim', 'roll'].map((name, i) => [name, `${Math.round(view[i]) + 0}°`]);
  if (top.polar) return polarAt(projection, top, top.polar, place);
  const world = worldCoordinatesAt(projection, top, place);
  // Along a spectrum, y is an ordinary axis.
  if (world.length === 1) return [...world, ['y', valueText(projection, top, 'y', place[1])]];
  if (world.length || top.kind !== 'flat') return world;
  const twins = twinsOf(projection.navigation, top).filter(({ kind }) => kind === 'flat');
  return DIMENSIONS.map((dimension, i) => {
    const texts = twins.map((axes) => valueText(projection, axes, dimension, place[i]));
    return [dimension, [...new Set(texts)].join(' | ')];
  });
}

export function worldCoordinatesAt(
  projection: Projection,
  { id }: AxesOutput,
  place: Point,
): [string, string][] {
  const world = projection.figure.worlds.find(({ axes }) => axes === id);
  return (world && optionalCode.world?.worldAt(projection, world, place)) ?? [];
}

function polarAt(
  projection: Projection,
  { id }: AxesOutput,
  polar: Polar,
  place: Point,
): [string, string][] {
  const { centre, radii, angles } = polar;
  const [dx, dy] = DIMENSIONS.map((d, i) => projection.axis(id, d).toValue(place[i]) - centre[i]);
  const [distance, pixel] = [Math.hypot(dx, dy), 1 / projection.axis(id, 'x').zoom];
  const turned = ((Math.atan2(dy, dx) * 180) / Math.PI - polar.zero) * polar.direction;
  const angle = Math.min(...angles) + modulo(turned - Math.min(...angles), 360);
  if (distance < radii[0] || distance > radii[1] || angle > Math.max(...angles)) return [];
  const { forward, inverse } = scaleFunctions(polar.scale, projection.figure.arrays);
  const [low, high] = polar.limits.map(forward);
  const radiusAt = (length: number): number =>
    inverse(low + ((length - radii[0]) / (radii[1] - radii[0])) * (high - low));
  return [
    ['θ', `${numberText(angle, (180 * pixel) / (Math.PI * Math.max(distance, pixel)))}°`],
    [
      'r',
      numberText(radiusAt(distance), Math.abs(radiusAt(distance + pixel) - radiusAt(distance))),
    ],
  ];
}

function numberText(value: number, resolution: number): string {
  const last = Math.floor(Math.log10(resolution));
  if (last >= -6 && Math.abs(value) < 1e7) return fixed(value, Math.max(-last, 0));
  return exponential(value, clamp(Math.floor(Math.log10(Math.abs(value))) - last, 0, 15) || 0);
}

function valueText(
  projection: Projection,
  axes: AxesOutput,
  dimension: Dimension,
  pixel: number,
): string {
  const view = projection.axis(axes.id, dimension);
  const value = view.toValue(pixel);
  const resolution = Math.abs(view.toValue(pixel + 1) - value);
  const { calendar, ticking } = axes[dimension];
  if (calendar) return dateText(value, resolution, calendar);
  const formatter = ticking?.major.formatter;
  const full =
    formatter?.kind === 'percent'
      ? formatter.full
      : formatter?.kind === 'number' && formatter.style === '%' && 1;
  if (full) return `${numberText((value * 100) / full, (resolution * 100) / full)}%`;
  const labels = ownLabels(projection, axes, dimension);
  if (labels.every(([tick, label]) => spells(label, tick))) return numberText(value, resolution);
  // The numbers along such an axis are not those that a reader sees.
  const distance = ([tick]: [number, string]): number => Math.abs(tick - value);
  return `≈ ${labels.reduce((a, b) => (distance(b) < distance(a) ? b : a))[1]}`;
}

export function dateText(value: number, resolution: number, calendar: Calendar): string {
  const moment = toMoment(value, calendar);
  const step = Math.abs(toMoment(value + resolution, calendar) - moment);
  const time =
    step >= MICROSECONDS_PER_DAY / 4
      ? ''
      : step >= 30e6
        ? ' %H:%M'
        : step >= 0.5e6
          ? ' %H:%M:%S'
          : ' %H:%M:%S.%f';
  return strftime(`%Y-%m-%d${time}`, moment, calendar.zone);
}

function spells(label: string, value: number): boolean {
  const [, whole, decimals = ''] =
    /^\D?(-?\d+)(\.\d+)?\D*$/.exec(
      label.replace('−', '-').replace(/^-/, ' -').replaceAll(',', ''),
    ) ?? [];
  return (
    Math.abs(Number(whole + decimals) - value) <= 0.5001 * 10 ** -Math.max(decimals.length - 1, 0)
  );
}

/** Tick labels that the browser cannot compute, such as categories, from this or a shared axis. */
function ownLabels(
  { figure }: Projection,
  axes: AxesOutput,
  dimension: Dimension,
): [number, string][] {
  const { ticking, link, limits } = axes[dimension];
  const formatter = ticking?.major.formatter;
  let labels: [number, string][] = [];
  if (formatter?.kind === 'table') {
    labels = [...figure.arrays.floats(formatter.values)].map((tick, i) => [
      tick,
      formatter.labels[i],
    ]);
  } else if (!formatter || formatter.kind === 'none') {
    labels = figure.marks.flatMap((mark): [number, string][] => {
      const other = figure.axes.get(mark.axes ?? -1)?.[dimension];
      const isShared = other?.link === link && String(other.limits) === String(limits);
      const when =
        typeof mark.when === 'object' && Object.keys(mark.when).length === 1 && mark.when;
      const tick = when ? when[dimension] : undefined;
      return mark.type === 'text' && isShared && tick !== undefined
        ? [[tick, mark.strings.join(' ')]]
        : [];
    });
  }
  return labels.filter(([, label]) => label).map(([tick, label]) => [tick, plainText(label)]);
}
