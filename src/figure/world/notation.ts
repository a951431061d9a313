/** Writes world coordinates as decimals, or in degrees or hours with minutes and seconds. */
import type { WorldCoordinate } from '../../recording/world';
import { clamp, fixed, modulo } from '../numbers';

/** How many fields a label has, and how many decimals its last one has. */
export type Digits = [fields: number, decimals: number];

export function wrapped({ kind, wrap = 360 }: WorldCoordinate, value: number): number {
  return kind === 'longitude' ? modulo(value - wrap + 1e-11, 360) + wrap - 360 - 1e-11 : value;
}

/** The digits that tell apart values which are `step` apart. */
export function digitsFor({ notation: { unit, signs } }: WorldCoordinate, step: number): Digits {
  const inUnits = (step / unit) * (1 + 1e-9);
  const decimals = (size: number): number => clamp(-Math.floor(Math.log10(size)), 0, 12);
  if (signs.length === 1) return [1, decimals(inUnits)];
  return inUnits >= 1 ? [1, 0] : inUnits >= 1 / 60 ? [2, 0] : [3, decimals(inUnits * 3600)];
}

export function written(
  coordinate: WorldCoordinate,
  value: number,
  [fields, decimals]: Digits,
): string {
  const { unit, signs, plus, ways } = coordinate.notation;
  const least = unit / (60 ** (fields - 1) * 10 ** decimals);
  // Rounding comes first, so that 59.99 seconds carry over, and 360 degrees become 0.
  const steps = Math.round(wrapped(coordinate, Math.round(value / least) * least) / least);
  const size = Math.abs(steps) / 10 ** decimals;
  const parts = Array.from({ length: fields }, (_, i) => {
    const whole = size / 60 ** (fields - 1 - i);
    const own = i ? whole % 60 : whole;
    const isLast = i === fields - 1;
    const text = isLast ? fixed(own, decimals) : String(Math.floor(own + 1e-9));
    const sign = isLast && signs.length > 1 && !signs[2] ? '' : signs[i];
    return (i && own < 10 - 1e-9 ? '0' : '') + text + sign;
  });
  if (!ways) return (steps < 0 ? '-' : plus ? '+' : '') + parts.join('');
  const isNeither = !steps || Math.abs(steps * least) === 180;
  return parts.join('') + (isNeither ? '' : ways[Number(steps > 0)]);
}

/** Drops the leading fields that a label has in common with the one before it. */
export function shortened(labels: string[]): string[] {
  return labels.map((label, i) => {
    const before = labels[i - 1] ?? '';
    let same = 0;
    while (same < label.length && label[same] === before[same]) same++;
    const lastNumber = /[\d.+−-]+[^\d.+−-]*$/.exec(label.slice(0, same + 1));
    return label.slice(lastNumber?.index ?? 0);
  });
}
