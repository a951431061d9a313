import { CLOSE } from '../../figure/geometry/path';
import { extremes } from '../../figure/numbers';
import type { Box, PathsMark, Stroke } from '../../recording/marks';
import { isNone, isSequence, toList, toNumbers, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import { Coloring, toColormap } from '../style/colormaps';
import { CLEAR, markColors, toHex, toRgba, toRgbaList, withAlpha } from '../style/colors';
import type { Rgba } from '../style/colors';
import { hatchTile, scaledDashes, toCap, toDashes, toJoin } from '../style/strokes';
import type { Dashes } from '../style/strokes';
import { Artist } from './artist';
import type { Obstacle } from './artist';
import { joined, rectangle } from './shapes';
import type { Shape } from './shapes';

/** Many lines, areas or markers, whose styles repeat. */
export class Collection extends Artist {
  readonly coloring = new Coloring(toColormap(this.rc.get('image.cmap')));
  faces: Rgba[];
  edges: Rgba[] | 'face';
  widths: ArrayLike<number>;
  dashes: Dashes[] = [{ offset: 0, pattern: [] }];
  /** For markers: where they are, and their areas in square points. */
  places?: [Float64Array, Float64Array];
  sizes: Float64Array = Float64Array.of(36);
  seamless = false;
  /** Set for markers that have no inside, whose edges take the colours of the values. */
  unfilled = false;
  private hatch?: string;
  private cap: Stroke['cap'] = 'butt';
  private join: Stroke['join'] = 'round';

  constructor(
    pyplot: CallContext,
    readonly kind: 'lines' | 'areas' | 'markers',
    public shapes: Shape[],
  ) {
    super(pyplot);
    const color = (name: 'lines.color' | 'patch.facecolor' | 'patch.edgecolor'): Rgba[] => [
      toRgba(this.rc.get(name), this.rc),
    ];
    const lines = kind === 'lines';
    this.zorder = lines ? 2 : 1;
    this.faces = lines ? [CLEAR] : color('patch.facecolor');
    this.edges = lines
      ? color('lines.color')
      : this.rc.get('patch.force_edgecolor')
        ? color('patch.edgecolor')
        : [CLEAR];
    this.widths = [this.rc.number(lines ? 'lines.linewidth' : 'patch.linewidth')];
  }

  override assign(name: string, value: Py): boolean {
    if (this.coloring.assign(name, value)) return true;
    if (isNone(value)) return super.assign(name, value);
    if (name === 'color')
      this.set({ edgecolor: value, facecolor: this.kind === 'lines' ? undefined : value });
    else if (name === 'facecolor') this.faces = toRgbaList(value, this.pyplot.rc);
    else if (name === 'edgecolor')
      this.edges = value === 'face' ? value : toRgbaList(value, this.pyplot.rc);
    else if (name === 'linewidth') this.widths = toNumbers(value);
    else if (name === 'linestyle') this.setDashes(value);
    else if (name === 'array') this.coloring.values = toNumbers(value);
    else if (name === 'sizes') this.sizes = toNumbers(value);
    else if (name === 'hatch') this.hatch = hatchTile(toText(value));
    else if (name === 'capstyle') this.cap = toCap(value);
    else if (name === 'joinstyle') this.join = toJoin(value);
    else return super.assign(name, value);
    return true;
  }

  override extent(): [Float64Array, Float64Array] {
    if (this.places) return this.places;
    const { xs, ys, codes } = joined(this.shapes);
    return [xs.filter((_, i) => codes?.[i] !== CLOSE), ys.filter((_, i) => codes?.[i] !== CLOSE)];
  }

  override obstacles(): Obstacle[] {
    const parts = this.places
      ? [{ xs: this.places[0], ys: this.places[1] }]
      : this.kind === 'areas'
        ? this.shapes
        : [];
    return parts.map(({ xs, ys }) => ({
      kind: this.places ? 'points' : 'line',
      xs: this.toPixels(xs, 'x'),
      ys: this.toPixels(ys, 'y'),
    }));
  }

  override paintKey(renderer: Renderer, box: Box, markerScale: number): void {
    const [left, bottom, right, top] = box;
    const middle = (bottom + top) / 2;
    const [least, most] = extremes(this.sizes);
    const changes = {
      lines: { shapes: [{ xs: [left, right], ys: [middle, middle] }] },
      areas: { shapes: [rectangle(box)] },
      markers: {
        places: [
          Float64Array.of((left + right) / 2),
          Float64Array.of(bottom + (top - bottom) * 0.375),
        ] as [Float64Array, Float64Array],
        sizes: Float64Array.of(((least + most) / 2) * markerScale ** 2),
      },
    };
    this.paintAs(renderer, changes[this.kind]);
  }

  /** Draws other shapes, in pixels, in this style. */
  paintAs(renderer: Renderer, changes: Partial<Collection>): void {
    (this as Collection).keyCopy(this.pyplot.call, changes).draw(renderer);
  }

  protected paint(renderer: Renderer): void {
    const { values } = this.coloring;
    const mapped = values && Array.from(values, this.coloring.colorOf());
    const inEdges = this.kind === 'lines' || this.unfilled;
    const faces = (mapped && !inEdges ? mapped : this.faces).map((color) =>
      withAlpha(color, this.alpha),
    );
    const edges = (mapped && inEdges ? mapped : this.edges === 'face' ? faces : this.edges).map(
      (color) => withAlpha(color, this.alpha),
    );
    const [fill, color] = [faces, edges].map((colors) => markColors(colors, renderer.arrays));
    const { xs, ys, codes, starts } = joined(this.shapes);
    if (!xs.length) return;
    const width = renderer.store(
      Float64Array.from(this.widths, (points) => renderer.pixels(points)),
    );
    const mark: Omit<PathsMark, 'order' | 'outlines'> = {
      type: 'paths',
      fill: this.unfilled ? undefined : fill,
      stroke: color
        ? {
            color,
            width,
            cap: this.cap,
            join: this.join,
            dashes: scaledDashes(this.dashes, this.widths, renderer.pixels(1), this.rc),
          }
        : undefined,
      hatch: this.hatch
        ? {
            tile: this.hatch,
            color: color ?? toHex(withAlpha([0, 0, 0, 1], this.alpha)),
            width: renderer.pixels(1),
          }
        : undefined,
      seamless: this.seamless,
    };
    const parts = { codes: codes && renderer.store(codes), starts };
    if (!this.places) {
      this.addMark(renderer, { ...mark, outlines: { ...this.points(renderer, xs, ys), ...parts } });
      return;
    }
    const scales = this.sizes.map((area) => renderer.pixels(Math.sqrt(area)));
    // Markers of one style are stamped, as a line's are.
    const stamped =
      [scales, faces, edges, this.widths].every(({ length }) => length === 1) &&
      !mark.stroke?.dashes &&
      !mark.hatch;
    const [x, y] = [xs, ys].map((side) => ({
      offset: renderer.store(stamped ? side.map((value) => value * scales[0]) : side),
    }));
    this.addMark(renderer, {
      ...mark,
      outlines: { x, y, ...parts },
      at: this.points(renderer, ...this.places),
      stamped,
      scale: stamped ? undefined : renderer.store(scales),
    });
  }

  private setDashes(value: Py): void {
    const several = isSequence(value) && typeof toList(value)[0] !== 'number';
    this.dashes = (several ? toList(value) : [value]).map(
      (style) => toDashes(style, this.rc) ?? { offset: 0, pattern: [] },
    );
  }
}
