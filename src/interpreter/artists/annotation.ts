import { CLOSE, LINE, MOVE, padded, QUADRATIC } from '../../figure/geometry/path';
import { contains } from '../../figure/model';
import { rotate } from '../../figure/text/layout';
import { InputError } from '../../recording/errors';
import type { Coordinates, TextMark } from '../../recording/outputs';
import { toNumber, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import type { Renderer } from '../renderer';
import type { Transform } from './artist';
import { Patch } from './patch';
import { Text } from './text';

type Point = number[];

type Vertex = [code: number, point: Point];

const SAMPLES = 400;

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
      options.set(name, properties.get(name));
      properties.delete(name);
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
    const control = [
      (start[0] + end[0]) / 2 + bend * (end[1] - start[1]),
      (start[1] + end[1]) / 2 - bend * (end[0] - start[0]),
    ];
    const blend = (s: number, t: number): Point =>
      start.map(
        (_, i) => (1 - s) * (1 - t) * start[i] + (s + t - 2 * s * t) * control[i] + s * t * end[i],
      );
    const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
    const leaving = (from: number, step: number, inside: (point: Point) => boolean): number => {
      let t = from;
      while (t >= 0 && t <= 1 && inside(blend(t, t))) t += step / SAMPLES;
      return Math.min(Math.max(t, 0), 1);
    };
    const keepOut = box && padded(box, renderer.pixels(this.bbox ? this.bbox.pad * this.size : 2));
    const edge = leaving(0, 1, ([x, y]) => keepOut !== undefined && contains(keepOut, x, y));
    const gap = style ? undefined : toNumber(options.get('shrink') ?? 0) * distance(start, end);
    const from = leaving(
      edge,
      1,
      (point) => distance(point, blend(edge, edge)) < (gap ?? option('shrinkA', 2)),
    );
    const to = leaving(1, -1, (point) => distance(point, end) < (gap ?? option('shrinkB', 2)));
    const [tail, middle, tip] = [blend(from, from), blend(from, to), blend(to, to)];
    // A step from an end, along the arrow toward that end and to its left.
    const near = (point: Point, along: number, aside: number): Point => {
      const [dx, dy] = rotate(
        [along, aside],
        (Math.atan2(point[1] - middle[1], point[0] - middle[0]) * 180) / Math.PI,
      );
      return [point[0] + dx, point[1] + dy];
    };

    if (!style) {
      const [shaft, head, length] = [
        option('width', 4) / 2,
        option('headwidth', 12) / 2,
        option('headlength', 12),
      ];
      const side = (sign: number): Vertex[] => [
        [LINE, near(tail, 0, -sign * shaft)],
        [LINE, near(tip, -length, sign * shaft)],
        [LINE, near(tip, -length, sign * head)],
      ];
      this.addOutline(
        renderer,
        patch,
        [[MOVE, tip], ...side(1).reverse(), ...side(-1), [CLOSE, tip]],
        [start, end],
        true,
      );
      return;
    }
    const scale = option('mutation_scale', this.size);
    // The head is set back so that the point of its stroke lands on the end.
    const setBack = (renderer.pixels(patch.width) / 2) * Math.sqrt(5);
    const heads = [style.startsWith('<'), style.endsWith('>')];
    const ends = [tail, tip].map((point, i) => (heads[i] ? near(point, -setBack, 0) : point));
    this.addOutline(
      renderer,
      patch,
      [
        [MOVE, ends[0]],
        [QUADRATIC, middle],
        [QUADRATIC, ends[1]],
      ],
      [start, end],
      false,
    );
    [tail, tip].forEach((point, i) => {
      const barb = (sign: number): Point => near(point, -setBack - 0.4 * scale, sign * 0.2 * scale);
      const solid = i ? style.endsWith('|>') : style.startsWith('<|');
      const vertices: Vertex[] = [
        [MOVE, barb(1)],
        [LINE, ends[i]],
        [LINE, barb(-1)],
      ];
      if (heads[i])
        this.addOutline(
          renderer,
          patch,
          solid ? [...vertices, [CLOSE, point]] : vertices,
          [start, end],
          solid,
        );
    });
  }

  /** Adds a part of the arrow, which follows the text at one end and the target at the other. */
  private addOutline(
    renderer: Renderer,
    patch: Patch,
    vertices: Vertex[],
    ends: Point[],
    filled: boolean,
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
