/** matplotlib's labels for log, symlog, asinh and logit axes. */
import type { LogFormatter } from '../../recording/ticking';
import { exponential, fixed, general, isNearlyWhole, powerOfTen, roundHalfEven } from '../numbers';

const math = (text: string): string => `$\\mathdefault{${text}}$`;

export function logLabels(
  formatter: LogFormatter,
  values: number[],
  low: number,
  high: number,
  threshold: number | undefined,
): string[] {
  const { base, style } = formatter;
  const labelled = labelledCoefficients(formatter, low, high, threshold);
  const label = (value: number, digits: number): string => {
    if (value === 0) return style === 'plain' ? '0' : math('0');
    const [sign, size] = [value < 0 ? '-' : '', Math.abs(value)];
    const exact = Math.log(size) / Math.log(base);
    const onDecade = isNearlyWhole(exact);
    const exponent = onDecade ? Math.round(exact) + 0 : Math.floor(exact);
    const coefficient = base ** (exact - exponent);
    if ((formatter.onlyBase && !onDecade) || !labelled(roundHalfEven(coefficient))) return '';
    if (style === 'plain') return plain(size, high - low);
    if (Math.abs(onDecade ? exponent : exact) < formatter.leastExponent)
      return math(sign + general(size, digits));
    if (onDecade) return math(`${sign}${base}^{${exponent}}`);
    if (style === 'power') return math(`${sign}${base}^{${fixed(exact, digits - 4)}}`);
    return math(`${sign}${general(coefficient, digits)}\\times${base}^{${exponent}}`);
  };
  // Where matplotlib's six digits would give two ticks the same label, use more.
  for (let digits = 6; ; digits++) {
    const labels = values.map((value) => label(value, digits));
    const written = labels.filter(Boolean);
    if (style === 'plain' || digits === 15 || new Set(written).size === written.length)
      return labels;
  }
}

function labelledCoefficients(
  { base, thresholds, legacy }: LogFormatter,
  low: number,
  high: number,
  threshold: number | undefined,
): (coefficient: number) => boolean {
  if (!thresholds) return () => true;
  if (threshold === undefined && low <= 0) return (coefficient) => coefficient === 1;
  const stretches =
    threshold === undefined
      ? [[low, high]]
      : [
          ...(low < -threshold ? [[-Math.min(high, -threshold), -low]] : []),
          ...(high > threshold ? [[Math.max(low, threshold), high]] : []),
        ];
  let [span, decades] = [0, 0];
  for (const stretch of stretches) {
    const [from, to] = stretch.map((value) => Math.log(value) / Math.log(base));
    span += to - from;
    // matplotlib counts the negative side from its far end.
    const negative = stretch[1] === -low && threshold !== undefined;
    decades += negative
      ? Math.floor(from) - Math.ceil(to) + 1
      : Math.floor(to) - Math.ceil(from) + 1;
  }
  if ((legacy ? span : decades) > thresholds[0]) return (coefficient) => coefficient === 1;
  if (span <= thresholds[1]) return (coefficient) => coefficient >= 1 && coefficient <= base;
  const steps = Math.floor(base / 2);
  return (coefficient) => {
    const k = (Math.log(coefficient) / Math.log(base)) * steps;
    return [Math.floor(k), Math.ceil(k)].some(
      (step) => roundHalfEven(base ** (step / steps)) === coefficient,
    );
  };
}

function plain(size: number, span: number): string {
  if (size < 1 || size > 10000) return exponential(size, 0);
  if (size < 10000 && Number.isInteger(size)) return String(size);
  const trimmed = (text: string): string => text.replace(/\.?0*$/, '');
  if (span >= 0.01 && span <= 1e5) return trimmed(fixed(size, span <= 1 ? 3 : span <= 10 ? 2 : 1));
  const [mantissa, exponent] = exponential(size, span < 0.01 ? 3 : 1).split('e');
  return trimmed(mantissa) + (Number(exponent) ? `e${Number(exponent)}` : '');
}

const isDecade = (value: number): boolean =>
  Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-7;
const isHalf = (value: number): boolean => Math.abs(value - 0.5) < 1e-9;

export function logitLabels(values: number[], minor: boolean): string[] {
  const labelled = minor ? roomiest(values) : new Set(values);
  const written = (value: number, others: number[], scientific: boolean): string => {
    const exponent = scientific ? Math.floor(Math.log10(value)) : 0;
    const gap = others.map((other) => Math.abs(other - value)).sort((a, b) => a - b)[1] ?? 1;
    const needed = exponent - Math.log10(gap);
    const digits = Math.max(
      Math.abs(needed - Math.round(needed)) <= 1e-9 * Math.abs(needed)
        ? Math.round(needed)
        : Math.ceil(needed),
      scientific ? 0 : 1,
    );
    return (
      fixed(value * powerOfTen(-exponent), digits) + (scientific ? `\\cdot10^{${exponent}}` : '')
    );
  };
  const decade = (value: number): string => `10^{${Math.round(Math.log10(value))}}`;
  return values.map((value) => {
    if (!labelled.has(value) || value <= 0 || value >= 1) return '';
    if (isHalf(value)) return math('\\frac{1}{2}');
    if (value < 0.5 && isDecade(value)) return math(decade(value));
    if (value > 0.5 && isDecade(1 - value)) return math(`1-${decade(1 - value)}`);
    if (value <= 0.9) return math(written(value, values, value < 0.1));
    return math(
      `1-${written(
        1 - value,
        values.map((other) => 1 - other),
        true,
      )}`,
    );
  });
}

/** Chooses the few minor ticks that have the most room for a label. */
function roomiest(values: number[]): Set<number> {
  const ideal = values.every((value) => isDecade(value) || isDecade(1 - value) || isHalf(value));
  if (ideal || values.length >= 25) return new Set();
  const places = values.map((value) => -Math.log(1 / value - 1));
  const room = places.map((place, i) => {
    const gaps = [place - places[i - 1], places[i + 1] - place].filter((gap) => !Number.isNaN(gap));
    return { value: values[i], least: Math.min(...gaps), total: gaps.reduce((a, b) => a + b, 0) };
  });
  room.sort((a, b) => a.least - b.least || a.total - b.total);
  return new Set(room.slice(-6).map(({ value }) => value));
}
