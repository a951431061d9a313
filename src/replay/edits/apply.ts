/** Applies a call to a figure that was recorded with its outputs. Only the viewer's edits are known. */
import type { Figure } from '../../figure/model';
import { oneOf, toNumber, toText } from '../../interpreter/arguments/values';
import { InputError } from '../../recording/errors';
import type { Call, Value } from '../../recording/format';
import type { Dimension, Mark } from '../../recording/outputs';
import { setLimits, setScale, setText } from './axes';
import { addPin } from './pins';
import { restyle } from './series';
import { changeView } from './views';

export function applyEdit(figures: Figure[], call: Call, position: number): void {
  if (call.func === null) return;
  const isSetp = call.obj === null && call.func === 'setp';
  const name = typeof call.func === 'string' ? call.func : '';
  const changes: [string, Value[]][] = isSetp
    ? Object.entries(call.kwargs).map(([key, value]) => [key, [value]])
    : [[name.replace(/^set_/, ''), call.args]];
  const target = (isSetp ? call.args[0] : call.obj) as { id?: string; path?: unknown[] } | null;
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
  if (axes) return addPin(figures[index], axes, call, position);
  for (const [property, args] of changes) change(figures[index], path, property, args, position);
}

function change(
  figure: Figure,
  path: unknown[],
  property: string,
  args: Value[],
  position: number,
): void {
  if (changeView(figure, path, property, args)) return;
  const is = (own: unknown[] | undefined, ...more: unknown[]): boolean =>
    own !== undefined && [...own, ...more].join() === path.join();
  const axes = [...figure.axes.values()].find((each) => is(each.path));
  const [, dimension, part] = /^([xy])(label|lim|scale)$/.exec(property) ?? [];
  if (axes && (property === 'title' || part === 'label'))
    return setText(figure, axes, (dimension ?? 'title') as Dimension, toText(args[0]), position);
  if (axes && part === 'scale')
    return setScale(figure, axes, dimension as Dimension, oneOf(args[0], 'linear', 'log'));
  if (axes && part === 'lim')
    return setLimits(figure, axes, dimension as Dimension, [toNumber(args[0]), toNumber(args[1])]);

  const everything = [...figure.makers.keys()];
  const series = everything.find(
    (each) =>
      each.type === 'series' &&
      is(figure.axes.get(each.axes)?.path, each.artist?.list, each.artist?.index),
  );
  if (series?.type === 'series') {
    return restyle(
      figure,
      (mark) => mark.group === series.group,
      property,
      args[0],
      position,
      series.group,
    );
  }
  for (const legend of figure.legends) {
    const entry = legend.entries.find((_, index) => is(legend.path, 'legend_handles', index));
    if (entry)
      return restyle(figure, (mark) => isKey(figure, mark, entry.box), property, args[0], position);
  }
  throw new InputError('the browser cannot change that part of a recorded figure');
}

function isKey({ arrays }: Figure, mark: Mark, [left, bottom, right, top]: number[]): boolean {
  if (mark.type !== 'paths' || mark.group !== undefined || mark.when) return false;
  const { x, y } = mark.at ?? mark.outlines;
  const within = (offset: typeof x.offset, low: number, high: number): boolean =>
    offset !== undefined &&
    arrays.floats(offset).every((value) => value >= low - 2 && value <= high + 2);
  return (
    x.data === undefined &&
    y.data === undefined &&
    within(x.offset, left, right) &&
    within(y.offset, bottom, top)
  );
}
