/** The marks that the browser draws in the place of recorded ones: 3D, colours and graticules. */
import { messageOf } from '../recording/errors';
import type { Mark } from '../recording/marks';
import { optionalCode } from './optional-code';
import type { Projection } from './projection';

/** The figure's marks for a view. They stay in painting order. */
export function withRedrawn(projection: Projection, report: (problem: string) => void): Mark[] {
  const { figure, navigation } = projection;
  let marks = figure.marks;
  for (const [axes, replace] of replacements(projection)) {
    const isOld = (mark: Mark): boolean => Boolean(mark.redrawn) && mark.axes === axes;
    try {
      marks = replace(marks, isOld);
    } catch (error) {
      // The labels of the first view would be false in this one.
      marks = marks.filter((mark) => !isOld(mark));
      report(`An Axes cannot be drawn in this view: ${messageOf(error)}.`);
    }
  }
  return figure.colors.length
    ? marks.map((mark) => optionalCode.colors?.recolored(mark, navigation) ?? mark)
    : marks;
}

type Replace = (marks: Mark[], isOld: (mark: Mark) => boolean) => Mark[];

/** Drops the old marks, and puts fresh ones where the first or the last of them was. */
function instead(
  marks: Mark[],
  isOld: (mark: Mark) => boolean,
  first: Mark[],
  last: Mark[] = [],
): Mark[] {
  const [start, end] = [marks.find(isOld), marks.findLast(isOld)];
  return marks.flatMap((mark) =>
    isOld(mark)
      ? [...(mark === start ? first : []), ...(mark === end ? last : [])].map((fresh) => ({
          ...fresh,
          order: mark.order,
        }))
      : mark,
  );
}

function* replacements(projection: Projection): Generator<[number, Replace]> {
  const [{ figure, navigation }, { axes3d: turning, world: worlds }] = [projection, optionalCode];
  const isRecolored = (id: number | undefined): boolean =>
    figure.colors.some(
      (scale) => scale.id === id && (navigation.colorLimits(scale) ?? figure.palettes.has(id)),
    );
  for (const axes3d of figure.spaces.values()) {
    const isStale =
      navigation.turnOf(axes3d) ??
      navigation.windowOf(axes3d) ??
      axes3d.solids.some(({ marks }) => isRecolored(marks[0]?.mapped?.scale));
    if (turning && isStale)
      yield [
        axes3d.axes,
        (marks, isOld) => instead(marks, isOld, turning.axes3dMarks(projection, axes3d)),
      ];
  }
  for (const bar of figure.colors
    .filter((scale) => navigation.colorLimits(scale))
    .flatMap(({ bars }) => bars))
    yield [bar.axes, (marks, isOld) => [...marks.filter((mark) => !isOld(mark)), ...bar.marks]];
  for (const axes of figure.axes.values()) {
    const own = figure.worlds.flatMap((world) =>
      world.axes === axes.id && world.graticule ? [[world, world.graticule] as const] : [],
    );
    if (!worlds || !own.length || !navigation.hasMoved(axes)) continue;
    const { manner, backdrop } = own[0][1];
    // A sky plot's frame is recorded in data coordinates, but astropy keeps it around the Axes.
    const boxed = (mark: Mark): Mark =>
      manner === 'sky' && mark.axes === axes.id && mark.clipPath
        ? { ...mark, clipPath: undefined, clip: axes.box }
        : mark;
    const drawn = (): Mark[] => own.flatMap((pair) => worlds.graticuleMarks(projection, ...pair));
    yield [axes.id, (marks, isOld) => instead(marks.map(boxed), isOld, backdrop, drawn())];
  }
}
