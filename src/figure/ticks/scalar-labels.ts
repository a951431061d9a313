/** matplotlib's default labels for a linear axis, with their offset and multiplier. */
import type { ScalarFormatter } from '../../recording/ticking';
import { extremes, fixed, floorDivide, general, powerOfTen, roundHalfEven } from '../numbers';

export function scalarLabels(
  formatter: ScalarFormatter,
  values: number[],
  low: number,
  high: number,
): { labels: string[]; offset: string } {
  const visible = values.filter((value) => value >= low && value <= high);
  const offset =
    formatter.offset === true
      ? chooseOffset(visible, formatter.offsetThreshold)
      : Number(formatter.offset);
  const magnitude = chooseMagnitude(
    formatter.powerLimits,
    visible,
    offset ? high - low : undefined,
  );
  const reduce = (value: number): number => (value - offset) / powerOfTen(magnitude);
  const digits = neededDigits(values.map(reduce), values.length < 2 ? [low, high].map(reduce) : []);
  const wrap = (text: string): string => (formatter.math ? `$\\mathdefault{${text}}$` : text);
  const labels = values
    .map(reduce)
    .map((value) => wrap(fixed(Math.abs(value) < 1e-8 ? 0 : value, digits)));
  if (!values.length || (!offset && !magnitude)) return { labels, offset: '' };
  const added = offset ? (offset > 0 ? '+' : '') + scientific(offset, formatter.math) : '';
  if (!formatter.math) return { labels, offset: (magnitude ? `1e${magnitude}` : '') + added };
  const multiplier = magnitude ? `\\times\\mathdefault{10^{${magnitude}}}` : '';
  return { labels, offset: `$${multiplier}\\mathdefault{${added}}$` };
}

/** The leading digits that all ticks share, if there are enough to be worth taking out. */
function chooseOffset(visible: number[], threshold: number): number {
  const [low, high] = extremes(visible);
  if (!(low < high) || (low <= 0 && high >= 0)) return 0;
  const [near, far] = [Math.abs(low), Math.abs(high)].sort((a, b) => a - b);
  const lastSharedPlace = (gap: number): number => {
    let place = Math.ceil(Math.log10(far));
    const apart = (): number =>
      floorDivide(far, powerOfTen(place)) - floorDivide(near, powerOfTen(place));
    while (apart() < gap) place--;
    return place + 1;
  };
  let place = lastSharedPlace(1);
  // Ticks that straddle a round number share its digits too.
  if ((far - near) / powerOfTen(place) <= 0.01) place = lastSharedPlace(2);
  const leading = floorDivide(far, powerOfTen(place));
  return leading >= powerOfTen(threshold - 1) ? Math.sign(low) * leading * powerOfTen(place) : 0;
}

function chooseMagnitude(
  limits: [number, number] | undefined,
  visible: number[],
  span?: number,
): number {
  if (!limits) return 0;
  if (limits[0] === limits[1] && limits[0] !== 0) return limits[0];
  const size = span ?? Math.max(0, ...visible.map(Math.abs));
  if (!visible.length || size === 0) return 0;
  const magnitude = Math.floor(Math.log10(size));
  return magnitude <= limits[0] || magnitude >= limits[1] ? magnitude : 0;
}

function neededDigits(values: number[], ends: number[]): number {
  const [low, high] = extremes([...values, ...ends]);
  const magnitude = Math.floor(Math.log10(high - low || Math.abs(high) || 1));
  const suffices = (digits: number): boolean => {
    const unit = powerOfTen(digits);
    return values.every(
      (v) => Math.abs(v - roundHalfEven(v * unit) / unit) < 1e-3 * powerOfTen(magnitude),
    );
  };
  let digits = Math.max(0, 3 - magnitude);
  while (digits >= 0 && suffices(digits)) digits--;
  return digits + 1;
}

function scientific(value: number, math: boolean | undefined): string {
  const exponent = Math.floor(Math.log10(Math.abs(value)));
  // matplotlib stops at ten digits here, which would misstate the ticks of a very deep zoom.
  const mantissa = general(value / powerOfTen(exponent), 14);
  if (exponent === 0) return mantissa;
  if (!math) return `${mantissa}e${exponent}`;
  return `${mantissa === '1' ? '' : `${mantissa} \\times `}10^{${exponent}}`;
}
