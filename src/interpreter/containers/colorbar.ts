import { evenlySpaced } from '../../figure/numbers';
import { scaleFunctions } from '../../figure/scales';
import { InputError } from '../../recording/errors';
import type { Box } from '../../recording/marks';
import type { Scale } from '../../recording/ticking';
import type { Py } from '../arguments/values';
import { Artist, Transform } from '../artists/artist';
import { Patch } from '../artists/patch';
import { polygon } from '../artists/shapes';
import type { Renderer } from '../renderer';
import type { Coloring } from '../style/colormaps';
import { toBytes, toHex, withAlpha } from '../style/colors';
import type { Rgba } from '../style/colors';
import type { AxesState } from './axes';
import type { AxisState } from './axis';
import { NO_TICKS } from './tickers';

/** The length of a pointed end, as a share of the bar. */
const TIP = 0.05;
const MOST_LABELLED_LEVELS = 10;

/** What a colorbar describes. Contours have levels, and their colours lie between or on them. */
export interface Mappable {
  coloring: Coloring;
  alpha?: number;
  levels?: number[];
  lineWidth?: number;
  extend?: string;
}

/** Paints a colour scale into an Axes of its own. */
export class Colorbar extends Artist {
  declare axes: AxesState;
  override clipped = false;
  override transform = new Transform('axes');
  readonly outline = new Patch(this.pyplot, { xs: [], ys: [] });
  readonly axis: AxisState;
  /** Whether the low and the high end are pointed. */
  private readonly tips: boolean[];

  constructor(
    axes: AxesState,
    private readonly mappable: Mappable,
    private readonly upright: boolean,
    extend: string,
  ) {
    super(axes.pyplot);
    this.tips = [/min|both/.test(extend), /max|both/.test(extend)];
    this.axis = upright ? axes.y : axes.x;
    (upright ? axes.x : axes.y).range.locators = { major: NO_TICKS };
    Object.assign(axes, { kind: 'fixed', framed: false, inset: this.inset.bind(this) }).add(
      this,
      false,
    );
    for (const style of [axes.x, axes.y].flatMap(({ styles }) => Object.values(styles)))
      style.grid.visible = false;
    this.outline.set({
      fill: false,
      edgecolor: this.rc.get('axes.edgecolor'),
      linewidth: this.rc.get('axes.linewidth'),
    });
    mappable.coloring.label = () => this.axis.title.text || undefined;
    this.follow();
  }

  override attribute(name: string): Py {
    return name === 'ax' ? this.axes : name === 'outline' ? this.outline : super.attribute(name);
  }

  override remove(): void {
    this.axes.remove();
  }

  /** Takes the range and the scale that the colours have now. */
  follow(): void {
    const { coloring } = this.mappable;
    const { norm } = coloring;
    if (coloring.values) norm.fit(coloring.values);
    const { range } = this.axis;
    const { low = 0, high = 1 } = norm;
    const levels = this.levels;
    const sampled = (values: number[], scaled: number[]): Scale => ({
      kind: 'sampled',
      values,
      scaled,
    });
    if (levels) {
      if (levels.length < 2) throw new InputError('a colorbar needs at least two levels');
      const stride = Math.ceil(levels.length / MOST_LABELLED_LEVELS);
      const nearestZero = levels.reduce(
        (best, level, i) => (Math.abs(level) < Math.abs(levels[best]) ? i : best),
        0,
      );
      range.scale = sampled(levels, [...levels.keys()]);
      range.locators.major ??= {
        kind: 'fixed',
        values: levels.filter((_, i) => i % stride === nearestZero % stride),
      };
      range.setLimits(levels[0], levels.at(-1), false);
      return;
    }
    const values =
      norm.centre === undefined ? evenlySpaced(low, high, 257) : [low, norm.centre, high];
    range.scale = norm.bend ? sampled(values, values.map(norm.mapper(1))) : norm.scale;
    const reach = low < high ? 0 : Math.abs(low) * 0.1 || 0.1;
    range.setLimits(low - reach, high + reach, false);
  }

