/** Ticks, their labels, and the grid. */
import { extremes } from '../../figure/numbers';
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/marks';
import type { Formatter, Locator, NumberFormatter } from '../../recording/ticking';
import { Arguments } from '../arguments/arguments';
import { oneOf, toData, toList, toMap, toNumbers, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import type { AxesState } from '../containers/axes';
import type { AxisState } from '../containers/axis';
import type { Which } from '../containers/range';
import { TickLabel } from '../containers/tick-params';
import { NO_TICKS } from '../containers/tickers';
import type { Methods } from '../pyplot';

/** A locator or formatter that was made by its constructor. */
export class TickHelper {
  constructor(
    readonly rule: { locator: Locator } | { formatter: Formatter } | { labels: string[] },
  ) {}
}

export function numberFormatter(format: string, printf: boolean): NumberFormatter {
  const pattern = printf
    ? /^((?:[^%]|%%)*)%(\+)?()[01]?(?:\.(\d\d?))?([fegdi])((?:[^%]|%%)*)$/
    : /^([^{}]*)\{x:(\+)?(,)?(?:\.(\d\d?))?([feg%])\}([^{}]*)$/;
  const [, before, plus, thousands, precision = '6', style, after] = pattern.exec(format) ?? [];
  if (!style) throw new InputError(`the browser does not know the format "${format}"`);
  const literal = (text: string): string => (printf ? text.replaceAll('%%', '%') : text);
  return {
    kind: 'number',
    before: literal(before),
    after: literal(after),
    style: style.replace('i', 'd') as 'f',
    precision: Number(precision),
    plus: Boolean(plus),
    thousands: Boolean(thousands),
    hyphen: printf,
  };
}

function tickKinds(chosen: Py): Which[] {
  const name = oneOf(chosen ?? 'major', 'major', 'minor', 'both');
  return name === 'both' ? ['major', 'minor'] : [name];
}

function axesOf(axes: AxesState, chosen: Py): AxisState[] {
  const name = oneOf(chosen ?? 'both', 'x', 'y', 'both');
  return name === 'both' ? [axes.x, axes.y] : [axes[name]];
}

function labelsOf(axis: AxisState, which: Which, count = axis.pyplot.returnCount): TickLabel[] {
  axis.styles[which].labelCount = count;
  return Array.from(
    { length: count },
    (_, position) => new TickLabel(axis.styles[which], position),
  );
}

function nameTicks(axis: AxisState, which: Which, labels: string[]): void {
  const locator = axis.locator(which);
  if (!labels.length) {
    axis.range.formatters[which] = { kind: 'none' };
  } else if (locator.kind === 'fixed') {
    axis.range.formatters[which] = { kind: 'table', values: locator.values, labels };
  } else {
    throw new InputError('labels were given to ticks that are not fixed');
  }
}

function setLabels(axis: AxisState, args: Arguments): TickLabel[] {
  const labels = toList(args.need('labels')[0]).map(toText);
  const which = args.take('minor') ? 'minor' : 'major';
  nameTicks(axis, which, labels);
  const properties = new Map([...toMap(args.take('fontdict')), ...args.properties()]);
  return labelsOf(axis, which, labels.length).map((label) => label.set(properties));
}

function setTicks(axis: AxisState, args: Arguments): void {
  const [ticks, labels] = args.bind('ticks', 'labels');
  const minor = labels === true || Boolean(args.take('minor'));
  const which = minor ? 'minor' : 'major';
  const { range } = axis;
  if (ticks !== undefined) {
    const values = [...axis.convert(toData(ticks))];
    range.locators[which] = { kind: 'fixed', values };
    const [start, end] = range.limits;
    const [low, high] = extremes([...values, start, end]);
    if (axis.axes.kind !== 'fixed')
      range.setLimits(start < end ? low : high, start < end ? high : low);
  }
  if (labels !== undefined && typeof labels !== 'boolean')
    setLabels(axis, new Arguments([labels], new Map([...args.properties(), ['minor', minor]])));
  else if (args.named.size) labelsOf(axis, which, 1)[0].set(args.properties());
}

function tickParameters(axis: AxisState, chosen: Py, given: Map<string, Py>): void {
  const renamed: Record<string, string[] | undefined> = {
    size: ['length'],
    color: ['tickcolor'],
    colors: ['tickcolor', 'labelcolor'],
  };
  const entries = [...given].flatMap(([name, value]) =>
    ((Object.hasOwn(renamed, name) && renamed[name]) || [name]).map((each): [string, Py] => [
      each,
      value,
    ]),
  );
  for (const which of tickKinds(chosen)) axis.styles[which].set(new Map(entries));
}

function grid(axis: AxisState, visible: Py, chosen: Py, properties: Map<string, Py>): void {
  for (const which of tickKinds(chosen)) {
    const line = axis.styles[which].grid;
    line.set(properties).visible =
      visible === undefined
        ? properties.size > 0 || !line.visible
        : Boolean(visible) && visible !== 'off';
  }
}

function setTicker(which: Which, part: 'locator' | 'formatter'): Methods<AxisState>[string] {
  return (axis, args) => {
    const [given] = args.need(part);
    const rule =
      typeof given === 'string'
        ? { formatter: numberFormatter(given, false) }
        : given instanceof TickHelper
          ? given.rule
          : undefined;
    if (rule && 'locator' in rule && part === 'locator') axis.range.locators[which] = rule.locator;
    else if (rule && 'formatter' in rule && part === 'formatter')
      axis.range.formatters[which] = rule.formatter;
    else if (rule && 'labels' in rule) nameTicks(axis, which, rule.labels);
    else throw new InputError(`it was not given a ${part}`);
  };
}

export const AXIS_METHODS: Methods<AxisState> = {
  set_ticks: setTicks,
  set_ticklabels: setLabels,
  get_ticklabels: (axis, args) => labelsOf(axis, args.bind('minor')[0] ? 'minor' : 'major'),
  get_majorticklabels: (axis) => labelsOf(axis, 'major'),
  get_minorticklabels: (axis) => labelsOf(axis, 'minor'),
  set_major_locator: setTicker('major', 'locator'),
  set_minor_locator: setTicker('minor', 'locator'),
  set_major_formatter: setTicker('major', 'formatter'),
  set_minor_formatter: setTicker('minor', 'formatter'),
  set_tick_params: (axis, args) =>
    tickParameters(
      axis,
      args.bind('which')[0],
      new Map([...args.named].map(([name]) => [name, args.take(name)])),
    ),
  grid(axis, args) {
    const [visible, which] = args.bind('visible', 'which');
    grid(axis, visible, which, args.properties());
  },
  ...Object.fromEntries(
    ['top', 'bottom', 'left', 'right'].map((side) => [
      `tick_${side}`,
      (axis: AxisState) => axis.setTickSides(side),
    ]),
  ),
};

function perAxis(d: Dimension): Methods<AxesState> {
  const names = [
    'set_ticks',
    'set_ticklabels',
    'get_ticklabels',
    'get_majorticklabels',
    'get_minorticklabels',
  ];
  return Object.fromEntries(
    names.map((name) => [
      name.replace('_', `_${d}`),
      (axes: AxesState, args: Arguments) => AXIS_METHODS[name](axes[d], args),
    ]),
  );
}

export const TICK_METHODS: Methods<AxesState> = {
  ...perAxis('x'),
  ...perAxis('y'),
  tick_params(axes, args) {
    const [targets, which] = [axesOf(axes, args.bind('axis')[0]), args.take('which')];
    const given = new Map([...args.named].map(([name]) => [name, args.take(name)]));
    for (const axis of targets) tickParameters(axis, which, given);
  },
  grid(axes, args) {
    const [visible, which, dimension] = args.bind('visible', 'which', 'axis');
    const properties = args.properties();
    for (const axis of axesOf(axes, dimension)) grid(axis, visible, which, properties);
  },
  minorticks_on(axes) {
    for (const axis of [axes.x, axes.y])
      Object.assign(axis, { minorTicks: true }).range.locators.minor = undefined;
  },
  minorticks_off(axes) {
    for (const axis of [axes.x, axes.y]) axis.range.locators.minor = NO_TICKS;
  },
  ticklabel_format(axes, args) {
    const [style, limits, offset, math] = ['style', 'scilimits', 'useOffset', 'useMathText'].map(
      (name) => args.take(name),
    );
    for (const axis of axesOf(axes, args.take('axis'))) {
      const old = axis.formatter('major');
      if (old.kind !== 'scalar')
        throw new InputError('the axis does not have the default formatter');
      const powerLimits =
        style === 'plain'
          ? undefined
          : limits === undefined
            ? old.powerLimits
            : ([...toNumbers(limits)] as [number, number]);
      axis.range.formatters.major = {
        ...old,
        powerLimits,
        offset: (offset as number | boolean | undefined) ?? old.offset,
        math: Boolean(math ?? old.math),
      };
    }
  },
  label_outer(axes) {
    if (Array.isArray(axes.place)) return;
    const { rows, columns, grid: whole } = axes.place;
    for (const axis of [rows[1] < whole.rows - 1 && axes.x, columns[0] > 0 && axes.y]) {
      if (axis) hideLabels(axis).title.text = '';
    }
  },
};

export function hideLabels(axis: AxisState): AxisState {
  for (const { labelsOn } of Object.values(axis.styles)) labelsOn.fill(false);
  (axis.attribute('offsetText') as { visible: boolean }).visible = false;
  return axis;
}
