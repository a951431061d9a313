/** What a drag does, by where it starts. Places are figure pixels. */
import { centreOf, contains, cornersOf, DIMENSIONS, sideOf } from '../figure/model';
import type { Point } from '../figure/model';
import { clamp } from '../figure/numbers';
import { optionalCode } from '../figure/optional-code';
import type { Box } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';
import { axisAt } from './axis-control';
import type { AxisPart } from './axis-control';
import { movableAt, moveBy } from './movables';
import type { Movable } from './movables';
import type { Navigation } from './navigation';
import { selectWithin } from './selection';

/** What a drag inside an Axes does. */
export type DragTool = 'pan' | 'zoom' | 'box' | 'lasso';

export interface DragTarget {
  navigation: Navigation;
  tool(): DragTool;
  /** The reader has pressed on an Axes. */
  choose(axes: AxesOutput): void;
  /** The reader has let go of a pin or a legend. */
  drop(key: string): void;
  /** Shows the box or lasso that is being dragged. */
  outline(corners: Point[] | undefined): void;
}

export interface Drag {
  cursor: string;
  /** `slides` is set while a key makes a drag pan a 3D Axes. */
  move(from: Point, to: Point, slides: boolean): void;
  end?(): void;
}

const SMALLEST_BOX = 4;

export function startDrag(target: DragTarget, start: Point, isShifted: boolean): Drag | undefined {
  const { navigation } = target;
  const movable = !isShifted && target.tool() === 'pan' && movableAt(navigation, start);
  if (movable) return movingDrag(target, movable, start);
  const part = axisAt(navigation, start);
  const axes = part?.axes ?? navigation.axesAt(...start);
  if (!axes) return undefined;
  target.choose(axes);
  if (part) return isShifted ? rangeDrag(target, part, start) : axisDrag(navigation, part);
  // A colorbar has nothing to select.
  const tool = axes.kind === 'fixed' && target.tool() !== 'zoom' ? 'pan' : target.tool();
  if (tool === 'pan' && !isShifted) return panDrag(navigation, axes);
  return outlineDrag(target, axes, start, tool === 'pan' ? 'zoom' : tool, isShifted);
}

function movingDrag(target: DragTarget, movable: Movable, start: Point): Drag {
  return {
    cursor: 'move',
    move: (_, [x, y]) => moveBy(target.navigation, movable, [x - start[0], y - start[1]]),
    end: () => target.drop(movable.key),
  };
}

export function cursorOver({ dimension }: AxisPart): string {
  return dimension === 'x' ? 'ew-resize' : 'ns-resize';
}

/** The middle of an axis slides it. An end stretches it, and the other end stays. */
function axisDrag(navigation: Navigation, part: AxisPart): Drag {
  const { axes, dimension, end } = part;
  const d = DIMENSIONS.indexOf(dimension);
  const move = (from: Point, to: Point): void => {
    const [dx, dy] = [0, 1].map((i) => (i === d ? to[i] - from[i] : 0));
    if (end === undefined) return navigation.pan(axes, dx, dy, dimension);
    const still = sideOf(axes.box, dimension)[1 - end];
    const [before, after] = [from, to].map((place) =>
      Math.max((place[d] - still) * (end ? 1 : -1), SMALLEST_BOX),
    );
    navigation.zoom(
      axes,
      after / before,
      ...(centreOf(axes.box).with(d, still) as Point),
      dimension,
    );
  };
  return { cursor: cursorOver(part), move };
}

function rangeDrag({ navigation, outline }: DragTarget, part: AxisPart, start: Point): Drag {
  const { axes, dimension } = part;
  let box = axes.box;
  return {
    cursor: cursorOver(part),
    move(_, to) {
      const across = Number(dimension === 'x');
      box = boxOf(axes, start, to.with(across, start[across]) as Point);
      outline(cornersOf(box));
    },
    end() {
      outline(undefined);
      navigation.zoomToBox(axes, box, dimension);
    },
  };
}

function panDrag(navigation: Navigation, axes: AxesOutput): Drag {
  const { box } = axes;
  const move = (from: Point, to: Point, slides: boolean): void => {
    const axes3d = navigation.figure.spaces.get(axes.id);
    if (!axes3d || slides) return navigation.pan(axes, to[0] - from[0], to[1] - from[1]);
    const [p, q] = [from, to].map(
      (place) =>
        place.map((pixel, d) => (pixel - axes3d.origin[d]) / (box[d + 2] - box[d])) as Point,
    );
    const view = optionalCode.axes3d?.dragged(
      axes3d,
      navigation.turnOf(axes3d) ?? axes3d.view,
      p,
      q,
    );
    if (view) navigation.turn(axes3d, view, true);
  };
  return { cursor: 'grabbing', move, end: () => navigation.endTurning() };
}

function outlineDrag(
  { navigation, outline }: DragTarget,
  first: AxesOutput,
  start: Point,
  tool: DragTool,
  adds: boolean,
): Drag {
  const trail = [start];
  let axes = first;
  const box = (): Box => boxOf(axes, start, trail[trail.length - 1]);
  const corners = (): Point[] =>
    tool === 'lasso' ? trail.map((point) => within(point, axes.box)) : cornersOf(box());
  return {
    cursor: 'crosshair',
    move(_, to) {
      trail.push(to);
      axes = intended(navigation, start, to) ?? axes;
      outline(corners());
    },
    end() {
      outline(undefined);
      if (tool === 'zoom') navigation.zoomToBox(axes, box());
      else selectWithin(navigation, axes, corners(), adds);
    },
  };
}

/** A box that starts in an inset and grows beyond it applies to the Axes under the inset. */
function intended(navigation: Navigation, start: Point, end: Point): AxesOutput | undefined {
  const under = navigation.movable().filter(({ box }) => contains(box, ...start));
  const holds = ({ box }: AxesOutput): boolean =>
    contains(box, ...end) || [0, 1].some((d) => Math.abs(end[d] - start[d]) <= box[d + 2] - box[d]);
  return under.findLast(holds) ?? under.at(-1);
}

function within([x, y]: Point, [left, bottom, right, top]: Box): Point {
  return [clamp(x, left, right), clamp(y, bottom, top)];
}

/** A drag that is nearly horizontal or vertical takes the Axes' full extent in the other direction. */
function boxOf({ box }: AxesOutput, start: Point, end: Point): Box {
  const [one, other] = [within(start, box), within(end, box)];
  const [xs, ys] = [0, 1].map((d) =>
    Math.abs(one[d] - other[d]) < SMALLEST_BOX
      ? [box[d], box[d + 2]]
      : [Math.min(one[d], other[d]), Math.max(one[d], other[d])],
  );
  return [xs[0], ys[0], xs[1], ys[1]];
}
