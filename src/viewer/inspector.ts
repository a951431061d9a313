import { contains } from '../figure/model';
import type { Point } from '../figure/model';
import { Projection } from '../figure/projection';
import { coordinatesAt, worldCoordinatesAt } from '../interaction/coordinates';
import { inspect, readers, seriesShownIn } from '../interaction/inspect';
import type { Hit } from '../interaction/inspect';
import type { Navigation } from '../interaction/navigation';
import { selectableIn, selectRow } from '../interaction/selection';
import { messageOf } from '../recording/errors';
import type { Points } from '../recording/marks';
import type { AxesOutput, SeriesOutput } from '../recording/outputs';
import { element } from './dom';
import { translated } from './host';
import type { Host } from './host';
import type { Stage } from './stage';
import { Tooltip } from './tooltip';

const HOVER_RADIUS = 14;
/** A second click within this time makes a double one. */
const DOUBLE_CLICK_MILLISECONDS = 320;

export interface InspectorOptions {
  navigation: Navigation;
  stage: Stage;
  host: Host;
  togglePin(hit: Hit, place: Point): void;
  report(problem: string): void;
}

/** Shows where the pointer is, and the values of the row under it or under the keyboard's cursor. */
export class Inspector {
  readonly coordinates = element('div', { class: 'mpltracker-coordinates' });
  private readonly tooltip: Tooltip;
  /** The last row that was shown, and where. */
  private current?: { hit: Hit; place: Point };
  private pinTimer?: number;

  constructor(private readonly options: InspectorOptions) {
    this.tooltip = new Tooltip(options.stage.node, options.host);
    options.navigation.subscribe(() => this.tooltip.hide());
  }

  point(place: Point | undefined): void {
    const { navigation, stage, host, report } = this.options;
    const projection = new Projection(navigation);
    this.tooltip.hide();
    this.current = undefined;
    try {
      const pairs = place ? coordinatesAt(projection, place) : [];
      this.coordinates.replaceChildren(
        ...pairs.map(([name, value]) => element('span', {}, `${name} = ${value}`)),
      );
      const still =
        place &&
        [...navigation.figure.axes.values()].find(
          ({ box, stays }) => stays && contains(box, ...place),
        );
      if (still?.stays) this.coordinates.replaceChildren(translated(still.stays, host));
      const hit = place && inspect(projection, ...place, HOVER_RADIUS / stage.unit);
      if (hit) this.show(hit, hit.place ?? place);
    } catch (error) {
      report(host.translate('The values of a series cannot be read: %1.', messageOf(error)));
    }
  }

  /** A finger cannot hover, so its first tap only shows the tip. */
  tap(place: Point, isTouch: boolean, mayPin: boolean): void {
    const before = this.current?.hit;
    this.point(place);
    const { current } = this;
    const wasShown = before?.series === current?.hit.series && before?.row === current?.hit.row;
    if (!current || !mayPin || (isTouch && !wasShown)) return;
    this.pinTimer = window.setTimeout(
      () => this.options.togglePin(current.hit, current.place),
      DOUBLE_CLICK_MILLISECONDS,
    );
  }

  cancelTap(): void {
    clearTimeout(this.pinTimer);
  }

  togglePin(): void {
    if (this.current) this.options.togglePin(this.current.hit, this.current.place);
  }

  selectPoint(): void {
    const { navigation } = this.options;
    if (!this.current) return;
    const { hit, place } = this.current;
    const axes = navigation.figure.axes.get(hit.series.axes) as AxesOutput;
    if (selectableIn(navigation, axes).includes(hit.series))
      selectRow(navigation, hit.series, hit.row);
    this.show(hit, place);
  }

  /** Moves the cursor along its series, by rows that are in view. */
  step(axes: AxesOutput, stride: number): void {
    const [all, hit] = [this.steppable(axes), this.current?.hit];
    if (hit && all.includes(hit.series)) this.seek(axes, hit.series, hit.row, stride);
    else all.some((series) => this.seek(axes, series, -1, 1));
  }

  nextSeries(axes: AxesOutput): void {
    const all = this.steppable(axes);
    const start = all.indexOf(this.current?.hit.series as SeriesOutput) + 1;
    [...all.slice(start), ...all.slice(0, start)].some((series) => this.seek(axes, series, -1, 1));
  }

  private steppable(axes: AxesOutput): SeriesOutput[] {
    return seriesShownIn(this.options.navigation, axes).filter(
      ({ at, polygons }) => at && !polygons,
    );
  }

  private seek(axes: AxesOutput, series: SeriesOutput, from: number, stride: number): boolean {
    const projection = new Projection(this.options.navigation);
    const [xs, ys] = readers(projection, series, series.at as Points);
    const [count, way] = [projection.count(series.at as Points), Math.sign(stride)];
    let found = -1;
    for (
      let row = from + way, left = Math.abs(stride);
      left && row >= 0 && row < count;
      row += way
    ) {
      if (contains(axes.box, xs(row), ys(row))) [found, left] = [row, left - 1];
    }
    const place: Point = [xs(found), ys(found)];
    if (found >= 0) this.show({ series, row: found, place }, place);
    return found >= 0;
  }

  private show(hit: Hit, place: Point): void {
    const { navigation, stage } = this.options;
    this.current = { hit, place };
    const projection = new Projection(navigation);
    const isOnMap = projection.axes(hit.series.axes).kind !== 'flat';
    // A large image of the sky has no columns for these.
    const lacksWorld = !isOnMap && !hit.series.columns.some(({ role }) => role === 'world');
    const more = lacksWorld
      ? worldCoordinatesAt(projection, projection.axes(hit.series.axes), place)
      : [];
    this.tooltip.show(navigation.figure, hit, stage.toCss(place), more);
  }
}
