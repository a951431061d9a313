import { legendBox } from '../../figure/legends';
import { Projection } from '../../figure/projection';
import { visibleMarks } from '../../figure/scene';
import { withSelection } from '../../interaction/highlight';
import type { Navigation } from '../../interaction/navigation';
import { messageOf } from '../../recording/errors';
import type { Box, Mark } from '../../recording/marks';
import type { LegendOutput } from '../../recording/outputs';
import { endFaintLayer } from './faint';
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

/** Paints a view of a figure over the whole of a canvas. */
export function paintFigure(
  context: CanvasRenderingContext2D,
  navigation: Navigation,
  options: PaintOptions,
): void {
  context.save();
  context.resetTransform();
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  paintSurface(new Surface(context, new Projection(navigation)), options);
  context.restore();
}

/** A mark that fails is reported, and left out. */
export function paintSurface(surface: Surface, { highlighted, report }: PaintOptions): void {
  const { context, projection } = surface;
  const { figure, navigation } = projection;
  paintMargins(surface);
  const cutOff = new Set<Box>();
  for (const { mark, isDimmed, only } of withSelection(
    visibleMarks(projection, report),
    navigation,
  )) {
    context.save();
    try {
      const axes = figure.axes.get(mark.axes ?? -1);
      const confines = mark.confined && axes && navigation.hasMoved(axes) ? axes.box : undefined;
      const hasFrame = figure.worlds.some((world) => world.axes === mark.axes && world.graticule);
      if (confines && !hasFrame) cutOff.add(confines);
      if (isDimmed || (highlighted?.size && !highlighted.has(mark) && mark.order > 0))
        context.globalAlpha = DIMMED;
      surface.only = only;
      paintMark(surface, mark, confines);
    } catch (error) {
      report(`A part of the figure cannot be drawn: ${messageOf(error)}.`);
    }
    context.restore();
  }
  endFaintLayer(surface);
  Object.assign(context, { strokeStyle: '#888888', lineWidth: 1 });
  for (const [x0, y0, x1, y1] of [...cutOff].map((box) => surface.toDevice(box))) {
    context.beginPath();
    context.rect(x0 + 0.5, y0 + 0.5, x1 - x0, y1 - y0);
    context.stroke();
  }
  veilHiddenEntries(surface);
}

function paintMark(surface: Surface, mark: Mark, confines: Box | undefined): void {
  const { context } = surface;
  surface.window = surface.bounds;
  if (mark.clip) {
    const [left, top, right, bottom] = surface.toDevice(mark.clip);
    // Agg lets markers reach one pixel further to the right and down than other marks.
    const extra = Number(mark.type === 'paths' && mark.stamped === true && !surface.isVector);
    surface.window = intersection(surface.window, [left, top, right + extra, bottom + extra]);
  }
  if (confines) surface.window = intersection(surface.window, surface.toDevice(confines));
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
  if (mark.type !== 'paths') endFaintLayer(surface);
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
  context.beginPath();
  context.rect(...surface.bounds);
  // This rectangle runs the other way round, which makes it a hole.
  context.rect(right, top, left - right, bottom - top);
  context.fill();
}

function veilHiddenEntries(surface: Surface): void {
  const { figure, navigation } = surface.projection;
  for (const entry of navigation.hidden.entries) {
    const legend = figure.legends.find(({ entries }) => entries.includes(entry)) as LegendOutput;
    const [left, top, right, bottom] = surface.toDevice(legendBox(navigation, legend, entry.box));
    surface.context.fillStyle = `${(figure.properties.background ?? '#ffffff').slice(0, 7)}b8`;
    surface.context.fillRect(left - 2, top, right - left + 4, bottom - top);
  }
}
