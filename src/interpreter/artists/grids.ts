/** Artists that colour a grid of values: images and meshes. */
import { toFloats } from '../../recording/arrays';
import { InputError } from '../../recording/errors';
import type { ImageMark } from '../../recording/marks';
import { isNone, oneOf, toData, toNumber, toNumbers, toText } from '../arguments/values';
import type { Data, Py } from '../arguments/values';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import { Coloring, toColormap } from '../style/colormaps';
import { toBytes, toHex, toRgba, withAlpha } from '../style/colors';
import type { Rgba } from '../style/colors';
import { Artist } from './artist';
import { joined } from './shapes';

export class Image extends Artist {
  readonly coloring = new Coloring(toColormap(this.rc.get('image.cmap')));
  data!: Data;
  upper = this.rc.get('image.origin') === 'upper';
  private limits?: Float64Array;
  private interpolation = toText(this.rc.get('image.interpolation'));
  private stage: ImageMark['stage'];

  override assign(name: string, value: Py): boolean {
    if (this.coloring.assign(name, value)) return true;
    if (isNone(value)) return super.assign(name, value);
    if (name === 'data' || name === 'array') this.setData(toData(value));
    else if (name === 'origin') this.upper = oneOf(value, 'upper', 'lower') === 'upper';
    else if (name === 'extent') this.limits = toNumbers(value);
    else if (name === 'interpolation') this.interpolation = toText(value).toLowerCase();
    else if (name === 'interpolation_stage')
      this.stage = value === 'auto' ? undefined : oneOf(value, 'data', 'rgba');
    else return super.assign(name, value);
    return true;
  }

  /** Left and right, then bottom and top. */
  override extent(): [number[], number[]] {
    const [rows, columns] = this.data.array.shape;
    const [left, right, bottom, top] = this.limits ?? [
      -0.5,
      columns - 0.5,
      ...(this.upper ? [rows - 0.5, -0.5] : [-0.5, rows - 0.5]),
    ];
    return [
      [left, right],
      [bottom, top],
    ];
  }

  /** Like `extent`, from the first row to the last. */
  edges(): [number[], number[]] {
    const [xs, ys] = this.extent();
    return [xs, this.upper ? ys.reverse() : ys];
  }

  protected paint(renderer: Renderer): void {
    const [[left, right], [first, last]] = this.edges();
    const corners = this.points(renderer, [left, right, left], [first, first, last]);
    const { alpha, interpolation, stage } = this;
    this.addMark(renderer, {
      type: 'image',
      corners,
      alpha,
      interpolation,
      stage,
      ...this.pixels(renderer),
    });
  }

  private setData(data: Data): void {
    const [, , channels, ...more] = data.array.shape;
    if (data.array.shape.length < 2 || more.length || ![undefined, 3, 4].includes(channels)) {
      throw new InputError('an image needs rows of values, or of RGB or RGBA colours');
    }
    this.data = data;
    this.coloring.values = channels ? undefined : toFloats(data.array);
  }

  private pixels({ arrays }: Renderer): Pick<ImageMark, 'pixels' | 'colormap'> {
    const { array } = this.data;
    const [rows, columns, channels] = array.shape;
    const { values, norm, colormap } = this.coloring;
    if (!values) {
      const [source, full] = [toFloats(array), array.dtype.startsWith('float') ? 255 : 1];
      const bytes = Uint8ClampedArray.from({ length: rows * columns * 4 }, (_, i) =>
        i % 4 < channels ? Math.floor(source[(i >> 2) * channels + (i % 4)] * full) : 255,
      );
      return {
        pixels: arrays.add({
          dtype: 'uint8',
          shape: [rows, columns, 4],
          values: new Uint8Array(bytes.buffer),
        }),
      };
    }
    norm.fit(values);
    const { colors, under, over, bad } = colormap;
    const palette = arrays.add({
      dtype: 'uint8',
      shape: [colors.length + 3, 4],
      values: toBytes([...colors, under, over, bad]),
    });
    const { low = 0, high = 0 } = norm;
    if (norm.isPlain && low < high)
      return { pixels: arrays.add(array), colormap: { range: [low, high], palette } };
    return {
      pixels: arrays.addFloats(values.map(norm.mapper(colors.length)), array.shape),
      colormap: { range: [0, 1], palette },
    };
  }
}

export class Mesh extends Artist {
  override zorder = 1;
  readonly coloring = new Coloring(toColormap(this.rc.get('image.cmap')));
  private edge?: Rgba;
  private width = this.rc.number('patch.linewidth');

  /** The corners of every cell, row by row. */
  constructor(
    pyplot: CallContext,
    readonly rows: number,
    readonly columns: number,
    readonly xs: Float64Array,
    readonly ys: Float64Array,
  ) {
    super(pyplot);
  }

  override assign(name: string, value: Py): boolean {
    if (this.coloring.assign(name, value)) return true;
    if (name === 'edgecolor')
      this.edge = isNone(value) || value === 'face' ? undefined : toRgba(value, this.pyplot.rc);
    else if (name === 'linewidth') this.width = toNumber(value ?? this.width);
    else return super.assign(name, value);
    return true;
  }

  override extent(): [Float64Array, Float64Array] {
    return [this.xs, this.ys];
  }

  /** The column edges and the row edges, if every cell is an upright rectangle. */
  edges(): [Float64Array, Float64Array] | undefined {
    const { xs, ys } = this;
    const stride = this.columns + 1;
    const upright = xs.every((x, i) => x === xs[i % stride] && ys[i] === ys[i - (i % stride)]);
    return upright ? [xs.slice(0, stride), ys.filter((_, i) => i % stride === 0)] : undefined;
  }

  protected paint(renderer: Renderer): void {
    const { rows, columns, xs, ys } = this;
    const colorOf = this.coloring.colorOf();
    const colors = Array.from(this.coloring.values ?? [], (value) =>
      withAlpha(colorOf(value), this.alpha),
    );
    const fill = renderer.arrays.add({
      dtype: 'uint8',
      shape: [colors.length, 4],
      values: toBytes(colors),
    });
    const edges = this.edges();
    this.addMark(renderer, {
      type: 'mesh',
      rows,
      columns,
      fill,
      rectilinear: Boolean(edges),
      corners: this.points(renderer, ...(edges ?? [xs, ys])),
    });
    if (!this.edge?.[3] || !(this.width > 0)) return;
    const stride = columns + 1;
    const rule = (first: number, step: number, length: number): { xs: number[]; ys: number[] } => ({
      xs: Array.from({ length }, (_, i) => xs[first + i * step]),
      ys: Array.from({ length }, (_, i) => ys[first + i * step]),
    });
    const grid = joined([
      ...Array.from({ length: rows + 1 }, (_, row) => rule(row * stride, 1, stride)),
      ...Array.from({ length: stride }, (_, column) => rule(column, stride, rows + 1)),
    ]);
    const stroke = {
      color: toHex(withAlpha(this.edge, this.alpha)),
      width: renderer.pixels(this.width),
      cap: 'butt',
      join: 'round',
    } as const;
    this.addMark(renderer, {
      type: 'paths',
      outlines: { ...this.points(renderer, grid.xs, grid.ys), starts: grid.starts },
      stroke,
    });
  }
}
