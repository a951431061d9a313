import { InputError } from '../../recording/errors';
import type { Box, Stroke } from '../../recording/marks';
import { splitSteps } from '../../recording/renamed';
import {
  broadcast,
  floatData,
  isNone,
  oneOf,
  toData,
  toList,
  toNumber,
  toNumbers,
} from '../arguments/values';
import type { Data, Py } from '../arguments/values';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import { CLEAR, markColors, toHex, toRgba, withAlpha } from '../style/colors';
import type { Rgba } from '../style/colors';
import { scaledDashes, toCap, toDashes, toJoin, toMarker } from '../style/strokes';
import type { Dashes, Marker } from '../style/strokes';
import { Artist } from './artist';
import type { Obstacle } from './artist';

export type Steps = 'pre' | 'post' | 'mid';

const RC_PROPERTIES =
  'color linewidth linestyle marker markersize markeredgewidth markerfacecolor markeredgecolor solid_capstyle dash_capstyle solid_joinstyle dash_joinstyle'.split(
    ' ',
  );

/** The vertices of a line that moves in steps. */
export function stepped(
  along: ArrayLike<number>,
  heights: ArrayLike<number>,
  steps: Steps | undefined,
): [Float64Array, Float64Array] {
  if (!steps || !along.length) return [Float64Array.from(along), Float64Array.from(heights)];
  const length = 2 * along.length - (steps === 'mid' ? 0 : 1);
  const [early, late] = [(i: number): number => i >> 1, (i: number): number => (i + 1) >> 1];
  const between = (i: number): number =>
    (along[Math.max(late(i) - 1, 0)] + along[Math.min(late(i), along.length - 1)]) / 2;
  return [
    Float64Array.from({ length }, (_, i) =>
      steps === 'mid' ? between(i) : along[(steps === 'pre' ? early : late)(i)],
    ),
    Float64Array.from({ length }, (_, i) => heights[(steps === 'pre' ? late : early)(i)]),
  ];
}

export class Line extends Artist {
  override zorder = 2;
  color: Rgba = CLEAR;
  width = 1;
  dashes?: Dashes;
  marker?: Marker;
  markerSize = 6;
  markerEdgeWidth = 1;
  /** Undefined where the marker takes the line's colour. */
  markerFace?: Rgba;
  markerEdge?: Rgba;
  private hollow = false;
  private every = 1;
  private steps?: Steps;
  private readonly caps: Stroke['cap'][] = [];
  private readonly joins: Stroke['join'][] = [];

  constructor(
    pyplot: CallContext,
    public x: Data,
    public y: Data,
  ) {
    super(pyplot);
    this.set(Object.fromEntries(RC_PROPERTIES.map((name) => [name, this.rc.get(`lines.${name}`)])));
    this.describeAs('Line2D');
  }

  describeAs(name: string): this {
    this.source = {
      function: name,
      drafts: () => [
        {
          columns: broadcast(this.x, this.y).map((data, i) =>
            i ? ['y', data, 'y'] : ['x', data, 'x'],
          ),
          at: this.extent(),
        },
      ],
    };
    return this;
  }

  override assign(name: string, value: Py): boolean {
    if (isNone(value)) return super.assign(name, value) || RC_PROPERTIES.includes(name);
    const markerColor = (): Rgba | undefined =>
      value === 'auto' ? undefined : toRgba(value, this.pyplot.rc);
    if (name === 'color') this.color = toRgba(value, this.pyplot.rc);
    else if (name === 'linewidth') this.width = toNumber(value);
    else if (name === 'linestyle') this.setStyle(value);
    else if (name === 'dashes')
      this.dashes = { offset: 0, pattern: [...toNumbers(value)].filter(Number.isFinite) };
    else if (name === 'marker') this.marker = toMarker(value);
    else if (name === 'markersize') this.markerSize = toNumber(value);
    else if (name === 'markeredgewidth') this.markerEdgeWidth = toNumber(value);
    else if (name === 'markerfacecolor') this.markerFace = markerColor();
    else if (name === 'markeredgecolor') this.markerEdge = markerColor();
    else if (name === 'fillstyle') this.hollow = oneOf(value, 'full', 'none') === 'none';
    else if (name === 'markevery' && Number.isInteger(value) && toNumber(value) > 0)
      this.every = toNumber(value);
    else if (name === 'drawstyle') this.setSteps(value);
    else if (/^(solid|dash)_capstyle$/.test(name))
      this.caps[Number(name.startsWith('dash'))] = toCap(value);
    else if (/^(solid|dash)_joinstyle$/.test(name))
      this.joins[Number(name.startsWith('dash'))] = toJoin(value);
    else if (name === 'xdata' || name === 'ydata')
      this[name === 'xdata' ? 'x' : 'y'] = toData(value);
    else if (name === 'data') [this.x, this.y] = toList(value).map(toData);
    else return super.assign(name, value);
    return true;
  }

