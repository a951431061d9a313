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
import { entryAt } from '../figure/legends';
import { extentOf } from '../figure/model';
import type { Point } from '../figure/model';
import { clamp } from '../figure/numbers';
import { axisAt, fitY } from '../interaction/axis-control';
import type { AxisPart } from '../interaction/axis-control';
import { cursorOver, startDrag } from '../interaction/drags';
import type { Drag, DragTarget } from '../interaction/drags';
import { legendMembers } from '../interaction/legend-members';
import { movableAt } from '../interaction/movables';
import type { Navigation } from '../interaction/navigation';
import type { AxesOutput, LegendEntry } from '../recording/outputs';

// Bokeh takes a pause before a drag for a long press, and then ignores the drag.
Object.assign(UIGestures, { press_threshold: 2 ** 31 - 1 });

/** Places are in figure pixels. */
export interface GestureTarget extends DragTarget {
  wantsWheel(event: WheelEvent): boolean;
  point(place: Point | undefined): void;
  tap(place: Point, isTouch: boolean): void;
  tapAxis(part: AxisPart): void;
  /** The last tap was the first half of a double one. */
  cancelTap(): void;
}

/** Turns of the wheel this close together are one step of the history. */
const WHEEL_MILLISECONDS = 500;

class NavigationToolView extends GestureToolView {
  declare model: NavigationTool;
  private drag?: Drag & { last: Point };
  private tappedEntry?: LegendEntry;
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

  private entryAt(place: Point): LegendEntry | undefined {
    const entry = entryAt(this.navigation, place);
    return entry && legendMembers(this.navigation.figure).has(entry) ? entry : undefined;
  }

  override cursor(sx: number, sy: number): string | null {
    if (this.drag) return this.drag.cursor;
    const [place, { navigation }] = [this.place({ sx, sy }), this];
    if (this.entryAt(place)) return 'pointer';
    if (movableAt(navigation, place)) return 'move';
    const part = axisAt(navigation, place);
    return part ? cursorOver(part) : navigation.axesAt(...place) ? 'crosshair' : null;
  }

  override _pan_start(event: PanEvent): void {
    const [last, { target }] = [this.place(event), this.model];
    const drag = startDrag(target, last, event.modifiers.shift);
    this.drag = drag && { ...drag, last };
    target.point(undefined);
    this.navigation.startStep();
  }

  override _pan(event: PanEvent): void {
    const [{ drag }, place, { ctrl, alt }] = [this, this.place(event), event.modifiers];
    if (!drag) return;
    drag.move(drag.last, place, ctrl || alt);
    drag.last = place;
  }

  override _pan_end(): void {
    const { drag } = this;
    this.drag = undefined;
    drag?.end?.();
  }

  override _scroll(event: ScrollEvent): boolean {
    const place = this.place(event);
    const part = axisAt(this.navigation, place);
    const axes = part?.axes ?? this.navigation.axesAt(...place);
    if (!axes || !this.model.target.wantsWheel(event.native)) return false;
    this.model.target.point(undefined);
    if (event.native.timeStamp - this.lastWheel > WHEEL_MILLISECONDS) this.navigation.startStep();
    this.lastWheel = event.native.timeStamp;
    const factor = Math.exp(clamp(event.delta / 500, -1, 1));
    this.navigation.zoom(axes, factor, ...place, part?.dimension);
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
    const [place, { navigation }, { target }] = [this.place(event), this, this.model];
    const [entry, part] = [this.entryAt(place), axisAt(navigation, place)];
    const axes = part?.axes ?? navigation.axesAt(...place);
    if (axes) target.choose(axes);
    this.tappedEntry = entry;
    if (entry) navigation.hide(navigation.hidden.toggled(entry));
    else if (part && !movableAt(navigation, place)) target.tapAxis(part);
    else target.tap(place, (event.native as PointerEvent).pointerType === 'touch');
  }

  override _doubletap(event: TapEvent): void {
    const [place, { navigation }] = [this.place(event), this];
    const [entry, part] = [this.entryAt(place), axisAt(navigation, place)];
    this.model.target.cancelTap();
    navigation.startStep();
    if (entry && entry !== this.tappedEntry) this._tap(event);
    // The first click has toggled the entry already.
    else if (entry) navigation.hide(navigation.hidden.toggled(entry).isolated(entry));
    else if (!part) navigation.reset(navigation.axesAt(...place));
    else if (part.dimension === 'x' || !fitY(navigation, part.axes))
      navigation.reset(part.axes, part.dimension);
  }

  override _move(event: MoveEvent): void {
    if (!this.drag) this.model.target.point(this.place(event));
  }

  override _move_exit(event: MoveEvent): void {
    // A touch sends a leave event right after each tap.
    if ((event.native as PointerEvent).pointerType !== 'touch') this.model.target.point(undefined);
  }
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
