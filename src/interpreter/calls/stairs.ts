/** stairs, and the outlines of histograms. */
import { evenlySpaced, extremes } from '../../figure/numbers';
import { InputError } from '../../recording/errors';
import type { Dimension } from '../../recording/marks';
import { Arguments } from '../arguments/arguments';
import {
  floatData,
  gathered,
  integerData,
  oneOf,
  stretched,
  toData,
  toNumbers,
} from '../arguments/values';
import type { SeriesDraft } from '../artists/artist';
import { Line } from '../artists/line';
import { Patch } from '../artists/patch';
import { polygon } from '../artists/shapes';
import type { AxesState } from '../containers/axes';
import type { Methods } from '../pyplot';
import { oriented } from './bars';
import { other } from './lines';

/** The dimension along which the values rise. */
export function readOrientation(args: Arguments): Dimension {
  const orientation = oneOf(args.take('orientation') ?? 'vertical', 'vertical', 'horizontal');
  return orientation === 'vertical' ? 'y' : 'x';
}

export function stairPatch(
  axes: AxesState,
  up: Dimension,
  edges: ArrayLike<number>,
  heights: ArrayLike<number>,
  floor: ArrayLike<number> | undefined,
  filled: boolean,
): Patch {
  const places = Array.from(heights).flatMap((_, i) => [edges[i], edges[i + 1]]);
  const doubled = (values: ArrayLike<number>): number[] =>
    Array.from(values).flatMap((value) => [value, value]);
  let [along, across] = [doubled(heights), places];
  if (floor && filled)
    [along, across] = [
      [...along, ...doubled(floor).reverse()],
      [...places, ...places.toReversed()],
    ];
  else if (floor)
    [along, across] = [
      [floor[0], ...along, floor[floor.length - 1]],
      [edges[0], ...places, edges[heights.length]],
    ];
  const patch = new Patch(axes.pyplot, polygon(...oriented(up, across, along), filled)).set({
    fill: filled,
  });
  if (floor) patch.sticky[up].push(extremes(floor)[0]);
  return axes.add(patch);
}

function stairs(axes: AxesState, args: Arguments): Patch {
  const [values, given] = [toData(args.need('values')[0]), args.bind('edges')[0]];
  const up = readOrientation(args);
  const across = other(up);
  const baseline =
    args.named.get('baseline') === null
      ? args.take('baseline')
      : toNumbers(stretched(toData(args.take('baseline') ?? 0), values.size));
  const filled = Boolean(args.take('fill'));
  const color = args.take('color') ?? axes.nextStyle('lines').get('color');
  const edges =
    given === undefined
      ? integerData(evenlySpaced(0, values.size, values.size + 1))
      : toData(given);
  if (edges.size !== values.size + 1)
    throw new InputError('it needs one edge more than it has values');
  const [places, heights] = [axes[across].convert(edges), axes[up].convert(values)];
  const patch = stairPatch(axes, up, places, heights, baseline as Float64Array | undefined, filled);
  const key = (): Line =>
    Object.assign(new Line(axes.pyplot, values, values), {
      color: patch.edgeColor,
      width: patch.width,
      dashes: patch.dashes,
    });
  if (!filled) patch.paintKey = (renderer, box) => key().paintKey(renderer, box, 1);
  patch
    .set(filled ? { facecolor: color, linewidth: 0 } : { edgecolor: color })
    .set(args.properties());
  const [lows, highs] = [0, 1].map((first) =>
    edges.with(gathered(edges.array, [values.size], (i) => i + first)),
  );
  const floor = (baseline as Float64Array | undefined) ?? heights.map(() => 0);
  const columns: SeriesDraft['columns'] = [
    [`${across}_low`, lows, across],
    [`${across}_high`, highs, across],
    [up, values, up],
  ];
  if (floor.some(Boolean)) columns.push([`${up}_base`, floatData(floor), up]);
  patch.source = {
    function: 'stairs',
    drafts: () => [
      {
        columns,
        at: oriented(up, places.slice(1), heights),
        base: oriented(up, places.slice(0, -1), floor),
      },
    ],
  };
  return patch;
}

export const STAIR_METHODS: Methods<AxesState> = { stairs };
