import { extentOf } from '../../figure/model';
import type { Navigation } from '../../figure/navigation';
import { Projection } from '../../figure/projection';
import { visibleMarks } from '../../figure/scene';
import { messageOf } from '../../recording/errors';
import type { Box, Mark } from '../../recording/outputs';
import { outlineArea, paintPaths } from './paths';
import { paintImage, paintMesh, paintTriangles } from './pixels';
import { intersection, isEmpty, Surface } from './surface';
import { paintText } from './text';

export interface PaintOptions {
  /** Marks outside this set are dimmed. */
  highlighted?: ReadonlySet<Mark>;
  report(problem: string): void;
}

const DIMMED = 0.2;

/** Paints a view of a figure over the whole of a canvas. A mark that fails is reported, and left out. */
export function paintFigure(
  context: CanvasRenderingContext2D,
  navigation: Navigation,
  options: PaintOptions,
): void {
  const { figure } = navigation;
  const [left, , right] = extentOf(figure);
  const surface = new Surface(
    context,
    new Projection(navigation),
    context.canvas.width / (right - left),
  );
  context.save();
  context.resetTransform();
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  paintMargins(surface);
  const cutOff = new Set<Box>();
  for (const mark of visibleMarks(surface.projection, options.report)) {
    context.save();
    try {
      const axes = figure.axes.get(mark.axes ?? -1);
      const confines = mark.confined && axes && navigation.hasMoved(axes) ? axes.box : undefined;
      if (confines) cutOff.add(confines);
      if (options.highlighted?.size && !options.highlighted.has(mark) && mark.order > 0)
        context.globalAlpha = DIMMED;
      paintMark(surface, mark, confines);
    } catch (error) {
      options.report(`A part of the figure cannot be drawn: ${messageOf(error)}.`);
    }
    context.restore();
  }
  context.strokeStyle = '#888';
  context.lineWidth = 1;
  for (const [x0, y0, x1, y1] of [...cutOff].map((box) => surface.toDevice(box))) {
    context.strokeRect(x0 + 0.5, y0 + 0.5, x1 - x0, y1 - y0);
  }
  veilHiddenEntries(surface);
  context.restore();
}

function paintMark(surface: Surface, mark: Mark, confines: Box | undefined): void {
  const { context } = surface;
  surface.window = surface.bounds;
  for (const box of [mark.clip, confines]) {
    if (box) surface.window = intersection(surface.window, surface.toDevice(box));
  }
  if (isEmpty(surface.window)) return;
  if (surface.window !== surface.bounds) {
    const [left, top, right, bottom] = surface.window;
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
  }
  // Agg cuts text to a box, but never to a path.
  if (mark.clipPath && mark.type !== 'text') {
    outlineArea(surface, surface.project(mark.clipPath, mark.axes));
    context.clip();
  }
  if (mark.type === 'paths') paintPaths(surface, mark);
  else if (mark.type === 'text') paintText(surface, mark);
  else if (mark.type === 'image') paintImage(surface, mark);
  else if (mark.type === 'mesh') paintMesh(surface, mark);
  else paintTriangles(surface, mark);
}

/** Continues the figure's colour under whatever lies outside its rectangle. */
function paintMargins(surface: Surface): void {
  const { properties } = surface.projection.figure;
  if (!properties.extent || !properties.background) return;
  const { context } = surface;
  const [left, top, right, bottom] = surface.toDevice([0, 0, properties.width, properties.height]);
  context.fillStyle = properties.background;
  context.fillRect(...surface.bounds);
  context.clearRect(left, top, right - left, bottom - top);
}

function veilHiddenEntries(surface: Surface): void {
  const { figure, navigation } = surface.projection;
  for (const { box, groups } of figure.legends.flatMap((legend) => legend.entries)) {
    if (!groups.length || !groups.every((group) => navigation.hiddenGroups.has(group))) continue;
    const [left, top, right, bottom] = surface.toDevice(box);
    surface.context.fillStyle = `${(figure.properties.background ?? '#ffffff').slice(0, 7)}b8`;
    surface.context.fillRect(left - 2, top, right - left + 4, bottom - top);
  }
}
