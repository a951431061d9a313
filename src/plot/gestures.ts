import type {
  EventType,
  KeyEvent,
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
import { contains, extentOf } from '../figure/model';
import type { Navigation } from '../figure/navigation';
import { clamp } from '../figure/numbers';
import type { AxesOutput, Box } from '../recording/outputs';

// Bokeh takes a pause before a drag for a long press, and then ignores the drag.
Object.assign(UIGestures, { press_threshold: 2 ** 31 - 1 });

type Point = [number, number];

/** Places are in figure pixels. */
export interface GestureTarget {
  navigation: Navigation;
  wantsWheel(event: WheelEvent): boolean;
  point(place: Point | undefined): void;
  /** Shows the box that is being dragged, or the Axes that the keys move. */
  outline(box: Box | undefined): void;
}

const SMALLEST_BOX = 4;
const KEY_ZOOM = 1.25;
const KEY_STEPS: Record<string, Point | undefined> = {
  ArrowLeft: [0.1, 0],
  ArrowRight: [-0.1, 0],
  ArrowUp: [0, -0.1],
  ArrowDown: [0, 0.1],
};

class NavigationToolView extends GestureToolView {
  declare model: NavigationTool;
  private drag?: { axes: AxesOutput; start: Point; last: Point; boxed: boolean };
  private pinch?: { axes: AxesOutput; scale: number; last: Point };
  /** The id of the Axes that the keys move. */
  private chosen?: number;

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
    if (this.drag) return this.drag.boxed ? 'crosshair' : 'grabbing';
    const place = this.place({ sx, sy });
    return this.entryAt(place) ? 'pointer' : this.navigation.axesAt(...place) ? 'crosshair' : null;
  }

  override _pan_start(event: PanEvent): void {
    const start = this.place(event);
    const axes = this.navigation.axesAt(...start);
    this.drag = axes && { axes, start, last: start, boxed: event.modifiers.shift };
    this.chosen = axes?.id ?? this.chosen;
    this.model.target.point(undefined);
  }

  override _pan(event: PanEvent): void {
    const { drag } = this;
    if (!drag) return;
    const place = this.place(event);
    if (drag.boxed) this.model.target.outline(boxBetween(drag.start, place, drag.axes.box));
    else this.navigation.pan(drag.axes, place[0] - drag.last[0], place[1] - drag.last[1]);
    drag.last = place;
  }

  override _pan_end(): void {
    const { drag } = this;
    this.drag = undefined;
    if (!drag?.boxed) return;
    this.model.target.outline(undefined);
    const box = boxBetween(drag.start, drag.last, drag.axes.box);
    // A drag along one direction zooms that direction alone.
    for (const side of [0, 1]) {
      if (box[side + 2] - box[side] < SMALLEST_BOX)
        [box[side], box[side + 2]] = [drag.axes.box[side], drag.axes.box[side + 2]];
    }
    this.navigation.zoomToBox(drag.axes, box);
  }

  override _scroll(event: ScrollEvent): boolean {
    const place = this.place(event);
    const axes = this.navigation.axesAt(...place);
    if (!axes || !this.model.target.wantsWheel(event.native)) return false;
    this.model.target.point(undefined);
    this.navigation.zoom(axes, Math.exp(clamp(event.delta / 500, -1, 1)), ...place);
    return true;
  }

  override _pinch_start(event: PinchEvent): void {
    const last = this.place(event);
    const axes = this.navigation.axesAt(...last);
    this.pinch = axes && { axes, scale: 1, last };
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
    this.chosen = this.navigation.axesAt(...place)?.id ?? this.chosen;
    if (entry) this.navigation.toggle(entry);
    else this.model.target.point(place);
  }

  override _doubletap(event: TapEvent): void {
    if (this.entryAt(this.place(event))) this._tap(event);
    else this.navigation.reset();
  }

  override _move(event: MoveEvent): void {
    if (!this.drag) this.model.target.point(this.place(event));
  }

  override _move_exit(event: MoveEvent): void {
    // A finger leaves as soon as it has tapped.
    if ((event.native as PointerEvent).pointerType !== 'touch') this.model.target.point(undefined);
  }

  override _keydown({ key, native }: KeyEvent): void {
    if (native.ctrlKey || native.metaKey || native.altKey || !this.respondTo(key)) return;
    native.preventDefault();
    native.stopPropagation();
  }

  private respondTo(key: string): boolean {
    const { navigation } = this;
    const all = navigation.movable();
    const index = Math.max(
      all.findIndex(({ id }) => id === this.chosen),
      0,
    );
    const axes = all.at(index);
    const entry =
      /^[1-9]$/.test(key) &&
      navigation.figure.legends.flatMap((legend) => legend.entries)[Number(key) - 1];
    if (entry) navigation.toggle(entry.groups);
    if (entry || !axes) return Boolean(entry);
    const [left, bottom, right, top] = axes.box;
    const centre: Point = [(left + right) / 2, (bottom + top) / 2];
    const step = KEY_STEPS[key];
    if (step) {
      navigation.pan(axes, step[0] * (right - left), step[1] * (top - bottom));
    } else if (key === '+' || key === '=' || key === '-') {
      navigation.zoom(axes, key === '-' ? 1 / KEY_ZOOM : KEY_ZOOM, ...centre);
    } else if (key === '0' || key === 'Home') {
      navigation.reset();
    } else if (key === 'PageDown' || key === 'PageUp') {
      const next = all[(index + (key === 'PageUp' ? all.length - 1 : 1)) % all.length];
      this.chosen = next.id;
      this.model.target.outline(next.box);
    } else {
      return false;
    }
    return true;
  }
}

function boxBetween(one: Point, other: Point, within: Box): Box {
  const [xs, ys] = [0, 1].map((d) =>
    [one[d], other[d]].map((value) => clamp(value, within[d], within[d + 2])),
  );
  return [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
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
