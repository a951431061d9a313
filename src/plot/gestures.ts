import type {
  EventType,
  MoveEvent,
  PanEvent,
  PinchEvent,
  ScrollEvent,
  TapEvent,
} from '@bokeh/bokehjs/build/js/lib/core/ui_events';
import { UIGestures } from '@bokeh/bokehjs/build/js/lib/core/ui_gestures';
import {
  GestureTool,
  GestureToolView,
} from '@bokeh/bokehjs/build/js/lib/models/tools/gestures/gesture_tool';
import { contains, cornersOf, extentOf } from '../figure/model';
import type { Point } from '../figure/model';
import { clamp } from '../figure/numbers';
import { optionalCode } from '../figure/optional-code';
import type { Navigation } from '../interaction/navigation';
import { selectWithin } from '../interaction/selection';
import type { Axes3DOutput } from '../recording/axes3d';
import type { Box } from '../recording/marks';
import type { AxesOutput } from '../recording/outputs';

// Bokeh takes a pause before a drag for a long press, and then ignores the drag.
Object.assign(UIGestures, { press_threshold: 2 ** 31 - 1 });

/** What a drag does. */
export type DragTool = 'pan' | 'zoom' | 'box' | 'lasso';

/** Places are in figure pixels. */
export interface GestureTarget {
  navigation: Navigation;
  tool(): DragTool;
  wantsWheel(event: WheelEvent): boolean;
  /** The reader has pressed on an Axes. */
  choose(axes: AxesOutput): void;
  point(place: Point | undefined): void;
  tap(place: Point, isTouch: boolean): void;
  /** The last tap was the first half of a double one. */
  cancelTap(): void;
  /** Shows the box or lasso that is being dragged. */
  outline(corners: Point[] | undefined): void;
}

interface Drag {
  axes: AxesOutput;
  tool: DragTool;
  trail: Point[];
  /** Whether to add to the selection. */
  adds: boolean;
}

const SMALLEST_BOX = 4;
/** Turns of the wheel this close together are one step of the history. */
const WHEEL_MILLISECONDS = 500;

class NavigationToolView extends GestureToolView {
  declare model: NavigationTool;
  private drag?: Drag;
  private pinch?: { axes: AxesOutput; scale: number; last: Point };
  private lastWheel = -Infinity;

  private get navigation(): Navigation {
    return this.model.target.navigation;
  }

  private place({ sx, sy }: { sx: number; sy: number }): Point {
    const [left, bottom, right, top] = extentOf(this.navigation.figure);
    const { width, height } = this.plot_view.bbox;
    return [left + (sx * (right - left)) / width, top - (sy * (top - bottom)) / height];
  }

  private entryAt(place: Point): number[] | undefined {
    const entries = this.navigation.figure.legends.flatMap((legend) => legend.entries);
    return entries.findLast(({ box, groups }) => groups.length && contains(box, ...place))?.groups;
  }

  override cursor(sx: number, sy: number): string | null {
    if (this.drag) return this.drag.tool === 'pan' ? 'grabbing' : 'crosshair';
    const place = this.place({ sx, sy });
    return this.entryAt(place) ? 'pointer' : this.navigation.axesAt(...place) ? 'crosshair' : null;
  }

  override _pan_start(event: PanEvent): void {
    const [start, { target }, adds] = [this.place(event), this.model, event.modifiers.shift];
    const axes = this.navigation.axesAt(...start);
    // A colorbar has nothing to select.
    const chosen = axes?.kind === 'fixed' && target.tool() !== 'zoom' ? 'pan' : target.tool();
    const tool = adds && chosen === 'pan' ? 'zoom' : chosen;
    this.drag = axes && { axes, tool, trail: [start], adds };
    if (axes) target.choose(axes);
    target.point(undefined);
    this.navigation.startStep();
  }

  override _pan(event: PanEvent): void {
    if (!this.drag) return;
    const { axes, tool, trail } = this.drag;
    const [place, last] = [this.place(event), trail[trail.length - 1]];
    trail.push(place);
    const axes3d = this.navigation.figure.spaces.get(axes.id);
    const { ctrl, alt } = event.modifiers;
    if (tool !== 'pan') this.drag.axes = this.intended(trail[0], place) ?? axes;
    if (tool === 'pan' && axes3d && !ctrl && !alt) this.turn(axes, axes3d, last, place);
    else if (tool === 'pan') this.navigation.pan(axes, place[0] - last[0], place[1] - last[1]);
    else this.model.target.outline(outlineOf(this.drag));
  }

