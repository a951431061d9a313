/** Arithmetic and number formats that behave as Python's do. */

export function modulo(value: number, divisor: number): number {
  const rest = value % divisor;
  return rest !== 0 && rest < 0 !== divisor < 0 ? rest + divisor : rest;
}

export function floorDivide(value: number, divisor: number): number {
  return Math.round((value - modulo(value, divisor)) / divisor);
}

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 ? rounded - 1 : rounded;
}

/** `10 ** exponent`, without the last-digit errors of that operator. */
export function powerOfTen(exponent: number): number {
  return Number.isInteger(exponent) ? Number(`1e${exponent}`) : 10 ** exponent;
}

export function power(base: number, exponent: number): number {
  return base === 10 ? powerOfTen(exponent) : base ** exponent;
}

export function logarithm(value: number, base: number): number {
  return base === 10
    ? Math.log10(value)
    : base === 2
      ? Math.log2(value)
      : Math.log(value) / Math.log(base);
}

export function isNearlyWhole(value: number): boolean {
  return Math.abs(value - Math.round(value)) <= 1e-9 * Math.max(Math.abs(value), 1e-1);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}

/** The least and the greatest finite value; infinities the wrong way round if there is none. */
export function extremes(values: ArrayLike<number>): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value !== -Infinity) low = value;
    if (value > high && value !== Infinity) high = value;
  }
  return [low, high];
}

export function evenlySpaced(start: number, end: number, count: number): number[] {
  const step = (end - start) / (count - 1);
  return Array.from({ length: count }, (_, i) =>
    i === 0 ? start : i === count - 1 ? end : start + i * step,
  );
}

/** `%.Nf`. JavaScript's own rounds ties up, and gives up on large numbers. */
export function fixed(value: number, digits: number): string {
  const places = clamp(digits, 0, 99);
  const size = Math.abs(value);
  let text = size.toFixed(places);
  if (size >= 1e21 && size < Infinity) {
    text = BigInt(size).toString() + (places ? `.${'0'.repeat(places)}` : '');
  } else if (Number.isInteger(size * 2 ** (places + 1)) && !Number.isInteger(size * 2 ** places)) {
    const down = size
      .toFixed(places + 1)
      .slice(0, -1)
      .replace(/\.$/, '');
    if (Number(down.at(-1)) % 2 === 0) text = down;
  }
  return value < 0 || Object.is(value, -0) ? `-${text}` : text;
}

/** `%.Ne` */
export function exponential(value: number, digits: number): string {
  const places = clamp(digits, 0, 60);
  const tie = new RegExp(`^(-?\\d\\.\\d{${places}})50*(e.*)$`).exec(value.toExponential(100));
  const down = tie?.[1].replace(/\.$/, '');
  const text =
    down && Number(down.at(-1)) % 2 === 0 ? down + tie?.[2] : value.toExponential(places);
  return text.replace(/e([-+])(\d)$/, 'e$10$2');
}

/** `%.Ng` */
export function general(value: number, digits = 6): string {
  const precision = Math.max(digits, 1);
  const [mantissa, exponent] = exponential(value, precision - 1).split('e');
  const trimmed = (text: string): string =>
    text.includes('.') ? text.replace(/\.?0*$/, '') : text;
  if (Number(exponent) < -4 || Number(exponent) >= precision)
    return `${trimmed(mantissa)}e${exponent}`;
  return Number.isFinite(value)
    ? trimmed(fixed(value, precision - 1 - Number(exponent)))
    : mantissa;
}
