/** Applies a call to a figure that was recorded with its outputs. Only the viewer's edits are known. */
import type { Figure } from '../../figure/model';
import { oneOf, toNumber, toText } from '../../interpreter/arguments/values';
import { InputError } from '../../recording/errors';
import type { Call } from '../../recording/format';
import type { Dimension, Mark } from '../../recording/marks';
import type { SeriesOutput } from '../../recording/outputs';
import type { Value } from '../../recording/values';
import { setLimits, setScale, setText } from './axes';
import { marksOfKey, partsOf } from './keys';
import { moveLegend } from './legends';
import { addPin } from './pins';
import { restyle } from './series';
import { isArea } from './styles';
import { followLabel, followStyle, followTitle } from './table-entries';
import { changeView } from './views';

export function applyEdit(figures: Figure[], call: Call, position: number): void {
  if (call.func === null) return;
  const isSetp = call.obj === null && call.func === 'setp';
  const name = typeof call.func === 'string' ? call.func : '';
  const changes: [string, Value[]][] = isSetp
    ? Object.entries(call.kwargs).map(([key, value]) => [key, [value]])
    : [[name.replace(/^set_/, ''), call.args]];
  // The artists of one `setp` belong to one series, so the first one names it.
  const target = (isSetp ? [call.args[0]].flat()[0] : call.obj) as {
    id?: string;
    path?: unknown[];
  } | null;
  const refs = figures.map(
    ({ properties }) => properties.ref as { id: string; path?: unknown[] } | undefined,
  );
  const index = refs.findIndex((ref) => ref && ref.id === target?.id);
  const isPin = name === 'annotate';
  const plain = isSetp ? call.args.length === 1 : isPin || !Object.keys(call.kwargs).length;
  if (index < 0 || !plain)
    throw new InputError("after recorded calls, the browser knows only the viewer's own edits");
  const path = (target?.path ?? []).slice(refs[index]?.path?.length ?? 0);
  const axes =
    isPin && [...figures[index].axes.values()].find((each) => each.path?.join() === path.join());
  if (axes && addPin(figures[index], axes, call, position)) return;
  if (axes)
    throw new InputError("after recorded calls, the browser knows only the viewer's own pins");
  for (const [property, args] of changes) change(figures[index], path, property, args, position);
}

function change(
  figure: Figure,
  path: unknown[],
  property: string,
  args: Value[],
  position: number,
): void {
  if (changeView(figure, path, property, args) || moveLegend(figure, path, property, args)) return;
  const is = (own: unknown[] | undefined, ...more: unknown[]): boolean =>
    own !== undefined && [...own, ...more].join() === path.join();
  const axes = [...figure.axes.values()].find((each) => is(each.path));
  const [, dimension, part] = /^([xy])(label|lim|scale)$/.exec(property) ?? [];
  if (axes && (property === 'title' || part === 'label')) {
    const text = toText(args[0]);
    if (property === 'title') followTitle(figure, axes, text);
    else followLabel(figure, axes, dimension as Dimension);
    return setText(figure, axes, (dimension ?? 'title') as Dimension, text, position);
  }
  if (axes && part === 'scale')
    return setScale(figure, axes, dimension as Dimension, oneOf(args[0], 'linear', 'log'));
  if (axes && part === 'lim')
    return setLimits(figure, axes, dimension as Dimension, [toNumber(args[0]), toNumber(args[1])]);

  const everything = [...figure.makers.keys()];
  const series = everything.find((each) => {
    const { list, index, members = [] } = (each.type === 'series' && each.artist) || {};
    const start = each.type === 'series' ? figure.axes.get(each.axes)?.path : undefined;
    return [[list, index], ...members].some((place) => is(start, ...place));
  });
  if (series?.type === 'series') {
    const belongs = restyledMarks(figure, series, property);
    restyle(figure, belongs, property, args[0], position, series.group);
    return followStyle(figure, series, property, args[0]);
  }
  for (const legend of figure.legends) {
    for (const [index, entry] of legend.entries.entries()) {
      const part = partsOf(figure, entry, index).find((each) => is(legend.path, ...each.path));
      const marks: Mark[] | undefined = part && marksOfKey(figure, entry, part);
      if (marks)
        return restyle(figure, (mark) => marks.includes(mark), property, args[0], position);
    }
  }
  throw new InputError('the browser cannot change that part of a recorded figure');
}

/** Where a container has bars or boxes, only those take a new style. */
function restyledMarks(
  figure: Figure,
  { group, artist }: SeriesOutput,
  property: string,
): (mark: Mark) => boolean {
  const isOwnArea = (mark: Mark): boolean =>
    mark.group === group && mark.type === 'paths' && isArea(mark);
  const isAreasOnly =
    property !== 'visible' && artist?.list === 'containers' && figure.marks.some(isOwnArea);
  return isAreasOnly ? isOwnArea : (mark) => mark.group === group;
}