  override extent(): [Float64Array, Float64Array] {
    const [x, y] = broadcast(this.x, this.y);
    const numbers = (data: Data, dimension: 'x' | 'y'): Float64Array =>
      this.axes && this.transform[dimension] === 'data'
        ? this.axes[dimension].convert(data)
        : toNumbers(data);
    return [numbers(x, 'x'), numbers(y, 'y')];
  }

  override obstacles(): Obstacle[] {
    const [xs, ys] = stepped(...this.extent(), this.steps);
    return [{ kind: 'line', xs: this.toPixels(xs, 'x'), ys: this.toPixels(ys, 'y') }];
  }

  override paintKey(
    renderer: Renderer,
    [left, bottom, right, top]: Box,
    markerScale: number,
  ): void {
    const middle = (bottom + top) / 2;
    this.paintAt(renderer, [left, right], [middle, middle], { marker: undefined });
    this.paintAt(renderer, [(left + right) / 2], [middle], {
      dashes: undefined,
      markerSize: this.markerSize * markerScale,
    });
  }

  /** Draws a line of this style through the given pixels. */
  paintAt(renderer: Renderer, xs: number[], ys: number[], changes: Partial<Line> = {}): void {
    const plain = { x: floatData(xs), y: floatData(ys), steps: undefined, every: 1, ...changes };
    (this as Line).keyCopy(this.pyplot.call, plain).draw(renderer);
  }

  protected paint(renderer: Renderer): void {
    const [xs, ys] = this.extent();
    if (this.dashes && this.width > 0 && this.color[3] > 0) {
      const dashed = Number(this.dashes.pattern.length > 0);
      const stroke = {
        color: toHex(withAlpha(this.color, this.alpha)),
        width: renderer.pixels(this.width),
        cap: this.caps[dashed],
        join: this.joins[dashed],
        dashes: scaledDashes([this.dashes], [this.width], renderer.pixels(1), this.rc),
      };
      const path: [Float64Array, Float64Array] = this.steps
        ? stepped(xs, ys, this.steps)
        : [xs, ys];
      this.addMark(renderer, { type: 'paths', outlines: this.points(renderer, ...path), stroke });
    }
    const { marker } = this;
    if (!marker || !(this.markerSize > 0)) return;
    const size = renderer.pixels(this.markerSize);
    const face = this.hollow ? CLEAR : withAlpha(this.markerFace ?? this.color, this.alpha);
    const edge = withAlpha(
      this.markerEdge ?? this.color,
      this.markerEdge || face === CLEAR ? this.alpha : face[3],
    );
    const [x, y] = [marker.x, marker.y].map((side) => ({
      offset: side.map((value) => value * (marker === toMarker(',') ? 1 : size)),
    }));
    const thinned = [xs, ys].map((values) =>
      this.every > 1 ? values.filter((_, i) => i % this.every === 0) : values,
    );
    const outlined = this.markerEdgeWidth > 0 && edge[3] > 0 && marker !== toMarker(',');
    this.addMark(renderer, {
      type: 'paths',
      stamped: true,
      snap: marker.snapsFrom === null ? undefined : size >= marker.snapsFrom,
      outlines: { x, y, codes: marker.codes ?? undefined },
      at: this.points(renderer, thinned[0], thinned[1]),
      fill: markColors([face], renderer.arrays),
      stroke: outlined
        ? {
            color: toHex(edge),
            width: renderer.pixels(this.markerEdgeWidth),
            cap: 'butt',
            join: toJoin(marker.join),
          }
        : undefined,
    });
  }

  private setStyle(style: Py): void {
    // matplotlib 1.x took the steps as a part of the line style.
    const [steps, dashes = style] = splitSteps(style) ?? [];
    if (steps) this.setSteps(steps);
    this.dashes = toDashes(dashes, this.rc);
  }

  private setSteps(style: Py): void {
    if (typeof style !== 'string') throw new InputError('a draw style is a string');
    const name = oneOf(style, 'default', 'steps', 'steps-pre', 'steps-post', 'steps-mid');
    this.steps = name === 'default' ? undefined : ((name.slice(6) || 'pre') as Steps);
  }
}
