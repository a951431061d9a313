/** Gathers outputs into figures. */
import { DIMENSIONS } from '../figure/model';
import type { CallOutput, Figure } from '../figure/model';
import { verifiedTicking } from '../figure/ticks/choose';
import type { ArrayStore } from '../recording/arrays';
import { messageOf } from '../recording/errors';
import { LIMITS } from '../recording/limits';
import type { AxesOutput, FigureOutput } from '../recording/outputs';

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
    if (!figure || output.type === 'figure') continue;
    if (output.type === 'axes') figure.axes.set(output.id, withVerifiedTicks(output, figure));
    else if (output.type === 'series') figure.series.push(output);
    else if (output.type === 'legend') figure.legends.push(output);
    else if (output.type === 'notice')
      figure.notices.push({ message: output.message, about: output.about ?? 'picture' });
    else figure.marks.push(output);
    if (output.type !== 'axes' && output.type !== 'notice') figure.makers.set(output, call);
  }
  for (const figure of figures.values()) {
    figure.axes = new Map([...figure.axes].sort(([a], [b]) => a - b));
    figure.marks.sort((a, b) => a.order - b.order);
    figure.series.sort((a, b) => a.order - b.order);
  }
  return [...figures.values()];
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
    notices: [],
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
