/** Makes the marks of an axis' ticks from its patterns. */
import type { ArrayStore } from '../../recording/arrays';
import type { Dimension, Mark, PathsMark, TextMark } from '../../recording/marks';
import type { Axis } from '../../recording/outputs';
import type { Ticker } from '../../recording/ticking';
import { chooseTicks } from './choose';
import type { LabelledTicks } from './choose';

export function tickMarks(
  axis: Axis,
  dimension: Dimension,
  limits: readonly number[],
  arrays: ArrayStore,
): Mark[] {
  const { ticking } = axis;
  if (!ticking) return [];
  const ticks = chooseTicks(axis, ticking, limits, arrays);
  const marks = [
    ...filled(ticking.major, ticks.major, dimension),
    ...filled(ticking.minor, ticks.minor, dimension),
  ];
  if (ticking.offsetText && ticks.offset)
    marks.push({ ...ticking.offsetText, strings: [ticks.offset] });
  return marks;
}

function filled(
  ticker: Ticker | undefined,
  { values, labels }: LabelledTicks,
  dimension: Dimension,
): Mark[] {
  if (!ticker || !values.length) return [];
  return ticker.marks.map((pattern): PathsMark | TextMark => {
    const at = {
      x: {},
      y: {},
      ...pattern.at,
      [dimension]: { ...pattern.at?.[dimension], data: values },
    };
    return pattern.type === 'text' ? { ...pattern, at, strings: labels } : { ...pattern, at };
  });
}
