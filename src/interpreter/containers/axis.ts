import { sideOf } from '../../figure/model';
import { scaleFunctions } from '../../figure/scales';
import { chooseTicks } from '../../figure/ticks/choose';
import type { Ticks } from '../../figure/ticks/choose';
import type { Box, Dimension } from '../../recording/marks';
import type { Axis } from '../../recording/outputs';
import type { Formatter, Locator, Ticker, Ticking } from '../../recording/ticking';
import { oneOf } from '../arguments/values';
import type { Data, Py } from '../arguments/values';
import { Artist, IN_PIXELS, Transform } from '../artists/artist';
import type { ParentAxes } from '../artists/artist';
import { Text } from '../artists/text';
import type { Renderer } from '../renderer';
import { Range } from './range';
import type { Which } from './range';
import { SIDES, TickParams } from './tick-params';
import { usualFormatter, usualLocator } from './tickers';

const MAJOR_AND_MINOR = ['major', 'minor'] as const;
const OFFSET_PAD = 3;

export function union(boxes: (Box | undefined)[]): Box {
  const present = boxes.filter((box) => box !== undefined);
  return [0, 1, 2, 3].map((i) =>
    present.reduce(
      (edge, box) => (i < 2 ? Math.min : Math.max)(edge, box[i]),
      i < 2 ? Infinity : -Infinity,
    ),
  ) as Box;
}

/** What an axis needs to know of its Axes. */
export interface AxisOwner extends ParentAxes {
  readonly figure: ParentAxes['figure'] & { captions: Partial<Record<Dimension, Text>> };
  readonly x: AxisState;
  readonly y: AxisState;
  readonly kind: string;
  readonly twinOf?: AxisOwner;
  readonly usesStickyEdges: boolean;
  readonly spines: Map<string, { place: number }>;
}

export class AxisState extends Artist {
  declare axes: AxisOwner;
  range: Range<AxisState>;
  readonly data = { low: Infinity, high: -Infinity, leastPositive: Infinity };
  margin: number;
  minorTicks: boolean;
  readonly styles: Record<Which, TickParams>;
  readonly title = new Text(this.pyplot);
  labelPad = this.rc.number('axes.labelpad');
  /** 0 for the bottom or left, 1 for the top or right. */
  labelSide = 0;
  offsetSide = 0;
  /** Where the label lies along the axis, from 0 to 1. */
  labelShare = 0.5;
  private readonly offsetText = new Text(this.pyplot);

  constructor(
    axes: AxisOwner,
    readonly dimension: Dimension,
  ) {
    super(axes.pyplot);
    this.axes = axes;
    this.range = new Range(this.pyplot);
    this.range.members.push(this);
    this.margin = this.rc.number(`axes.${dimension}margin`);
    this.minorTicks = Boolean(this.rc.get(`${dimension}tick.minor.visible`));
    this.styles = {
      major: new TickParams(this.pyplot, dimension, 'major'),
      minor: new TickParams(this.pyplot, dimension, 'minor'),
    };
    for (const text of [
      this.title,
      this.offsetText,
      this.styles.major.label,
      this.styles.minor.label,
    ])
      Object.assign(text, { axes, transform: IN_PIXELS });
    this.title.set({
      fontsize: this.rc.get('axes.labelsize'),
      color: this.rc.get('axes.labelcolor'),
      fontweight: this.rc.get('axes.labelweight'),
      horizontalalignment: 'center',
    });
    this.title.labels = dimension;
    if (dimension === 'y') this.title.set({ rotation: 90, rotation_mode: 'anchor' });
    Object.assign(this.offsetText, {
      size: this.styles.major.label.size,
      color: this.styles.major.label.color,
    });
    this.setLabelSide(0);
  }

  override assign(name: string, value: Py): boolean {
    const sides = SIDES[this.dimension];
    if (name === 'label_position')
      this.setLabelSide(sides.indexOf(oneOf(value, ...sides) as never));
    else if (name === 'ticks_position')
      this.setTickSides(oneOf(value, ...sides, 'both', 'none', 'default'));
    else if (name === 'label_text') this.title.assign('text', value);
    else if (name === 'inverted') this.setInverted(Boolean(value));
    else return super.assign(name, value);
    return true;
  }

