/** Changes the style of recorded marks. */
import { colorBytes, cssColor } from '../../figure/colors';
import { pixelsOf } from '../../figure/model';
import type { Figure } from '../../figure/model';
import { toNumber } from '../../interpreter/arguments/values';
import { toHex, toRgba } from '../../interpreter/style/colors';
import { Rc } from '../../interpreter/style/rc';
import { toJoin, toMarker } from '../../interpreter/style/strokes';
import { InputError } from '../../recording/errors';
import type { Colors, Mark, PathsMark } from '../../recording/marks';
import type { Value } from '../../recording/values';

const MARKER_POINTS = 6;

/** Replaces marks in a figure, and keeps the record of which call made them. */
export function replaceMarks(
  figure: Figure,
  change: (mark: Mark) => Mark[],
  position?: number,
): void {
  figure.marks = figure.marks.flatMap((mark) => {
    const [made, replacements] = [figure.makers.get(mark) ?? 0, change(mark)];
    if (!replacements.includes(mark)) figure.makers.delete(mark);
    for (const each of replacements)
      figure.makers.set(each, each === mark ? made : (position ?? made));
    return replacements;
  });
}

/** Marks that an edit has hidden, by their group, so that another can show them again. */
const hidden = new WeakMap<Figure, Map<number | undefined, Mark[]>>();

export function restyle(
  figure: Figure,
  belongs: (mark: Mark) => boolean,
  property: string,
  value: Value,
  position: number,
  group?: number,
): void {
  const stash = hidden.get(figure) ?? new Map<number | undefined, Mark[]>();
  hidden.set(figure, stash);
  const wasHidden = group !== undefined && stash.has(group);
  if (wasHidden)
    figure.marks = [...figure.marks, ...(stash.get(group) ?? [])].sort((a, b) => a.order - b.order);
  const own = figure.marks.filter(
    (mark): mark is PathsMark => belongs(mark) && mark.type === 'paths',
  );
  if (property !== 'visible') {
    const change = changeOf(figure, own, property, value, position);
    replaceMarks(figure, (mark) =>
      own.includes(mark as PathsMark) ? change(mark as PathsMark) : [mark],
    );
  }
  if (group === undefined) return;
  stash.delete(group);
  if (property === 'visible' ? !value : wasHidden) {
    stash.set(group, figure.marks.filter(belongs));
    figure.marks = figure.marks.filter((mark) => !belongs(mark));
  }
  const all = [...figure.makers.keys()].filter((each) => each.type === 'series');
  figure.series = all
    .filter((series) => series.merged || !stash.has(series.group))
    .sort((a, b) => a.order - b.order);
}

type Change = (mark: PathsMark) => Mark[];

/** The marks of one series, with its line and its markers if it has them. */
interface Drawn {
  figure: Figure;
  own: PathsMark[];
  line?: PathsMark;
  markers?: PathsMark;
}

function changeOf(
  figure: Figure,
  own: PathsMark[],
  property: string,
  value: Value,
  position: number,
): Change {
  const line = own.find((mark) => !mark.at && !mark.fill && mark.stroke);
  const drawn = { figure, own, line, markers: own.find((mark) => mark.stamped) };
  if (/^((marker)?(face|edge))?color$/.test(property)) return recolor(drawn, property, value);
  if (property === 'linewidth') return rewiden(drawn, toNumber(value));
  if (property === 'markeredgewidth') return rewiden({ figure, own: [] }, toNumber(value));
  if (property === 'marker') return changeMarker(drawn, value, position);
  throw new InputError(`the browser cannot set "${property}" on a recorded figure`);
}

function recolor({ figure, line, markers }: Drawn, property: string, value: Value): Change {
  const firstOf = (colors: Colors): string => cssColor(colorBytes(colors, figure.arrays));
  const color = toHex(toRgba(value, new Rc())).slice(0, 7);
  const main = line?.stroke?.color ?? markers?.fill ?? markers?.stroke?.color;
  // A line's markers follow its colour only where they have none of their own.
  const isKept = (old: Colors, { stamped }: PathsMark): boolean =>
    stamped
      ? property === 'color' &&
        main !== undefined &&
        firstOf(old).slice(0, 7) !== firstOf(main).slice(0, 7)
      : property.startsWith('marker');
  const repaint = (old: Colors, mark: PathsMark): Colors =>
    isKept(old, mark) ? old : color + firstOf(old).slice(7).replace('ff', '');
  return (mark) => [
    {
      ...mark,
      fill: mark.fill && !property.endsWith('edgecolor') ? repaint(mark.fill, mark) : mark.fill,
      stroke:
        mark.stroke && !property.endsWith('facecolor')
          ? { ...mark.stroke, color: repaint(mark.stroke.color, mark) }
          : mark.stroke,
    },
  ];
}

function rewiden({ figure, own, line }: Drawn, points: number): Change {
  const width = pixelsOf(figure, points);
  return (mark) => {
    if (!mark.stroke || (mark.stamped && (line || own.length === 1) && mark.snap !== undefined))
      return [mark];
    const growth = width / figure.arrays.floats(mark.stroke.width)[0] || 1;
    const dashes = mark.stroke.dashes?.map(({ offset, pattern }) => ({
      offset: offset * growth,
      pattern: pattern.map((length) => length * growth),
    }));
    return [{ ...mark, stroke: { ...mark.stroke, width, dashes } }];
  };
}

function changeMarker({ figure, line, markers }: Drawn, value: Value, position: number): Change {
  const shape = toMarker(value);
  const model = markers ?? line;
  return (mark) => {
    const kept = mark.stamped ? [] : [mark];
    if (mark !== model || !shape) return kept;
    const color = line?.stroke?.color ?? mark.fill ?? mark.stroke?.color ?? '#000000';
    const reach = markers
      ? Math.max(
          ...[markers.outlines.x, markers.outlines.y].flatMap(({ offset = 0 }) =>
            [...figure.arrays.floats(offset)].map(Math.abs),
          ),
        )
      : 0;
    const size = reach ? 2 * reach : pixelsOf(figure, MARKER_POINTS);
    const [x, y] = [shape.x, shape.y].map((side) => ({ offset: side.map((each) => each * size) }));
    // A legend's key has one marker, in the middle of its line.
    const middle = ({ offset = 0 }: PathsMark['outlines']['x']): { offset: number } => ({
      offset: figure.arrays
        .floats(offset)
        .reduce((sum, each, _, all) => sum + each / all.length, 0),
    });
    const at =
      mark.at ??
      (mark.group === undefined
        ? { x: middle(mark.outlines.x), y: middle(mark.outlines.y) }
        : { x: mark.outlines.x, y: mark.outlines.y });
    const stroke = {
      color,
      width: pixelsOf(figure, 1),
      cap: 'butt',
      ...markers?.stroke,
      join: toJoin(shape.join),
    } as const;
    const added: PathsMark = {
      ...mark,
      at,
      outlines: { x, y, codes: shape.codes ?? undefined },
      stamped: true,
      snap: size >= (shape.snapsFrom ?? Infinity),
      fill: markers?.fill ?? color,
      stroke,
    };
    figure.makers.set(added, position);
    return [...kept, added];
  };
}
