/** The ticks of a 3D Axes after a zoom. */
import type { ArrayStore } from '../../recording/arrays';
import type { Axes3DOutput, Axis3D } from '../../recording/axes3d';
import type { Label, TextMark } from '../../recording/marks';
import type { Ticking } from '../../recording/ticking';
import { bundledTypeface } from '../text/font';
import { layOutText, LINE } from '../text/layout';
import { chooseTicks } from '../ticks/choose';
import type { Ticks } from '../ticks/choose';
import { AUTO_LOCATOR } from '../ticks/linear';
import { isInside, limitsIn, shareIn, WHOLE_WINDOW } from './window';
import type { Window } from './window';

const MOST_STEPS = 6;
/** matplotlib's default rule, for each number of labels that may fit. */
const USUAL_TICKINGS = [2, 3, 4, 5, 6, 7, 8, 9].map((space): Ticking => ({
  space,
  major: {
    marks: [],
    locator: AUTO_LOCATOR,
    formatter: { kind: 'scalar', offset: true, offsetThreshold: 4, powerLimits: [-5, 6] },
  },
}));

/** Ticks are chosen again only by a rule that gives the recorded ones. Others keep their values. */
export function zoomedAxis(
  axes3d: Axes3DOutput,
  d: number,
  window: Window,
  arrays: ArrayStore,
): Axis3D {
  const [axis, { limits, scale }] = [axes3d.rulers[d], axes3d.ranges[d]];
  const ticksIn = (ticking: Ticking, shown: Window): Ticks =>
    chooseTicks({ limits, scale, link: 0 }, ticking, limitsIn(axes3d, shown, d), arrays);
  const recorded = axis.ticks.map(({ label }) => textOf(label)?.strings.join()).join(' ');
  const ticking = (scale.kind === 'linear' ? USUAL_TICKINGS : []).find(
    (each) => ticksIn(each, WHOLE_WINDOW).major.labels.join(' ') === recorded,
  );
  const [first] = axis.ticks;
  if (!ticking || !first?.label) {
    const ticks = axis.ticks.map((tick) => ({ ...tick, place: shareIn(window, d, tick.place) }));
    return { ...axis, ticks: ticks.filter(({ place }) => isInside(place)) };
  }
  // Labels get longer in a zoom, and would touch if there were as many.
  const { major, offset } = ticksIn(
    { ...ticking, space: Math.min(ticking.space, MOST_STEPS) },
    window,
  );
  const [low, high] = limitsIn(axes3d, window, d);
  const ticks = major.values.map((value, i) => ({
    ...first,
    place: (value - low) / (high - low),
    label: relabelled(first.label as Label, major.labels[i]),
  }));
  return { ...axis, ticks, offset: offset ? relabelled(first.label, offset) : undefined };
}

function textOf(label: Label | undefined): TextMark | undefined {
  return label?.marks.find((mark) => mark.type === 'text');
}

function relabelled(label: Label, text: string): Label {
  const { color, size, order } = textOf(label) as TextMark;
  const { ascent, descent } = LINE;
  const layout = { horizontal: 'center', vertical: 'top', ascent, descent } as const;
  const at = { x: { offset: 0 }, y: { offset: 0 } };
  return {
    box: layOutText(text, size, 0, layout, bundledTypeface()).bounds,
    marks: [{ type: 'text', order, strings: [text], at, color, size, layout }],
  };
}
