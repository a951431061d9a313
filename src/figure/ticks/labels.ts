import type { ArrayStore } from '../../recording/arrays';
import { InputError } from '../../recording/errors';
import type { Axis } from '../../recording/outputs';
import type { Calendar, Formatter, NumberFormatter } from '../../recording/ticking';
import { strftime, toMoment } from '../calendar';
import { clamp, exponential, fixed, general, powerOfTen } from '../numbers';
import { conciseLabels } from './dates';
import { logitLabels, logLabels } from './log-labels';
import { scalarLabels } from './scalar-labels';

const PREFIXES = [...'qryzafpnµm', '', ...'kMGTPEZYRQ'];

export interface Labelling {
  axis: Axis;
  arrays: ArrayStore;
  low: number;
  high: number;
  /** What a date locator stepped through. */
  dateUnit: number;
}

export function calendarOf(axis: Axis): Calendar {
  if (!axis.calendar) throw new InputError('it has date ticks, but no calendar');
  return axis.calendar;
}

export function labelTicks(
  formatter: Formatter,
  values: number[],
  { axis, arrays, low, high, dateUnit }: Labelling,
): { labels: string[]; offset?: string } {
  const minus = (text: string): string => (axis.ticking?.hyphen ? text : text.replaceAll('-', '−'));
  switch (formatter.kind) {
    case 'none':
      return { labels: values.map(() => '') };
    case 'table': {
      const known = arrays.floats(formatter.values);
      const near = (value: number): number =>
        known.findIndex((k) => Math.abs(k - value) <= 1e-7 * (high - low));
      return { labels: values.map((value) => formatter.labels[near(value)] ?? '') };
    }
    case 'scalar': {
      const { labels, offset } = scalarLabels(formatter, values, low, high);
      return { labels: labels.map(minus), offset: minus(offset) };
    }
    case 'log': {
      const threshold = axis.scale.kind === 'symlog' ? axis.scale.threshold : undefined;
      const labels = logLabels(formatter, values, low, high, threshold);
      return { labels: formatter.style === 'plain' ? labels.map(minus) : labels };
    }
    case 'logit':
      return { labels: logitLabels(values, formatter.minor) };
    case 'percent': {
      const percent = (value: number): number => 100 * (value / formatter.full);
      const digits =
        formatter.decimals ?? clamp(Math.ceil(2 - Math.log10(2 * percent(high - low))), 0, 5);
      return {
        labels: values.map((value) => minus(fixed(percent(value), digits) + formatter.symbol)),
      };
    }
    case 'number':
      return { labels: values.map((value) => numberLabel(formatter, value)) };
    case 'engineering':
      return { labels: values.map((value) => minus(engineeringLabel(formatter, value))) };
    case 'date': {
      const calendar = calendarOf(axis);
      const format = formatter.formats[dateUnit];
      return {
        labels: values.map((value) => strftime(format, toMoment(value, calendar), calendar.zone)),
      };
    }
    case 'concise':
      return conciseLabels(formatter, values, calendarOf(axis), axis.limits[0] > axis.limits[1]);
  }
}

function numberLabel(formatter: NumberFormatter, value: number): string {
  const { precision } = formatter;
  let text = {
    f: () => fixed(value, precision),
    e: () => exponential(value, precision),
    g: () => general(value, precision),
    d: () => fixed(Math.trunc(value) + 0, 0),
    '%': () => `${fixed(value * 100, precision)}%`,
  }[formatter.style]();
  if (formatter.thousands)
    text = text.replace(/\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, ','));
  if (formatter.plus && !text.startsWith('-')) text = `+${text}`;
  return formatter.before + (formatter.hyphen ? text : text.replaceAll('-', '−')) + formatter.after;
}

function engineeringLabel(
  formatter: Extract<Formatter, { kind: 'engineering' }>,
  value: number,
): string {
  const write = (thousands: number): string => {
    const mantissa = value / powerOfTen(3 * thousands) + 0;
    return formatter.places === undefined ? general(mantissa) : fixed(mantissa, formatter.places);
  };
  let thousands = value === 0 ? 0 : clamp(Math.floor(Math.log10(Math.abs(value)) / 3), -10, 10);
  if (Math.abs(Number(write(thousands))) >= 1000 && thousands < 10) thousands++;
  const unit = PREFIXES[thousands + 10] + formatter.unit;
  return write(thousands) + (unit && formatter.separator + unit);
}