  /** A box that starts in an inset and grows beyond it applies to the Axes under the inset. */
  private intended(start: Point, end: Point): AxesOutput | undefined {
    const under = this.navigation.movable().filter(({ box }) => contains(box, ...start));
    const holds = ({ box }: AxesOutput): boolean =>
      contains(box, ...end) ||
      [0, 1].some((d) => Math.abs(end[d] - start[d]) <= box[d + 2] - box[d]);
    return under.findLast(holds) ?? under.at(-1);
  }

  private turn({ box }: AxesOutput, axes3d: Axes3DOutput, from: Point, to: Point): void {
    const [p, q] = [from, to].map(
      (place) =>
        place.map((pixel, d) => (pixel - axes3d.origin[d]) / (box[d + 2] - box[d])) as Point,
    );
    const view = optionalCode.axes3d?.dragged(
      axes3d,
      this.navigation.turnOf(axes3d) ?? axes3d.view,
      p,
      q,
    );
    if (view) this.navigation.turn(axes3d, view, true);
  }

  override _pan_end(): void {
    const { drag } = this;
    this.drag = undefined;
    this.navigation.endTurning();
    if (!drag || drag.tool === 'pan') return;
    this.model.target.outline(undefined);
    if (drag.tool === 'zoom') this.navigation.zoomToBox(drag.axes, boxOf(drag));
    else selectWithin(this.navigation, drag.axes, outlineOf(drag), drag.adds);
  }

  override _scroll(event: ScrollEvent): boolean {
    const place = this.place(event);
    const axes = this.navigation.axesAt(...place);
    if (!axes || !this.model.target.wantsWheel(event.native)) return false;
    this.model.target.point(undefined);
    if (event.native.timeStamp - this.lastWheel > WHEEL_MILLISECONDS) this.navigation.startStep();
    this.lastWheel = event.native.timeStamp;
    this.navigation.zoom(axes, Math.exp(clamp(event.delta / 500, -1, 1)), ...place);
    return true;
  }

  override _pinch_start(event: PinchEvent): void {
    const last = this.place(event);
    const axes = this.navigation.axesAt(...last);
    this.pinch = axes && { axes, scale: 1, last };
    this.navigation.startStep();
  }

  override _pinch(event: PinchEvent): void {
    const { pinch } = this;
    if (!pinch) return;
    const place = this.place(event);
    this.navigation.pan(pinch.axes, place[0] - pinch.last[0], place[1] - pinch.last[1]);
    this.navigation.zoom(pinch.axes, event.scale / pinch.scale, ...place);
    Object.assign(pinch, { scale: event.scale, last: place });
  }

  override _tap(event: TapEvent): void {
    const place = this.place(event);
    const entry = this.entryAt(place);
    const axes = this.navigation.axesAt(...place);
    if (axes) this.model.target.choose(axes);
    if (entry) this.navigation.toggle(entry);
    else this.model.target.tap(place, (event.native as PointerEvent).pointerType === 'touch');
  }

  override _doubletap(event: TapEvent): void {
    this.model.target.cancelTap();
    if (this.entryAt(this.place(event))) this._tap(event);
    else this.navigation.reset(this.navigation.axesAt(...this.place(event)));
  }

  override _move(event: MoveEvent): void {
    if (!this.drag) this.model.target.point(this.place(event));
  }

  override _move_exit(event: MoveEvent): void {
    // A touch sends a leave event right after each tap.
    if ((event.native as PointerEvent).pointerType !== 'touch') this.model.target.point(undefined);
  }
}

function within([x, y]: Point, [left, bottom, right, top]: Box): Point {
  return [clamp(x, left, right), clamp(y, bottom, top)];
}

/**
 * A drag that is nearly horizontal or vertical selects the Axes' full extent in the other
 * direction.
 */
function boxOf({ axes, trail }: Drag): Box {
  const [one, other] = [trail[0], trail[trail.length - 1]].map((point) => within(point, axes.box));
  const [xs, ys] = [0, 1].map((d) =>
    Math.abs(one[d] - other[d]) < SMALLEST_BOX
      ? [axes.box[d], axes.box[d + 2]]
      : [Math.min(one[d], other[d]), Math.max(one[d], other[d])],
  );
  return [xs[0], ys[0], xs[1], ys[1]];
}

function outlineOf(drag: Drag): Point[] {
  return drag.tool === 'lasso'
    ? drag.trail.map((point) => within(point, drag.axes.box))
    : cornersOf(boxOf(drag));
}

/** One tool for every gesture. The stock tools would move all of a figure's Axes at once. */
export class NavigationTool extends GestureTool {
  declare __view_type__: NavigationToolView;
  override readonly tool_name = 'Navigate';
  readonly event_type: EventType[] = ['pan', 'pinch', 'scroll', 'tap', 'doubletap', 'move'];
  readonly default_order = 0;
  target!: GestureTarget;

  static {
    this.prototype.default_view = NavigationToolView;
  }
}
