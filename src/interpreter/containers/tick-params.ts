import type { Box, Dimension, PathsMark, Points, TextMark } from '../../recording/marks';
import { isNone, oneOf, toNumber } from '../arguments/values';
import type { Py } from '../arguments/values';
import { Settable } from '../artists/artist';
import { Patch } from '../artists/patch';
import { Text } from '../artists/text';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import { toHex, toRgba } from '../style/colors';
import type { Which } from './range';

export const SIDES = { x: ['bottom', 'top'], y: ['left', 'right'] } as const;

/** The look of an axis' major or minor ticks, with their labels and grid. Lengths are in points. */
export class TickParams extends Settable {
  readonly label = new Text(this.pyplot);
  readonly grid = new Patch(this.pyplot, { xs: [], ys: [] });
  /** For the first side and the second. */
  readonly ticksOn = [true, false];
  readonly labelsOn = [true, false];
  /** What the user has set on single labels, by their position. */
  readonly singleLabels = new Map<number, Map<string, Py>>();
  labelCount = 0;
  private length = 0;
  private width = 0;
  private pad = 0;
  private direction = 'out';
  private color = toRgba('k', this.rc);

  constructor(
    pyplot: CallContext,
    private readonly dimension: Dimension,
    which: Which,
  ) {
    super(pyplot);
    const own = (name: string): Py => this.rc.get(`${dimension}tick.${name}`);
    const grid = (name: string): Py =>
      this.rc.get(`grid.${which}.${name}`) ?? this.rc.get(`grid.${name}`);
    SIDES[dimension].forEach((side, i) => {
      this.ticksOn[i] = Boolean(own(side) && own(`${which}.${side}`));
      this.labelsOn[i] = Boolean(own(`label${side}`) && own(`${which}.${side}`));
    });
    this.set({
      length: own(`${which}.size`),
      width: own(`${which}.width`),
      pad: own(`${which}.pad`),
      direction: own('direction'),
      tickcolor: own('color'),
      labelsize: own('labelsize'),
    });
    this.label.set({ color: own('labelcolor') === 'inherit' ? own('color') : own('labelcolor') });
    this.grid.set({
      fill: false,
      color: grid('color'),
      linestyle: grid('linestyle'),
      linewidth: grid('linewidth'),
      alpha: grid('alpha'),
    });
    const covers = (name: string, value: string): boolean =>
      [value, 'both'].includes(this.rc.get(`axes.grid.${name}`) as string);
    this.grid.visible =
      Boolean(this.rc.get('axes.grid')) && covers('axis', dimension) && covers('which', which);
  }

  assign(name: string, value: Py): boolean {
    const side = ['bottom', 'left', 'top', 'right'].indexOf(name.replace(/^label/, ''));
    if (isNone(value)) return true;
    if (side >= 0) {
      // matplotlib 1.x took "on" and "off".
      if (side % 2 === Number(this.dimension === 'y'))
        (name.startsWith('label') ? this.labelsOn : this.ticksOn)[side >> 1] =
          Boolean(value) && value !== 'off';
    } else if (name === 'length' || name === 'width' || name === 'pad')
      this[name] = toNumber(value);
    else if (name === 'direction') this.direction = oneOf(value, 'in', 'out', 'inout');
    else if (name === 'tickcolor') this.color = toRgba(value, this.pyplot.rc);
    else if (name === 'labelsize') this.label.assign('fontsize', value);
    else if (name === 'labelcolor') this.label.assign('color', value);
    else if (name === 'labelrotation' || name === 'rotation') this.label.assign('rotation', value);
    else return name.startsWith('grid_') && this.grid.assign(name.slice(5), value);
    return true;
  }

  /** How far ticks reach out of the Axes. */
  get outward(): number {
    return this.length * (this.direction === 'out' ? 1 : this.direction === 'in' ? 0 : 0.5);
  }

  /** The style of the labels on one side, and how far from the edge they are held. */
  labelAt(side: number): { text: Text; gap: number } {
    const text = Object.assign(Object.create(Text.prototype) as Text, this.label, {
      layout: { ...this.label.layout },
    });
    const aligned =
      this.dimension === 'x'
        ? { horizontal: 'center', vertical: side ? 'bottom' : 'top' }
        : { horizontal: side ? 'left' : 'right', vertical: 'center_baseline' };
    Object.assign(text.layout, aligned);
    return {
      text: text.set(this.singleLabels.get(0) ?? {}),
      gap: (this.outward + this.pad) * (side ? 1 : -1),
    };
  }

  /** Whether single labels were given different looks, which one pattern cannot hold. */
  get isUneven(): boolean {
    const looks = [...this.singleLabels.values()].map((properties) =>
      JSON.stringify([...properties]),
    );
    return looks.length > 0 && (new Set(looks).size > 1 || looks.length < this.labelCount);
  }

  /** `edges` are the pixels of the axis' two sides, across it. */
  patterns(renderer: Renderer, box: Box, edges: number[], axes: number): (PathsMark | TextMark)[] {
    const across = (offsets: number[], along: object = { data: 0 }): Points =>
      this.dimension === 'x'
        ? { x: along, y: { offset: offsets } }
        : { x: { offset: offsets }, y: along };
    const marks: (Omit<PathsMark, 'order'> | Omit<TextMark, 'order'>)[] = [];
    if (this.grid.visible) {
      const span = this.dimension === 'x' ? [box[1], box[3]] : [box[0], box[2]];
      const line = this.grid.markFor(renderer, across(span, {}));
      marks.push({
        ...line,
        at: across([0]),
        clip: box,
        stroke: line.stroke && { ...line.stroke, cap: line.stroke.dashes ? 'butt' : 'square' },
      });
    }
    const stroke = {
      color: toHex(this.color),
      width: renderer.pixels(this.width),
      cap: 'butt',
      join: 'round',
    } as const;
    edges.forEach((edge, side) => {
      const reach = [this.outward - this.length, this.outward].map(
        (points) => renderer.pixels(points) * (side ? 1 : -1),
      );
      if (this.ticksOn[side] && this.length > 0 && this.width > 0) {
        marks.push({
          type: 'paths',
          outlines: across(reach, {}),
          at: across([edge]),
          stroke,
          stamped: true,
          snap: true,
        });
      }
      const { text, gap } = this.labelAt(side);
      if (this.labelsOn[side] && text.visible)
        marks.push(text.markFor(renderer, across([edge + renderer.pixels(gap)]), []));
    });
    return marks.map((mark) => ({ ...mark, axes, order: renderer.nextOrder() }));
  }
}

/** One tick label, as `get_xticklabels` returns it. */
export class TickLabel extends Settable {
  constructor(
    private readonly params: TickParams,
    private readonly position: number,
  ) {
    super(params.pyplot);
  }

  assign(name: string, value: Py): boolean {
    const { singleLabels } = this.params;
    const known = name !== 'text' && new Text(this.pyplot).assign(name, value);
    if (known)
      singleLabels.set(
        this.position,
        (singleLabels.get(this.position) ?? new Map<string, Py>()).set(name, value),
      );
    return known;
  }
}
