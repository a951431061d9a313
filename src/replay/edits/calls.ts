/** Writes a reader's changes as the matplotlib calls that make them. */
import { DIMENSIONS } from '../../figure/model';
import type { Figure, Point } from '../../figure/model';
import { extremes } from '../../figure/numbers';
import type { Projection } from '../../figure/projection';
import { colorsKey, turnKey } from '../../figure/view-state';
import type { ColorsOutput } from '../../recording/colors';
import { InputError } from '../../recording/errors';
import type { Call } from '../../recording/format';
import type { Dimension } from '../../recording/marks';
import type { AxesOutput, LegendOutput, SeriesOutput } from '../../recording/outputs';
import type { Reference, Value } from '../../recording/values';
import { parentBox } from './legends';
import { pinArguments } from './pins';
import type { PinContent } from './pins';
import { styleChanges } from './styles';
import type { SeriesProperty } from './styles';

const EDITED = '<id:edited>';

/** Takes off the last digits that arithmetic has added to limits such as 0 and 4000. */
function tidied(limits: number[]): number[] {
  const slack = 1e-11 * Math.abs(limits[1] - limits[0]);
  return limits.map((limit) => {
    const isZero = Math.abs(limit) < slack && limits[0] * limits[1] <= 0;
    const short = Number(limit.toPrecision(10));
    return isZero ? 0 : Math.abs(short - limit) < slack ? short : limit;
  });
}

export class EditWriter {
  /** `isLast` says whether this is the last figure of its log, and so pyplot's current one. */
  constructor(
    private readonly figure: Figure,
    private readonly isLast: boolean,
  ) {}

  text(axes: AxesOutput, which: 'title' | 'xlabel' | 'ylabel', text: string): Call[] {
    return this.named([this.call(this.pathOf(axes), `set_${which}`, text)]);
  }

  series(series: SeriesOutput, wanted: SeriesProperty, to: Value): Call[] {
    // This throws for a panel that no path leads to.
    this.pathOf(this.figure.axes.get(series.axes));
    return this.named(
      styleChanges(this.figure, series, wanted, to).map(({ paths, property, value }) => {
        if (paths.length === 1 && paths[0].at(-2) !== 'containers')
          return this.call(paths[0], `set_${property}`, value);
        const artists = paths.map((path) => this.reference(path));
        const args = [artists.length > 1 ? artists : artists[0]];
        return { obj: null, func: 'setp', args, kwargs: { [property]: value }, returns: [] };
      }),
    );
  }

  pin(axes: AxesOutput, content: PinContent): Call[] {
    if (this.figure.spaces.has(axes.id))
      throw new InputError('A tip cannot be pinned in 3D, where it would not turn with its point.');
    const given = pinArguments(this.figure, axes, content);
    return this.named([{ ...this.call(this.pathOf(axes), 'annotate'), ...given }]);
  }

  /** There are no calls for a legend that cannot be reached. */
  legendPlace(legend: LegendOutput, corner: Point): Call[] {
    const [{ path }, box] = [legend, parentBox(this.figure, legend)];
    if (!path || !box || !(this.figure.properties.ref || this.isLast)) return [];
    const items = corner.map((pixel, d) =>
      Number(((pixel - box[d]) / (box[d + 2] - box[d])).toFixed(4)),
    );
    return this.named([
      this.call(path, 'set_bbox_to_anchor', null),
      this.call(path, 'set_loc', { $: 'tuple', items }),
    ]);
  }

  /** The limits are given too, since matplotlib would otherwise choose new ones. */
  scale(axes: AxesOutput, dimension: Dimension, kind: 'linear' | 'log'): Call[] {
    let limits: number[] = axes[dimension].limits;
    if (kind === 'log' && Math.min(...limits) <= 0) {
      const values = this.figure.series
        .filter((series) => series.axes === axes.id)
        .flatMap(({ at, cells }) =>
          extremes(
            this.figure.arrays
              .floats((at ?? cells)?.[dimension].data ?? [])
              .filter((value) => value > 0),
          ),
        );
      const [[least], most] = [extremes(values), Math.max(...limits)];
      if (!(least < most)) throw new InputError('A log scale needs values above zero.');
      limits = limits.map((limit) => (limit > 0 ? limit : least / (most / least) ** 0.05));
    }
    const path = this.pathOf(axes);
    return this.named([
      this.call(path, `set_${dimension}scale`, kind),
      this.call(path, `set_${dimension}lim`, ...limits),
    ]);
  }

  colorLimits({ artists }: ColorsOutput, limits: readonly number[]): Call[] {
    return this.named(artists.map((path) => this.call(path, 'set_clim', ...limits)));
  }

  colorScale({ artists }: ColorsOutput, kind: 'linear' | 'log', limits: number[]): Call[] {
    return this.named(
      artists.flatMap((path) => [
        this.call(path, 'set_norm', kind),
        this.call(path, 'set_clim', ...limits),
      ]),
    );
  }

  colormap({ artists }: ColorsOutput, name: string): Call[] {
    return this.named(artists.map((path) => this.call(path, 'set_cmap', name)));
  }

  /** Makes the current view the first one: limits, 3D angles and colour limits. */
  limits(projection: Projection): Call[] {
    const { navigation } = projection;
    const calls = [...this.figure.axes.values()].flatMap((axes) => {
      const axes3d = this.figure.spaces.get(axes.id);
      const view = axes3d && navigation.hasChanged(turnKey(axes3d)) && navigation.turnOf(axes3d);
      if (view && axes.path)
        return this.call(axes.path, 'view_init', ...view, 'xyz'[axes3d.vertical]);
      if (axes.kind !== 'flat' || !axes.path || !navigation.hasMoved(axes)) return [];
      return DIMENSIONS.map((d) =>
        this.call(this.pathOf(axes), `set_${d}lim`, ...tidied(projection.axis(axes.id, d).limits)),
      );
    });
    const colors = this.figure.colors
      .filter((scale) => navigation.hasChanged(colorsKey(scale)))
      .flatMap((scale) => this.colorLimits(scale, navigation.colorLimits(scale) ?? scale.limits));
    return this.named([...calls, ...colors]);
  }

  private pathOf(axes: AxesOutput | undefined): (string | number)[] {
    if (!axes?.path) throw new InputError('This panel cannot be edited.');
    return axes.path;
  }

  private reference(path: (string | number)[]): Reference {
    const { id = EDITED, path: start = [] } = (this.figure.properties.ref ??
      {}) as Partial<Reference>;
    return { $: 'ref', id, path: [...start, ...path] };
  }

  private call(path: (string | number)[], func: string, ...args: Value[]): Call {
    return { obj: this.reference(path), func, args, kwargs: {}, returns: [] };
  }

  /** Gives the figure an id first, if no call has returned it. */
  private named(calls: Call[]): Call[] {
    if (this.figure.properties.ref || !calls.length) return calls;
    if (!this.isLast)
      throw new InputError('This figure cannot be edited, since its log has no name for it.');
    return [{ obj: null, func: 'gcf', args: [], kwargs: {}, returns: [EDITED] }, ...calls];
  }
}
