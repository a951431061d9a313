/** What the keys do while a plot has focus. */
import { centreOf, cornersOf } from '../figure/model';
import type { Point } from '../figure/model';
import type { Navigation } from '../interaction/navigation';
import { selectWithin } from '../interaction/selection';
import type { AxesOutput } from '../recording/outputs';
import type { Inspector } from './inspector';
import type { Stage } from './stage';

/** A factor, a share of the Axes, and degrees. */
const [ZOOM, PAN, TURN] = [1.25, 0.1, 15];
const LONG_STRIDE = 10;

export class PlotKeys {
  /** The id of the Axes that the keys act on. */
  chosen?: number;

  constructor(
    private readonly navigation: Navigation,
    private readonly stage: Stage,
    private readonly inspector: Inspector,
  ) {}

  /** Returns whether the key means something. */
  press({ key, repeat, shiftKey }: KeyboardEvent): boolean {
    const { navigation } = this;
    const entry =
      /^[1-9]$/.test(key) &&
      navigation.figure.legends.flatMap(({ entries }) => entries)[Number(key) - 1];
    if (entry) navigation.toggle(entry.groups);
    const all = navigation.movable();
    const axes = all.find(({ id }) => id === this.chosen) ?? all.at(0);
    const action = axes && this.actions(axes, shiftKey)[key.length > 1 ? key : key.toLowerCase()];
    if (!repeat) navigation.startStep();
    action?.();
    return Boolean(entry || action);
  }

  private actions(axes: AxesOutput, isShifted: boolean): Record<string, (() => void) | undefined> {
    const { navigation, inspector } = this;
    const [left, bottom, right, top] = axes.box;
    const axes3d = isShifted ? undefined : navigation.figure.spaces.get(axes.id);
    const move = ([across, up]: Point): void => {
      if (!axes3d)
        return navigation.pan(axes, -across * PAN * (right - left), -up * PAN * (top - bottom));
      const [elevation, azimuth, roll] = navigation.turnOf(axes3d) ?? axes3d.view;
      navigation.turn(axes3d, [elevation + up * TURN, azimuth + across * TURN, roll]);
    };
    const zoom = (factor: number): void => navigation.zoom(axes, factor, ...centreOf(axes.box));
    return {
      ArrowLeft: () => move([-1, 0]),
      ArrowRight: () => move([1, 0]),
      ArrowUp: () => move([0, 1]),
      ArrowDown: () => move([0, -1]),
      '+': () => zoom(ZOOM),
      '=': () => zoom(ZOOM),
      '-': () => zoom(1 / ZOOM),
      Home: () => navigation.reset(),
      PageUp: () => this.pickNext(axes, -1),
      PageDown: () => this.pickNext(axes, 1),
      ',': () => inspector.step(axes, -1),
      '.': () => inspector.step(axes, 1),
      '<': () => inspector.step(axes, -LONG_STRIDE),
      '>': () => inspector.step(axes, LONG_STRIDE),
      n: () => inspector.nextSeries(axes),
      Enter: () => inspector.togglePin(),
      ' ': () => inspector.selectPoint(),
      a: () => selectWithin(navigation, axes, cornersOf(axes.box), false),
      Delete: () => navigation.select(undefined),
      Backspace: () => navigation.select(undefined),
    };
  }

  private pickNext(axes: AxesOutput, step: number): void {
    const all = this.navigation.movable();
    const next = all.at((all.indexOf(axes) + step) % all.length) as AxesOutput;
    this.chosen = next.id;
    this.stage.outline(cornersOf(next.box));
  }
}
