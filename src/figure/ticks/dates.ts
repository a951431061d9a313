/** matplotlib's rules for placing and labelling ticks on a date axis. */
import { LIMITS } from '../../recording/limits';
import type { Calendar, ConciseDateFormatter, DateLocator } from '../../recording/ticking';
import {
  fromFields,
  fromWall,
  MICROSECONDS_PER_DAY,
  strftime,
  toFields,
  toMoment,
  toValue,
  toWall,
} from '../calendar';
import { multiples, series } from './linear';

const [YEARS, MONTHS, DAYS, MICROSECONDS] = [0, 1, 2, 6];
const FIRST_VALUES = [0, 1, 1, 0, 0, 0];

export interface DateTicks {
  values: number[];
  /** The position in `DateFields` of the field that the ticks step through. */
  unit: number;
}

export function dateTicks(
  locator: DateLocator,
  calendar: Calendar,
  low: number,
  high: number,
): DateTicks {
  const { zone } = calendar;
  const moments = [low, high].map((value) => toMoment(value, calendar));
  if (!moments.every((moment) => moment >= fromFields([1]) && moment < fromFields([10000]))) {
    return { values: [], unit: YEARS };
  }
  const [from, to] = moments.map((moment) => toWall(moment, zone));
  const spans = wholeUnitsBetween(from, to);
  const found = spans.findIndex((span) => span >= locator.leastTicks);
  const unit = found < 0 ? MICROSECONDS : found;
  const choices = locator.intervals[unit];
  const fitting = choices.find((step) => spans[unit] <= step * (locator.mostTicks[unit] - 1));
  const walls = wallTicks(unit, found < 0 ? 1 : (fitting ?? choices[choices.length - 1]), from, to);
  const values = walls.map((wall) => toValue(fromWall(wall, zone), calendar));
  return { values: [...new Set(values.filter(Number.isFinite))], unit };
}

function wholeUnitsBetween(from: number, to: number): number[] {
  const [start, end] = [toFields(from), toFields(to)];
  let months = (end[0] - start[0]) * 12 + end[1] - start[1];
  const lastDay = toFields(fromFields([end[0], end[1] + 1, 0]))[2];
  if (fromFields([end[0], end[1], Math.min(start[2], lastDay), ...start.slice(3)]) > to) months--;
  const lengths = [MICROSECONDS_PER_DAY, 3600e6, 60e6, 1e6, 1];
  return [
    Math.floor(months / 12),
    months,
    ...lengths.map((length) => Math.floor((to - from) / length)),
  ];
}

function wallTicks(unit: number, step: number, from: number, to: number): number[] {
  const start = toFields(from);
  if (unit === YEARS) {
    const [first, last] = [
      Math.floor(start[0] / step) * step,
      Math.ceil(toFields(to)[0] / step) * step,
    ];
    return series(Math.max(first, 1), Math.min(last, 9999), (year) => fromFields([year]), step);
  }
  if (unit === MICROSECONDS) {
    const midnight = fromFields(start.slice(0, 3));
    return multiples(step, 0, from - midnight, to - midnight).map((tick) => tick + midnight);
  }
  const ticks: number[] = [];
  for (let k = 0; k < LIMITS.ticks; k++) {
    const wall = fromFields([...start.slice(0, unit), start[unit] + k]);
    if (wall > to) break;
    const field = toFields(wall)[unit];
    // Weekly ticks stop at the 22nd, which keeps them clear of the next month's first.
    const crowding = unit === DAYS && step % 7 === 0 && field > 22;
    if (wall >= from && (field - FIRST_VALUES[unit]) % step === 0 && !crowding) ticks.push(wall);
  }
  return ticks;
}

export function conciseLabels(
  formatter: ConciseDateFormatter,
  values: number[],
  calendar: Calendar,
  inverted: boolean,
): { labels: string[]; offset: string } {
  const moments = values.map((value) => toMoment(value, calendar));
  const fields = moments.map((moment) => toFields(toWall(moment, calendar.zone)));
  const varies = (level: number): boolean =>
    fields.some((each) => each[level] !== fields[0][level]);
  const level = [5, 4, 3, 2, 1, 0].find(varies) ?? 5;
  let labels = fields.map((each, i) => {
    const atStart = each[level] === FIRST_VALUES[level] && (level < 5 || each[6] === 0);
    return strftime(
      (atStart ? formatter.zeroFormats : formatter.formats)[level],
      moments[i],
      calendar.zone,
    );
  });
  if (level === 5) {
    const fractional = labels.filter((label) => label.includes('.'));
    const zeros = Math.min(
      ...fractional.map((label) => label.length - label.replace(/0+$/, '').length),
    );
    labels = labels.map((l) =>
      zeros && l.includes('.') ? l.slice(0, -zeros).replace(/\.$/, '') : l,
    );
  }
  // A tick on a January already names the year.
  const named = level <= MONTHS && fields.some((each) => each[level] === 1);
  const last = moments.at(inverted ? 0 : -1);
  const shown = formatter.showOffset && !named && last !== undefined;
  return {
    labels,
    offset: shown ? strftime(formatter.offsetFormats[level], last, calendar.zone) : '',
  };
}
