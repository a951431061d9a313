/** How an axis maps values to pixels, and how it chooses and labels ticks in a new view. */
import type { Numbers, PathsMark, TextMark } from './marks';
import type { Index } from './values';

export type Scale =
  | { kind: 'linear' }
  | { kind: 'log' | 'logit'; masks?: boolean }
  | { kind: 'symlog'; base: number; threshold: number; stretch: number }
  | { kind: 'asinh'; width: number }
  | { kind: 'sampled'; values: Numbers; scaled: Numbers };

/** The value v stands for `origin + v·step` units after the start of 1970. */
export interface Calendar {
  unit: 'millisecond' | 'weekday' | 'month';
  origin: number;
  step: number;
  /** An IANA name or an offset such as `+02:00`; UTC when absent. */
  zone?: string;
}

export interface Ticking {
  /** How many labels fit along the axis. */
  space: number;
  /** Whether a minus is written as a hyphen. */
  hyphen?: boolean;
  /** Set where the first view has no marks for its ticks, and is ticked like any other. */
  live?: boolean;
  major: Ticker;
  minor?: Ticker;
  /** The pattern for the offset or multiplier at the end of the axis. */
  offsetText?: TextMark;
}

export interface Ticker {
  locator: Locator;
  formatter: Formatter;
  /** Patterns for one tick. The tick values replace the `data` of `at` along the axis. */
  marks: (PathsMark | TextMark)[];
  /** The ticks of the first view, against which the browser checks its own. */
  home?: { values: Numbers; labels: string[] };
}

export type Locator =
  | { kind: 'fixed'; values: Numbers }
  | MaxNLocator
  | { kind: 'multiple'; step: number; offset: number }
  | { kind: 'even'; count: Index }
  | { kind: 'between'; divisions?: number }
  | LogLocator
  | { kind: 'symlog'; base: number; threshold: number; subs: number[]; count: Index }
  | { kind: 'asinh'; width: number; base: number; subs: number[]; count: Index; symmetry: number }
  | { kind: 'logit'; minor: boolean; bins?: Index }
  | DateLocator;

export interface MaxNLocator {
  kind: 'maxn';
  /** The most intervals; by the axis' space when absent. */
  bins?: number;
  steps: number[];
  leastTicks: number;
  integer?: boolean;
  symmetric?: boolean;
  prune?: 'lower' | 'upper' | 'both';
  roundLimits?: boolean;
}

export interface LogLocator {
  kind: 'log';
  base: number;
  subs: number[] | 'auto' | 'all';
  count?: number;
  /** Whether to skip decades as matplotlib did before 3.11. */
  legacy?: boolean;
}

export interface DateLocator {
  kind: 'date';
  leastTicks: number;
  /** For years, months, days, hours, minutes, seconds and microseconds. */
  mostTicks: number[];
  intervals: number[][];
}

export type Formatter =
  | { kind: 'none' }
  | { kind: 'table'; values: Numbers; labels: string[] }
  | ScalarFormatter
  | LogFormatter
  | { kind: 'logit'; minor: boolean }
  | { kind: 'percent'; full: number; decimals?: Index; symbol: string }
  | NumberFormatter
  | { kind: 'engineering'; unit: string; places?: Index; separator: string }
  | { kind: 'date'; formats: string[] }
  | ConciseDateFormatter;

export interface ScalarFormatter {
  kind: 'scalar';
  /** A fixed offset, or whether to choose one. */
  offset: number | boolean;
  offsetThreshold: number;
  /** The powers of ten beyond which a multiplier is used; never when absent. */
  powerLimits?: [number, number];
  math?: boolean;
}

export interface LogFormatter {
  kind: 'log';
  style: 'plain' | 'power' | 'scientific';
  base: number;
  onlyBase: boolean;
  /** The spans below which some, and all, minor ticks get labels; always when absent. */
  thresholds?: [number, number];
  leastExponent: number;
  /** Whether to count decades as matplotlib did before 3.11. */
  legacy?: boolean;
}

/** One number in a Python format, between two fixed strings. */
export interface NumberFormatter {
  kind: 'number';
  before: string;
  after: string;
  style: 'f' | 'e' | 'g' | 'd' | '%';
  precision: Index;
  plus?: boolean;
  thousands?: boolean;
  hyphen?: boolean;
}

export interface ConciseDateFormatter {
  kind: 'concise';
  /** Each list has a strftime format for years, months, days, hours, minutes and seconds. */
  formats: string[];
  zeroFormats: string[];
  offsetFormats: string[];
  showOffset: boolean;
}