  protected paint(renderer: Renderer): void {
    const { coloring, lineWidth } = this.mappable;
    const { forward, inverse } = scaleFunctions(this.axis.range.scale, renderer.arrays);
    const [start, end] = this.axis.range.limits.map(forward);
    const [low, high] = [...this.axis.range.limits].sort((a, b) => a - b).map(forward);
    const edges =
      this.levels ?? evenlySpaced(low, high, coloring.colormap.colors.length + 1).map(inverse);
    const shares = edges.map((edge) => (forward(edge) - start) / (end - start));
    const ends = [-TIP, 1 + TIP].map((tip, i) => (this.tips[i] ? tip : i));
    if (lineWidth === undefined) {
      this.paintBands(renderer, edges, shares);
      this.paintTips(renderer, ends);
    } else this.paintLevels(renderer, edges, shares, lineWidth);
    const { xs, ys, codes } = polygon(
      ...this.oriented([0, ends[0], 0, 1, ends[1], 1], [0, 0.5, 1, 1, 0.5, 0]),
    );
    if (this.outline.visible)
      this.addMark(renderer, this.outline.markFor(renderer, this.points(renderer, xs, ys), codes));
  }

  private oriented(along: number[], across: number[]): [number[], number[]] {
    return this.upright ? [across, along] : [along, across];
  }

  private colorsOf(values: number[]): Rgba[] {
    const lookUp = this.mappable.coloring.colorOf();
    return values.map((value) => withAlpha(lookUp(value), this.mappable.alpha));
  }

  private paintBands(renderer: Renderer, edges: number[], shares: number[]): void {
    const colors = this.colorsOf(edges.slice(1).map((edge, i) => (edges[i] + edge) / 2));
    const fill = renderer.arrays.add({
      dtype: 'uint8',
      shape: [colors.length, 4],
      values: toBytes(colors),
    });
    const [columns, rows] = this.oriented([colors.length], [1]).flat();
    const corners = this.points(renderer, ...this.oriented(shares, [0, 1]));
    this.addMark(renderer, { type: 'mesh', rows, columns, rectilinear: true, fill, corners });
  }

  private paintLevels(
    renderer: Renderer,
    levels: number[],
    shares: number[],
    points: number,
  ): void {
    const width = renderer.pixels(points);
    this.colorsOf(levels).forEach((color, i) =>
      this.addMark(renderer, {
        type: 'paths',
        outlines: this.points(renderer, ...this.oriented([shares[i], shares[i]], [0, 1])),
        stroke: { color: toHex(color), width, cap: 'butt', join: 'round' },
      }),
    );
  }

  private paintTips(renderer: Renderer, ends: number[]): void {
    const { coloring, alpha } = this.mappable;
    [coloring.colormap.under, coloring.colormap.over].forEach((color, i) => {
      if (!this.tips[i]) return;
      const { xs, ys, codes } = polygon(...this.oriented([i, ends[i], i], [0, 0.5, 1]));
      const outlines = { ...this.points(renderer, xs, ys), codes: Array.from(codes ?? []) };
      this.addMark(renderer, {
        type: 'paths',
        outlines,
        fill: toHex(withAlpha(color, alpha)),
        seamless: true,
      });
    });
  }

  private get levels(): number[] | undefined {
    const { levels, coloring } = this.mappable;
    return levels ?? (coloring.norm.boundaries && [...coloring.norm.boundaries]);
  }

  /** Makes room for the pointed ends within the Axes' box. */
  private inset(box: Box): Box {
    const side = Number(this.upright);
    const [low, high] = this.tips.map((tip) => (tip ? TIP : 0));
    const length = (box[side + 2] - box[side]) / (1 + low + high);
    return box.map((edge, i) =>
      i === side ? edge + low * length : i === side + 2 ? edge - high * length : edge,
    ) as Box;
  }
}
