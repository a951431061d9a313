import { contains, sideOf } from '../figure/model';
import type { Pin, Point } from '../figure/model';
import { extremes } from '../figure/numbers';
import { Projection } from '../figure/projection';
import { rowsAtX, stackedWith } from '../interaction/compare';
import { coordinatesAt, worldCoordinatesAt } from '../interaction/coordinates';
import { inspect, isRowShown, placedRows, readers, seriesShownIn } from '../interaction/inspect';
import type { Hit } from '../interaction/inspect';
import { movableAt } from '../interaction/movables';
import type { Navigation } from '../interaction/navigation';
import { selectableIn, selectRow } from '../interaction/selection';
import { messageOf } from '../recording/errors';
import type { Points } from '../recording/marks';
import type { AxesOutput, SeriesOutput } from '../recording/outputs';
import { copyRich } from './clipboard';
import { comparisonTip } from './comparison';
import { element } from './dom';
import { translated } from './host';
import type { Host } from './host';
import { readingsOf, titleOf } from './readings';
import type { Stage } from './stage';
import { exactText, Tooltip } from './tooltip';

const HOVER_RADIUS = 14;
const MOST_RINGS = 100;
/** A second click within this time makes a double one. */
export const DOUBLE_CLICK_MILLISECONDS = 320;

export interface InspectorOptions {
  navigation: Navigation;
  stage: Stage;
  host: Host;
  togglePin(hit: Hit, place: Point): void;
  unpin(pin: Pin): void;
  report(problem: string): void;
}

/** Shows where the pointer is, and the values of the row under it or under the keyboard's cursor. */
export class Inspector {
  readonly coordinates = element('div', { class: 'mpltracker-coordinates' });
  private readonly tooltip: Tooltip;
  /** The last row that was shown, and where. */
  private current?: { hit: Hit; place: Point };
  private pointer?: Point;
  private tapTimer?: number;
  /** Whether a tip lists all lines at the pointer's x. */
  compares = false;

  constructor(private readonly options: InspectorOptions) {
    this.tooltip = new Tooltip(options.stage.node);
    options.navigation.subscribe(() => this.tooltip.hide());
  }

  point(place: Point | undefined): void {
    const { navigation, stage, host, report } = this.options;
    const projection = new Projection(navigation);
    this.tooltip.hide();
    [this.current, this.pointer] = [undefined, place];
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
      if (!place || movableAt(navigation, place)) return;
      const hit = inspect(projection, ...place, HOVER_RADIUS / stage.unit);
      if (hit) this.show(hit, hit.place ?? place);
      this.compare(navigation.axesAt(...place), place);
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
    const pin = movableAt(this.options.navigation, place)?.pin;
    if (pin && mayPin) this.afterSingleTap(() => this.options.unpin(pin));
    if (!current || !mayPin || (isTouch && !wasShown)) return;
    this.afterSingleTap(() => this.options.togglePin(current.hit, current.place));
  }

  /** Acts unless the tap turns out to be the first half of a double one. */
  afterSingleTap(act: () => void): void {
    this.tapTimer = window.setTimeout(act, DOUBLE_CLICK_MILLISECONDS);
  }

  cancelTap(): void {
    clearTimeout(this.tapTimer);
  }

  toggleComparing(): void {
    this.compares = !this.compares;
    this.point(this.pointer ?? this.current?.place);
  }

  /** Copies the tip with every digit. Returns false if none is shown. */
  copy(): boolean {
    const [{ tip }, { host, report }] = [this.tooltip, this.options];
    if (!tip) return false;
    copyRich({ plain: exactText(tip) }).catch((error) =>
      report(host.translate('Nothing was copied: %1', messageOf(error))),
    );
    return true;
  }

  dispose(): void {
    this.cancelTap();
    this.tooltip.hide();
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
    const [count, way] = [placedRows(projection, series), Math.sign(stride)];
    let found = -1;
    for (
      let row = from + way, left = Math.abs(stride);
      left && row >= 0 && row < count;
      row += way
    ) {
      if (contains(axes.box, xs(row), ys(row)) && isRowShown(projection.navigation, series, row))
        [found, left] = [row, left - 1];
    }
    const place: Point = [xs(found), ys(found)];
    if (found < 0) return false;
    this.show({ series, row: found, place }, place);
    this.compare(axes, place);
    return true;
  }

  private show(hit: Hit, place: Point): void {
    const { navigation, stage, host } = this.options;
    this.current = { hit, place };
    const projection = new Projection(navigation);
    const axes = projection.axes(hit.series.axes);
    // A large image of the sky has no columns for these.
    const lacksWorld =
      axes.kind === 'flat' && !hit.series.columns.some(({ role }) => role === 'world');
    const more = lacksWorld ? worldCoordinatesAt(projection, axes, place) : [];
    const rows = [
      ...readingsOf(projection, hit, host.translate),
      ...more.map(([name, text]) => ({ name, text })),
    ];
    const tip = { title: titleOf(navigation.figure, hit.series), rows };
    this.tooltip.show(tip, stage.toCss(place), { rings: hit.place ? [stage.toCss(place)] : [] });
  }

  /** Puts the values of all lines in the place of any other tip. */
  private compare(axes: AxesOutput | undefined, place: Point): void {
    const { navigation, stage, host } = this.options;
    if (!this.compares || !axes) return;
    const projection = new Projection(navigation);
    const panels = stackedWith(projection, axes);
    const hits = rowsAtX(projection, panels, place[0]);
    if (!hits.length) return;
    const [bottom, top] = extremes(panels.flatMap(({ box }) => sideOf(box, 'y')));
    const seen = hits.filter((hit) => contains(projection.axes(hit.series.axes).box, ...hit.place));
    this.tooltip.show(comparisonTip(projection, hits, place, host.translate), stage.toCss(place), {
      rings: seen.slice(0, MOST_RINGS).map((hit) => stage.toCss(hit.place)),
      rule: [top, bottom].map((y) => stage.toCss([place[0], y])),
    });
  }
}