  override attribute(name: string): Py {
    return name === 'label'
      ? this.title
      : name === 'offsetText' || name === 'offset_text'
        ? this.offsetText
        : super.attribute(name);
  }

  setLabelSide(side: number): void {
    this.labelSide = side;
    this.title.layout.vertical =
      this.dimension === 'x' ? (side ? 'baseline' : 'top') : side ? 'top' : 'bottom';
  }

  setTickSides(position: string): void {
    const side = SIDES[this.dimension].indexOf(position as never);
    for (const { ticksOn, labelsOn } of Object.values(this.styles)) {
      const labelled = labelsOn.includes(true);
      ticksOn.forEach((_, i) => (ticksOn[i] = side < 0 ? position !== 'none' : i === side));
      if (side >= 0) labelsOn.forEach((_, i) => (labelsOn[i] = labelled && i === side));
    }
    if (side >= 0 && this.dimension === 'x') this.offsetSide = side;
  }

  setInverted(inverted: boolean): void {
    const [low, high] = [...this.range.limits].sort((a, b) => a - b);
    this.range.setLimits(inverted ? high : low, inverted ? low : high);
  }

  share(other: AxisState): void {
    this.range = other.range;
    this.range.members.push(this);
  }

  convert(data: Data): Float64Array {
    return this.range.convert(data);
  }

  stickyEdges(): number[] {
    return this.axes.usesStickyEdges
      ? this.axes.children.flatMap(({ sticky }) => sticky[this.dimension])
      : [];
  }

  /** How many tick labels fit. */
  get space(): number {
    const [start, end] = sideOf(this.axes.box, this.dimension);
    return Math.floor(
      ((end - start) * 72) /
        this.axes.figure.dpi /
        (this.styles.major.label.size * (this.dimension === 'x' ? 3 : 2)) +
        1e-9,
    );
  }

  /** Takes data to pixels. */
  mapper(): (value: number) => number {
    const { forward } = scaleFunctions(this.range.scale, this.pyplot.arrays);
    const [[low, high], [start, end]] = [
      this.range.limits.map(forward),
      sideOf(this.axes.box, this.dimension),
    ];
    return (value) => start + ((forward(value) - low) / (high - low)) * (end - start);
  }

  locator(which: Which): Locator {
    return (
      this.range.locators[which] ??
      usualLocator(
        this.range,
        which,
        this.rc,
        this.range.members.some(({ minorTicks }) => minorTicks),
      )
    );
  }

  formatter(which: Which): Formatter {
    return this.range.formatters[which] ?? usualFormatter(this.range, which, this.rc);
  }

  /** The axis as an output has it, with ticks that are not yet drawn. */
  describe(link = 0): Axis & { ticking: Ticking } {
    const { scale, limits, dates, zone } = this.range;
    const [major, minor] = MAJOR_AND_MINOR.map((which): Ticker => ({
      locator: this.locator(which),
      formatter: this.formatter(which),
      marks: [],
    }));
    const dated =
      dates || ['date', 'concise'].includes(major.formatter.kind) || major.locator.kind === 'date';
    const labels = new Set(this.range.members.map(({ title }) => title.text).filter(Boolean));
    return {
      limits,
      scale,
      link,
      label:
        this.title.text ||
        (labels.size === 1 ? [...labels][0] : this.axes.figure.captions[this.dimension]?.text),
      calendar: dated ? { unit: 'millisecond', origin: 0, step: 864e5, zone } : undefined,
      ticking: {
        live: true,
        space: this.space,
        hyphen: !this.rc.get('axes.unicode_minus'),
        major,
        minor,
      },
    };
  }

  ticks(): Ticks {
    const axis = this.describe();
    return chooseTicks(axis, axis.ticking, axis.limits, this.pyplot.arrays);
  }

