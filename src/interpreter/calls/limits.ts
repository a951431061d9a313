/** Limits, scales and aspect. */
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/marks';
import type { Scale } from '../../recording/ticking';
import { Arguments } from '../arguments/arguments';
import {
  isNone,
  isSequence,
  oneOf,
  toData,
  toList,
  toNumber,
  toNumbers,
  toText,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import { Transform } from '../artists/artist';
import type { AxesState } from '../containers/axes';
import type { AxisState } from '../containers/axis';
import type { Methods } from '../pyplot';

const DIMENSIONS = ['x', 'y'] as const;

export function setScale(axis: AxisState, args: Arguments): void {
  const { dimension: d, range } = axis;
  const kind = oneOf(args.need('value')[0], 'linear', 'log', 'symlog', 'logit', 'asinh');
  const number = (usual: number, ...names: string[]): number =>
    toNumber(args.take(...names) ?? usual);
  const base = number(10, 'base', `base${d}`);
  const [subs, nonpositive] = [
    args.take('subs', `subs${d}`),
    args.take('nonpositive', `nonpos${d}`),
  ];
  const scales: Record<typeof kind, () => Scale> = {
    linear: () => ({ kind: 'linear' }),
    log: () => ({ kind: 'log', masks: nonpositive === 'mask' }),
    logit: () => ({ kind: 'logit', masks: nonpositive !== 'clip' }),
    symlog: () => ({
      kind: 'symlog',
      base,
      threshold: number(2, 'linthresh', `linthresh${d}`),
      stretch: number(1, 'linscale', `linscale${d}`),
    }),
    asinh: () => ({ kind: 'asinh', width: number(1, 'linear_width') }),
  };
  if (!(base > 1)) throw new InputError('the base of a scale must be more than 1');
  Object.assign(range, {
    base,
    subs: subs === undefined ? undefined : [...toNumbers(subs)],
  }).setScale(scales[kind]());
}

function setLimits(axis: AxisState, args: Arguments): number[] {
  const d = axis.dimension;
  const names = d === 'x' ? ['left', 'right'] : ['bottom', 'top'];
  const given = args
    .bind(...names)
    .map((value, i) => value ?? args.take(`${d}${i ? 'max' : 'min'}`));
  const [first, second] = (isSequence(given[0]) ? toList(given[0]) : given).map((value) =>
    isNone(value) ? undefined : axis.convert(toData(value))[0],
  );
  args.take('emit');
  axis.range.setLimits(
    first,
    second,
    args.named.get('auto') === null ? (args.take('auto') as undefined) : Boolean(args.take('auto')),
  );
  return axis.range.limits;
}

export function setAspect(axes: AxesState, args: Arguments): void {
  const [aspect, adjustable] = args.bind('aspect', 'adjustable');
  axes.aspect =
    aspect === 'auto' || aspect === 'normal'
      ? undefined
      : aspect === 'equal'
        ? 1
        : toNumber(aspect);
  if (adjustable !== undefined)
    axes.adjusts = oneOf(adjustable === 'box-forced' ? 'box' : adjustable, 'box', 'datalim');
}

function autoscale(axes: AxesState, enable: Py, which: Py, tight: Py): void {
  for (const axis of DIMENSIONS.filter((d) => which === 'both' || which === d).map(
    (d) => axes[d],
  )) {
    void axis.range.limits;
    if (tight && enable) axis.margin = 0;
    Object.assign(axis.range, {
      auto: enable === undefined ? axis.range.auto : Boolean(enable),
      stale: true,
    });
  }
}

function setOption(axes: AxesState, option: string): void {
  if (option === 'on' || option === 'off') {
    axes.axisShown = option === 'on';
    return;
  }
  const kind = oneOf(option, 'equal', 'scaled', 'square', 'tight', 'image', 'auto');
  autoscale(axes, true, 'both', false);
  axes.aspect = kind === 'tight' || kind === 'auto' ? undefined : 1;
  axes.adjusts = kind === 'equal' ? 'datalim' : 'box';
  const [x, y] = DIMENSIONS.map((d) => axes[d].range.limits);
  const side = Math.max(x[1] - x[0], y[1] - y[0]);
  if (kind === 'square')
    [x, y].forEach(([start], i) => axes[DIMENSIONS[i]].range.setLimits(start, start + side));
  if (kind !== 'equal' && kind !== 'auto') autoscale(axes, false, 'both', false);
}

function perAxis(d: Dimension): Methods<AxesState> {
  return {
    [`set_${d}lim`]: (axes, args) => setLimits(axes[d], args),
    [`set_${d}scale`]: (axes, args) => setScale(axes[d], args),
    [`set_${d}margin`]: (axes, args) =>
      (Object.assign(axes[d], { margin: toNumber(args.need('m')[0]) }).range.stale = true),
    [`invert_${d}axis`]: ({ [d]: axis }) =>
      axis.setInverted(axis.range.limits[0] < axis.range.limits[1]),
    [`share${d}`]: (axes, args) => axes[d].share((args.need('other')[0] as AxesState)[d]),
  };
}

export const LIMIT_METHODS: Methods<AxesState> = {
  ...perAxis('x'),
  ...perAxis('y'),
  set_aspect: setAspect,
  set_adjustable: (axes, args) =>
    (axes.adjusts = oneOf(args.need('adjustable')[0], 'box', 'datalim')),
  set_box_aspect: (axes, args) =>
    (axes.boxAspect = args
      .bind('aspect')
      .map((value) => (value === undefined ? undefined : toNumber(value)))[0]),
  axis(axes, args) {
    const [option] = args.bind('arg');
    if (typeof option === 'string' || typeof option === 'boolean')
      setOption(
        axes,
        option === true ? 'on' : option === false ? 'off' : toText(option).toLowerCase(),
      );
    const limits = isSequence(option)
      ? toList(option)
      : ['xmin', 'xmax', 'ymin', 'ymax'].map((name) => args.take(name));
    DIMENSIONS.forEach((d, i) => {
      const pair = limits.slice(2 * i, 2 * i + 2);
      if (!pair.every(isNone)) setLimits(axes[d], new Arguments([pair]));
    });
  },
  margins(axes, args) {
    const both = args.takeAll();
    args.take('tight');
    DIMENSIONS.forEach((d, i) => {
      const margin = both.at(i && -1) ?? args.take(d);
      if (margin !== undefined)
        Object.assign(axes[d], { margin: toNumber(margin) }).range.stale = true;
    });
  },
  autoscale(axes, args) {
    // None leaves autoscaling on or off, and only asks for new limits.
    const usual =
      args.positional[0] === null || args.named.get('enable') === null ? undefined : true;
    const [enable = usual, which = 'both', tight] = args.bind('enable', 'axis', 'tight');
    autoscale(axes, enable, which, tight);
  },
  autoscale_view(axes, args) {
    args.bind('tight');
    args
      .bind('scalex', 'scaley')
      .forEach((wanted, i) => wanted !== false && autoscale(axes, undefined, DIMENSIONS[i], false));
  },
  set_autoscale_on: (axes, args) => autoscale(axes, args.need('b')[0], 'both', false),
  update_datalim(axes, args) {
    const points = toList(args.need('xys')[0]).map(toNumbers);
    const [xs, ys] = args
      .bind('updatex', 'updatey')
      .map((wanted) => (wanted === false ? 'axes' : 'data'));
    const [x, y] = [0, 1].map((side) => Float64Array.from(points, (point) => point[side]));
    axes.cover([x, y], new Transform(xs, ys), false);
  },
  relim(axes) {
    for (const d of DIMENSIONS)
      Object.assign(axes[d].data, { low: Infinity, high: -Infinity, leastPositive: Infinity });
    for (const child of axes.children) axes.cover(child.extent(), child.transform, false);
  },
};
