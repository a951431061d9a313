import { padded } from '../../figure/geometry/path';
import { InputError } from '../../recording/errors';
import type { Coordinates, TextMark } from '../../recording/marks';
import { pop } from '../arguments/arguments';
import { toNumber, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import type { Renderer } from '../renderer';
import { blockArrow, distance, lineArrow, shortenedCurve } from './arrows';
import type { Outline, Point } from './arrows';
import type { Transform } from './artist';
import { Patch } from './patch';
import { Text } from './text';

/** A text that points at something. */
export class Annotation extends Text {
  target!: { position: Py[]; transform: Transform };
  hidesOutOfView = true;
  private arrow?: { patch: Patch; style?: string; bend: number; options: Map<string, Py> };

  setArrow(properties: Map<string, Py>): void {
    const options = new Map<string, Py>();
    for (const name of [
      'arrowstyle',
      'connectionstyle',
      'shrinkA',
      'shrinkB',
      'mutation_scale',
      'width',
      'headwidth',
      'headlength',
      'shrink',
    ]) {
      options.set(name, pop(properties, name));
    }
    const style =
      options.get('arrowstyle') === undefined ? undefined : toText(options.get('arrowstyle'));
    const connection = /^arc3(?:, *rad *= *(-?[\d.]+))?$/.exec(
      toText(options.get('connectionstyle') ?? 'arc3'),
    );
    if (!connection) throw new InputError('the browser knows only the connection style "arc3"');
    if (style !== undefined && !/^(<\|?)?-(\|?>)?$/.test(style))
      throw new InputError(`the browser does not know the arrow style "${style}"`);
    const patch = new Patch(this.pyplot, { xs: [], ys: [] });
    patch
      .set({ edgecolor: this.rc.get('patch.edgecolor'), joinstyle: 'round', capstyle: 'round' })
      .set(properties);
    this.arrow = { patch, style, bend: Number(connection[1] ?? 0), options };
  }

  protected override conditions(): Pick<TextMark, 'when'> {
    const { position, transform } = this.target;
    const [x, y] = this.coordinates(position, transform);
    return {
      when:
        this.hidesOutOfView && transform.x === 'data' && transform.y === 'data'
          ? { x, y }
          : undefined,
    };
  }

  protected override paint(renderer: Renderer): void {
    if (this.arrow) this.paintArrow(renderer, this.arrow);
    super.paint(renderer);
  }

  private paintArrow(
    renderer: Renderer,
    { patch, style, bend, options }: NonNullable<Annotation['arrow']>,
  ): void {
    const { position, transform } = this.target;
    const end = this.coordinates(position, transform).map(
      (value, i) => this.toPixels([value], i ? 'y' : 'x', transform)[0],
    );
    const option = (name: string, usual: number): number =>
      renderer.pixels(toNumber(options.get(name) ?? usual));
    const box = this.bounds();
    const start = box ? [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2] : this.anchor();
    const keepOut = box && padded(box, renderer.pixels(this.bbox ? this.bbox.pad * this.size : 2));
    const shrunk = style ? 0 : toNumber(options.get('shrink') ?? 0) * distance(start, end);
    const gaps = style ? [option('shrinkA', 2), option('shrinkB', 2)] : [shrunk, shrunk];
    const curve = shortenedCurve([start, end], bend, keepOut, gaps);
    const outlines = style
      ? lineArrow(curve, style, option('mutation_scale', this.size), renderer.pixels(patch.width))
      : blockArrow(curve, option('width', 4), option('headwidth', 12), option('headlength', 12));
    for (const outline of outlines) this.addOutline(renderer, patch, outline, [start, end]);
  }

  /** Adds a part of the arrow, which follows the text at one end and the target at the other. */
  private addOutline(
    renderer: Renderer,
    patch: Patch,
    { vertices, filled }: Outline,
    ends: Point[],
  ): void {
    const anchors = [this.anchor().map((value, i) => value - this.offset[i]), ends[1]];
    const [x, y] = (['x', 'y'] as const).map((dimension, i): Coordinates => {
      const pan = [this.transform, this.target.transform].map((each) =>
        Number(each[dimension] === 'data'),
      );
      const zoom = pan.map((moves, end) => moves * anchors[end][i]);
      return {
        offset: ends.map((end) => end[i]),
        follows: this.axes && [{ axes: renderer.numberOf(this.axes), zoom, pan }],
      };
    });
    const [xs, ys] = [0, 1].map((i) => ({ offset: vertices.map(([, point]) => point[i]) }));
    const mark = patch.markFor(
      renderer,
      { x: xs, y: ys },
      vertices.map(([code]) => code),
    );
    this.addMark(renderer, {
      ...mark,
      span: { x, y },
      fill: filled ? mark.fill : undefined,
      ...this.conditions(),
    });
  }
}