  /** Places the label and the offset text, and returns the pixels that the axis covers. */
  arrange(): { ticks: Box[]; offset?: Box; label?: Box } {
    const { box } = this.axes;
    const along = this.dimension === 'x' ? 0 : 1;
    const chosen = this.ticks();
    const labels = [0, 1].map((side) => this.tickLabelBoxes(chosen, side));
    const { ticksOn, outward } = this.styles.major;
    const tips = this.edges.map((edge, side) =>
      this.outside(edge, side, ticksOn[side] && chosen.major.values.length ? outward : 0),
    );
    const side = this.labelSide;
    this.title.position = this.point(
      box[along] + this.labelShare * (box[along + 2] - box[along]),
      this.outside(this.outermost(tips[side], side, labels[side]), side, this.labelPad),
    );
    this.placeOffsetText(chosen.offset, labels[this.offsetSide]);
    const lines = [...this.point(box[along], tips[0]), ...this.point(box[along + 2], tips[1])];
    return {
      ticks: [lines as Box, ...labels.flat()],
      offset: this.offsetText.bounds(),
      label: this.title.bounds(),
    };
  }

  private point(along: number, across: number): number[] {
    return this.dimension === 'x' ? [along, across] : [across, along];
  }

  /** The pixel that is some points farther out on one side. */
  private outside(pixel: number, side: number, points: number): number {
    return pixel + points * (side ? 1 : -1) * (this.axes.figure.dpi / 72);
  }

  private outermost(pixel: number, side: number, boxes: Box[]): number {
    return (side ? Math.max : Math.min)(
      pixel,
      union(boxes)[Number(this.dimension === 'x') + 2 * side],
    );
  }

  private tickLabelBoxes(chosen: Ticks, side: number): Box[] {
    const toPixel = this.mapper();
    return MAJOR_AND_MINOR.filter((which) => this.styles[which].labelsOn[side]).flatMap((which) => {
      const { text, gap } = this.styles[which].labelAt(side);
      const distance = this.edges[side] + gap * (this.axes.figure.dpi / 72);
      return chosen[which].values.flatMap((value, i) => {
        Object.assign(text, {
          text: chosen[which].labels[i],
          position: this.point(toPixel(value), distance),
        });
        const bounds = text.bounds();
        return bounds ? [bounds] : [];
      });
    });
  }

  private placeOffsetText(text: string, labels: Box[]): void {
    const [{ box }, corner] = [this.axes, this.offsetSide];
    this.offsetText.text = text;
    if (this.dimension === 'y') {
      this.offsetText.set({
        position: [box[2 * corner], this.outside(box[3], 1, OFFSET_PAD)],
        horizontalalignment: corner ? 'right' : 'left',
      });
    } else {
      const edge = this.outermost(box[1 + 2 * corner], corner, labels);
      this.offsetText.set({
        position: [box[2], this.outside(edge, corner, OFFSET_PAD)],
        horizontalalignment: 'right',
        verticalalignment: corner ? 'bottom' : 'top',
      });
    }
  }

  /** The ticks of the last `draw`. */
  drawn?: Ticking;

  protected paint(renderer: Renderer): void {
    this.arrange();
    const { ticking } = this.describe();
    const id = renderer.numberOf(this.axes);
    for (const name of MAJOR_AND_MINOR) {
      (ticking[name] as Ticker).marks = this.styles[name].patterns(
        renderer,
        this.axes.box,
        this.edges,
        id,
      );
      if (this.styles[name].isUneven)
        renderer.add(this.call, {
          type: 'notice',
          message: 'Tick labels that were styled one by one all take the style of the first.',
        });
    }
    const [x, y] = this.offsetText.anchor();
    const offsetText = {
      ...this.offsetText.markFor(renderer, { x: { offset: x }, y: { offset: y } }, []),
      axes: id,
      order: renderer.nextOrder(),
    };
    this.drawn = { ...ticking, offsetText: this.offsetText.visible ? offsetText : undefined };
    this.title.draw(renderer);
  }

  /** Where the two sides' spines are, across the axis. */
  private get edges(): number[] {
    return SIDES[this.dimension].map((side) => this.axes.spines.get(side)?.place ?? NaN);
  }

  /** A transform that is in data along this axis, and in the Axes across it. */
  get blended(): Transform {
    return this.dimension === 'x'
      ? new Transform('data', 'axes', this.axes)
      : new Transform('axes', 'data', this.axes);
  }
}
