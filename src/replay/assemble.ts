/** Gathers outputs into figures. */
import { DIMENSIONS } from '../figure/model';
import type { CallOutput, Figure, Notice } from '../figure/model';
import { verifiedTicking } from '../figure/ticks/choose';
import type { ArrayStore } from '../recording/arrays';
import { messageOf } from '../recording/errors';
import { LIMITS } from '../recording/limits';
import type {
  AnimationOutput,
  AxesOutput,
  FigureOutput,
  FrameOutput,
  NoticeOutput,
} from '../recording/outputs';
import { removeFalseMarks } from './lost-patches';

export function assemble(
  outputs: CallOutput[],
  arrays: ArrayStore,
  fail: (message: string) => void,
): Figure[] {
  const figures = new Map<number, Figure>();
  const ids = new Set(outputs.map(([, { figure = 0 }]) => figure));
  for (const [, output] of outputs) {
    if (output.type !== 'figure') continue;
    ids.delete(output.figure ?? 0);
    if (hasUsableSize(output)) figures.set(output.figure ?? 0, emptyFigure(output, arrays));
    else
      fail(`A figure is left out: its sides must be from 1 to ${LIMITS.figurePixels} pixels long.`);
  }
  for (const id of ids)
    fail(`Figure ${id + 1} cannot be shown: its size is missing from the recording.`);
  for (const [call, output] of outputs) {
    const figure = figures.get(output.figure ?? 0);
    if (figure && output.type !== 'figure' && output.type !== 'animation')
      take(figure, output, call);
  }
  return [...figures.values()].map(sorted);
}

/** Gives a figure the frames of its animation. `edit` makes the reader's changes to each. */
export function animate(
  first: Figure,
  output: AnimationOutput,
  edit: (frame: Figure) => void,
): void {
  const { arrays, properties } = first;
  const [members, orders, starts] = [output.members, output.orders, output.starts].map((each) =>
    arrays.floats(each),
  );
  const frameAt = (index: number): Figure => {
    const figure: Figure = { ...emptyFigure(properties, arrays), frame: { index, animation } };
    for (let i = starts[index]; i < Math.min(starts[index + 1] ?? Infinity, members.length); i++) {
      const member = output.pool.at(members[i]);
      if (member) take(figure, 'order' in member ? { ...member, order: orders[i] } : member, 0);
    }
    // The notice that says why an animation was cut short belongs to no single frame.
    figure.notices = [...first.notices, ...figure.notices];
    edit(sorted(figure));
    return figure;
  };
  const animation = {
    count: starts.length,
    interval: output.interval,
    repeats: output.repeats,
    frameAt,
  };
  first.frame = { index: 0, animation };
}

function take(figure: Figure, output: FrameOutput, call: number): void {
  if (output.type === 'axes') figure.axes.set(output.id, withVerifiedTicks(output, figure));
  else if (output.type === 'space') figure.spaces.set(output.axes, output);
  else if (output.type === 'world') figure.worlds.push(output);
  else if (output.type === 'colors') figure.colors.push(output);
  else if (output.type === 'notice') figure.notices.push(noticeOf(output, figure));
  else {
    if (output.type === 'series') figure.series.push(output);
    else if (output.type === 'legend') figure.legends.push(output);
    else figure.marks.push(output);
    figure.makers.set(output, call);
  }
}

function noticeOf({ message, about = 'picture', axes }: NoticeOutput, figure: Figure): Notice {
  if (axes !== undefined) return { message, about, axes: [axes] };
  // Earlier writers did not say which Axes holds an approximate artist.
  const isApproximate = message.endsWith('and approximate in others.');
  return isApproximate ? { message, about, axes: [...figure.axes.keys()] } : { message, about };
}

function sorted(figure: Figure): Figure {
  figure.axes = new Map([...figure.axes].sort(([a], [b]) => a - b));
  figure.marks.sort((a, b) => a.order - b.order);
  figure.series.sort((a, b) => a.order - b.order);
  removeFalseMarks(figure);
  return figure;
}

function hasUsableSize({ width, height, extent = [0, 0, width, height] }: FigureOutput): boolean {
  return [width, height, extent[2] - extent[0], extent[3] - extent[1]].every(
    (side) => side >= 1 && side <= LIMITS.figurePixels,
  );
}

function emptyFigure(properties: FigureOutput, arrays: ArrayStore): Figure {
  return {
    id: properties.figure ?? 0,
    properties,
    arrays,
    axes: new Map(),
    marks: [],
    series: [],
    legends: [],
    pins: [],
    notices: [],
    spaces: new Map(),
    worlds: [],
    colors: [],
    kept: new Map(),
    palettes: new Map(),
    makers: new Map(),
  };
}

function withVerifiedTicks(axes: AxesOutput, { arrays, notices }: Figure): AxesOutput {
  const verified = { ...axes };
  for (const dimension of DIMENSIONS) {
    const axis = axes[dimension];
    if (!axis.ticking || axis.ticking.live) continue;
    try {
      const ticking = verifiedTicking(axis, axis.ticking, arrays);
      verified[dimension] = { ...axis, ticking };
      if (ticking === axis.ticking) continue;
      notices.push({
        message: `The ${dimension} axis keeps its first ticks: the browser cannot choose them as matplotlib did.`,
        about: 'picture',
      });
    } catch (error) {
      verified[dimension] = { ...axis, ticking: undefined };
      notices.push({
        message: `The ${dimension} axis has no ticks after a zoom: ${messageOf(error)}.`,
        about: 'error',
      });
    }
  }
  return verified;
}
