/** What the keys do while a plot has focus. */
import { centreOf, cornersOf } from '../figure/model';
import type { Point } from '../figure/model';
import { fitEveryY } from '../interaction/axis-control';
import { legendMembers } from '../interaction/legend-members';
import { movables, moveBy } from '../interaction/movables';
import type { Navigation } from '../interaction/navigation';
import { selectWithin } from '../interaction/selection';
import type { AxesOutput } from '../recording/outputs';
import { DOUBLE_CLICK_MILLISECONDS } from './inspector';
import type { Inspector } from './inspector';
import type { Stage } from './stage';

/** A factor, a share of the Axes, and degrees. */
const [ZOOM, PAN, TURN] = [1.25, 0.1, 15];
const LONG_STRIDE = 10;
/** The pixels by which an arrow moves a pin or a legend. */
const NUDGE = 10;
const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export class PlotKeys {
  /** The id of the Axes that the keys act on. */
  chosen?: number;
  /** The key of the pin or the legend that the arrows move. */
  private held?: string;
  private last?: { key: string; time: number };

  constructor(
    private readonly navigation: Navigation,
    private readonly stage: Stage,
    private readonly inspector: Inspector,
    private readonly drop: (key: string) => void,
  ) {
    stage.node.addEventListener('focusout', () => this.hold(undefined));
  }

  get axes(): AxesOutput | undefined {
    const all = this.navigation.movable();
    return all.find(({ id }) => id === this.chosen) ?? all.at(0);
  }

  /** Returns whether the key means something. */
  press({ key, repeat, shiftKey }: KeyboardEvent): boolean {
    const { axes } = this;
    const name = key.length > 1 ? key : key.toLowerCase();
    const action =
      this.movingAction(name) ??
      this.legendAction(name) ??
      (axes && this.actions(axes, shiftKey)[name]);
    if (!repeat) this.navigation.startStep();
    action?.();
    return Boolean(action);
  }

  /** Pressing a number twice in quick succession is like a double click. */
  private legendAction(key: string): (() => void) | undefined {
    const { navigation } = this;
    if (!/^[1-9]$/.test(key)) return undefined;
    const entry = [...legendMembers(navigation.figure).keys()].at(Number(key) - 1);
    const isSecond =
      this.last?.key === key && performance.now() - this.last.time < DOUBLE_CLICK_MILLISECONDS;
    this.last = isSecond ? undefined : { key, time: performance.now() };
    if (!entry) return undefined;
    const toggled = navigation.hidden.toggled(entry);
    return () => navigation.hide(isSecond ? toggled.isolated(entry) : toggled);
  }

  private movingAction(key: string): (() => void) | undefined {
    const all = key === 'm' || this.held ? movables(this.navigation) : [];
    const position = all.findIndex((each) => each.key === this.held);
    if (key === 'm') return () => this.hold(all.at(position + 1)?.key);
    if (position < 0) return undefined;
    if (key === 'Enter' || key === 'Escape') return () => this.hold(undefined);
    const way = ARROWS[key];
    return (
      way &&
      ((): void => {
        moveBy(this.navigation, all[position], [way[0] * NUDGE, way[1] * NUDGE]);
        this.hold(this.held);
      })
    );
  }

  private hold(key: string | undefined): void {
    const { held } = this;
    if (held === undefined && key === undefined) return;
    this.held = key;
    if (held !== undefined && held !== key) this.drop(held);
    const box = movables(this.navigation).find((each) => each.key === key)?.box;
    this.stage.outline(box && cornersOf(box));
  }

  private actions(axes: AxesOutput, isShifted: boolean): Record<string, (() => void) | undefined> {
    const { navigation, inspector } = this;
    const [left, bottom, right, top] = axes.box;
    const axes3d = isShifted ? undefined : navigation.figure.spaces.get(axes.id);
    const move = ([across, up]: Point): void => {
      if (isShifted && axes.kind === 'flat')
        return navigation.zoom(axes, ZOOM ** (across + up), ...centreOf(axes.box), up ? 'y' : 'x');
      if (!axes3d)
        return navigation.pan(axes, -across * PAN * (right - left), -up * PAN * (top - bottom));
      const [elevation, azimuth, roll] = navigation.turnOf(axes3d) ?? axes3d.view;
      navigation.turn(axes3d, [elevation + up * TURN, azimuth + across * TURN, roll]);
    };
    const middle = navigation.figure.spaces.get(axes.id)?.origin ?? centreOf(axes.box);
    const zoom = (factor: number): void => navigation.zoom(axes, factor, ...middle);
    return {
      ...Object.fromEntries(
        Object.entries(ARROWS).map(([key, way]) => [key, () => move(way as Point)]),
      ),
      y: () => fitEveryY(navigation, axes),
      c: () => inspector.toggleComparing(),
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
