/** Writes numbers for a tip, with the digits that mean something. */
import { clamp, exponential, fixed, general } from '../figure/numbers';

const FEWEST_DIGITS = 3;
/** A number with no more digits than this was probably measured, and is shown as it is. */
const SHORT = 6;
/** From here on, the digits before the decimal point are rounded too. */
const LARGE = 1e9;

const powerOf = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

function withDigits(value: number, digits: number): string {
  const whole = Math.abs(value) < LARGE ? powerOf(value) + 1 : 0;
  const rounded = Number(value.toPrecision(clamp(Math.max(digits, whole), 1, 17)));
  const needed = rounded.toExponential().replace(/e.*|\D/g, '').length;
  return general(rounded, Math.max(needed, whole + 1));
}

/** A value whose last digit is no coarser than `resolution`. */
export function roundedText(value: number, resolution: number): string {
  if (!Number.isFinite(value) || !value) return general(value + 0);
  const wanted = resolution > 0 ? powerOf(value) - powerOf(resolution) + 1 : SHORT;
  const digits = clamp(wanted, FEWEST_DIGITS, 17);
  // Arithmetic leaves errors in the last digits of a number such as 0.1 + 0.2.
  const clean = Number(value.toPrecision(Math.max(digits, 14)));
  const longest = Math.max(digits, SHORT);
  if (Number(value.toPrecision(longest)) === clean) return withDigits(clean, longest);
  // Zeros at the end tell that the value was rounded.
  const isPlain = Math.abs(value) >= 1e-4 && Math.abs(value) < LARGE;
  return isPlain ? fixed(value, digits - 1 - powerOf(value)) : exponential(value, digits - 1);
}

/** A value with one error, or with a lower and an upper one. The smaller error gets two digits. */
export function withErrorsText(value: number, errors: number[]): string {
  const last = powerOf(Math.min(...errors.filter(Boolean))) - 1;
  const all = [value, ...errors];
  let texts = all.map((each) => (each ? withDigits(each, powerOf(each) - last + 1) : '0'));
  if (texts.every((text) => !text.includes('e'))) {
    const decimals = Math.max(...texts.map((text) => text.split('.').at(1)?.length ?? 0));
    texts = all.map((each) => fixed(each, Math.min(decimals, Math.max(-last, 0))));
  }
  return errorsJoined(texts);
}

export function errorsJoined([value, lower, upper = lower]: string[]): string {
  return lower === upper ? `${value} ± ${lower}` : `${value} +${upper} −${lower}`;
}
