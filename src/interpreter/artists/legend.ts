import { boundsOf, padded, trace } from '../../figure/geometry/path';
import { LineClipper } from '../../figure/geometry/pens';
import { InputError } from '../../recording/errors';
import type { Box } from '../../recording/marks';
import type { LegendOutput } from '../../recording/outputs';
import { isNone, isSequence, oneOf, toMap, toNumber, toNumbers, toText } from '../arguments/values';
import type { Py } from '../arguments/values';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import { Artist, Container, IN_PIXELS, Transform } from './artist';
import type { Obstacle } from './artist';
import { Patch } from './patch';
import { rectangle, roundedRectangle } from './shapes';
import { Text } from './text';

export type Handle = Artist | Container;

// prettier-ignore
const LOCATIONS = [
  'best', 'upper right', 'upper left', 'lower left', 'lower right', 'right', 'center left',
  'center right', 'lower center', 'upper center', 'center',
];
/** In font sizes. */
const SPACINGS = [
  'borderpad',
  'labelspacing',
  'handlelength',
  'handleheight',
  'handletextpad',
  'borderaxespad',
  'columnspacing',
  'markerscale',
] as const;

interface Row {
  index: number;
  left: number;
  /** Below the top of the legend. */
  baseline: number;
  text: Box;
}

export class Legend extends Artist {
  override zorder = 5;
  override clipped = false;
  readonly texts: Text[];
  private readonly title = this.newText('');
  private readonly frame = new Patch(this.pyplot, rectangle([0, 0, 1, 1]));
  private readonly spacing = Object.fromEntries(
    SPACINGS.map((name) => [name, this.rc.number(`legend.${name}`)]),
  ) as Record<(typeof SPACINGS)[number], number>;
  private size = 10;
  private location: Py = 'best';
  private anchorBox?: number[];
  private anchorSpace?: Transform;
  private columns = 1;
  private rounded = true;

  constructor(
    pyplot: CallContext,
    private readonly entries: [Handle[], string][],
  ) {
    super(pyplot);
    this.texts = entries.map(([, label]) => this.newText(label));
    const inherited = (name: string): Py =>
      this.rc.get(`legend.${name}`) === 'inherit'
        ? this.rc.get(`axes.${name}`)
        : this.rc.get(`legend.${name}`);
    this.frame.transform = IN_PIXELS;
    this.set(
      Object.fromEntries(
        [
          'loc',
          'fontsize',
          'title_fontsize',
          'frameon',
          'framealpha',
          'fancybox',
          'facecolor',
          'edgecolor',
        ].map((name) => [name, inherited(name)]),
      ),
    );
  }

  override assign(name: string, value: Py): boolean {
    if (isNone(value)) return true;
    if (name in this.spacing) this.spacing[name as 'borderpad'] = toNumber(value);
    else if (name === 'loc')
      this.location = isSequence(value)
        ? value
        : oneOf(typeof value === 'number' ? LOCATIONS[value] : value, ...LOCATIONS);
    else if (name === 'bbox_to_anchor') this.anchorBox = [...toNumbers(value), 0, 0];
    else if (name === 'bbox_transform' && value instanceof Transform) this.anchorSpace = value;
    else if (name === 'ncol' || name === 'ncols') this.columns = Math.max(toNumber(value), 1);
    else if (name === 'fontsize') this.setFont(new Map([['size', value]]));
    else if (name === 'prop') this.setFont(toMap(value));
    else if (name === 'labelcolor') this.texts.forEach((text) => text.set({ color: value }));
    else if (name === 'title') this.title.text = toText(value);
    else if (name === 'title_fontsize') this.title.set({ fontsize: value });
    else if (name === 'frameon' || name === 'frame_on') this.frame.visible = Boolean(value);
    else if (name === 'framealpha') this.frame.alpha = toNumber(value);
    else if (name === 'fancybox') this.rounded = Boolean(value);
    else if (name === 'facecolor' || name === 'edgecolor') this.frame.assign(name, value);
    else
      return (
        super.assign(name, value) ||
        (/^(num|scatter)points$/.test(name) && value === 1) ||
        (name === 'shadow' && !value)
      );
    return true;
  }

  override attribute(name: string): Py {
    // Here a key is drawn from its artist, so a legend handle is the artist itself.
    if (name === 'legend_handles')
      return this.entries.map(([[handle]]) =>
        handle instanceof Container ? handle.members[0] : handle,
      );
    return name === 'texts'
      ? this.texts
      : name === 'title'
        ? this.title
        : name === 'frame' || name === 'legendPatch'
          ? this.frame
          : super.attribute(name);
  }

  override remove(): void {
    super.remove();
    if (this.axes?.legend === this) this.axes.legend = undefined;
  }

  labelOf(artist: Artist): string | undefined {
    const index = this.entries.findIndex(([handles]) =>
      handles.some((handle) => groupOf(handle) === groupOf(artist)),
    );
    return this.texts[index]?.text;
  }

  bounds(): Box {
    const { width, height } = this.arrange();
    const parent = this.parentBox();
    if (isSequence(this.location)) {
      const [x, y] = toNumbers(this.location).map(
        (share, i) => parent[i] + share * (parent[i + 2] - parent[i]),
      );
      return [x, y, x + width, y + height];
    }
    const [left, bottom, right, top] = padded(parent, -this.spacing.borderaxespad * this.em);
    const boxAt = (name: string): Box => {
      const x = name.endsWith('left')
        ? left
        : name.endsWith('right')
          ? right - width
          : (left + right - width) / 2;
      const y = name.startsWith('lower')
        ? bottom
        : name.startsWith('upper')
          ? top - height
          : (bottom + top - height) / 2;
      return [x, y, x + width, y + height];
    };
    if (this.location !== 'best' || !this.axes)
      return boxAt(this.location === 'best' ? 'upper right' : toText(this.location));
    const obstacles = this.axes.children.flatMap((child) => child.obstacles());
    const candidates = LOCATIONS.slice(1).map(boxAt);
    const scores = candidates.map((box) =>
      obstacles.reduce((sum, obstacle) => sum + coverage(obstacle, box), 0),
    );
    return candidates[scores.indexOf(Math.min(...scores))];
  }

  protected paint(renderer: Renderer): void {
    const box = this.bounds();
    const { rows, titleBaseline } = this.arrange();
    const { em, spacing } = this;
    this.pyplot.call = this.frame.call = this.call;
    this.frame.shape = this.rounded ? roundedRectangle(box, 0.2 * em) : rectangle(box);
    const mark = this.frame.markFor(
      renderer,
      this.points(renderer, this.frame.shape.xs, this.frame.shape.ys, IN_PIXELS),
    );
    if (this.frame.visible) this.addMark(renderer, { ...mark, snap: true });
    this.title
      .set({
        position: [(box[0] + box[2]) / 2, box[3] - titleBaseline],
        horizontalalignment: 'center',
      })
      .draw(renderer);
    const entries: LegendOutput['entries'] = rows.map(({ index, left, baseline, text }) => {
      const [x, y] = [box[0] + left, box[3] - baseline];
      const [handles] = this.entries[index];
      const textLeft = x + (spacing.handlelength + spacing.handletextpad) * em;
      const descent = 0.35 * em * (spacing.handleheight - 0.7);
      for (const handle of handles)
        handle.paintKey?.(
          renderer,
          [
            x,
            y - descent,
            x + spacing.handlelength * em,
            y + spacing.handleheight * em - 2 * descent,
          ],
          spacing.markerscale,
        );
      this.texts[index].set({ position: [textLeft, y] }).draw(renderer);
      const shown = handles.filter((handle) => handle instanceof Container || handle.axes);
      return {
        label: this.texts[index].text,
        box: [x, y + text[1], textLeft + text[2], y + text[3]],
        groups: shown.map((handle) => renderer.numberOf(groupOf(handle))),
      };
    });
    const figureLegends = (this.figure?.attribute('legends') ?? []) as Legend[];
    const path =
      this.axes?.legend === this
        ? [...this.axes.path, 'legend_']
        : this.figure && ['legends', figureLegends.indexOf(this)];
    renderer.add(this.call, { type: 'legend', box, entries, path });
  }

  private get em(): number {
    return (this.size * (this.figure ?? this.axes?.figure ?? { dpi: NaN }).dpi) / 72;
  }

  private newText(text: string): Text {
    return Object.assign(new Text(this.pyplot), { text, transform: IN_PIXELS });
  }

  private setFont(properties: Map<string, Py>): void {
    this.size = this.rc.fontSize(properties.get('size') ?? this.size);
    for (const text of this.texts) text.set(properties);
  }

  private parentBox(): Box {
    const space = this.anchorSpace ?? new Transform(this.axes ? 'axes' : 'figure');
    const [x, y, width, height] = this.anchorBox ?? [0, 0, 1, 1];
    const [[left, right], [bottom, top]] = [
      this.toPixels([x, x + width], 'x', space),
      this.toPixels([y, y + height], 'y', space),
    ];
    return [left, bottom, right, top];
  }

  /** Packs the entries into columns, under the title. */
  private arrange(): { rows: Row[]; width: number; height: number; titleBaseline: number } {
    const { em, spacing } = this;
    if (!(em > 0)) throw new InputError('it is in no figure');
    for (const text of [this.title, ...this.texts])
      Object.assign(text, { figure: this.figure ?? this.axes?.figure, call: this.call });
    const measure = (text: Text): Box => {
      const [left, bottom, right, top] = text.laidOut().bounds;
      return [
        left,
        bottom,
        right,
        Math.max(top, text.laidOut('l').bounds[3], Math.round((0.76 * text.size * text.dpi) / 72)),
      ];
    };
    const title = this.title.text ? measure(this.title) : undefined;
    const pad = spacing.borderpad * em;
    const top = pad + (title ? title[3] - title[1] + spacing.labelspacing * em : 0);
    const rows: Row[] = [];
    let [left, height, index] = [0, top, 0];
    for (let column = 0; column < this.columns && index < this.texts.length; column++) {
      const count = Math.ceil((this.texts.length - index) / (this.columns - column));
      let [depth, widest] = [top, 0];
      for (const end = index + count; index < end; index++) {
        const text = measure(this.texts[index]);
        const baseline = depth + Math.max(text[3], spacing.handleheight * em);
        rows.push({ index, left, baseline, text });
        depth = baseline - text[1] + spacing.labelspacing * em;
        widest = Math.max(widest, text[2] - text[0]);
      }
      height = Math.max(height, depth - spacing.labelspacing * em);
      left += (spacing.handlelength + spacing.handletextpad + spacing.columnspacing) * em + widest;
    }
    const entriesWidth = Math.max(left - spacing.columnspacing * em, 0);
    const width = Math.max(entriesWidth, title ? title[2] - title[0] : 0);
    for (const row of rows) row.left += pad + (width - entriesWidth) / 2;
    return {
      rows,
      width: width + 2 * pad,
      height: height + pad,
      titleBaseline: pad + (title?.[3] ?? 0),
    };
  }
}

function groupOf(handle: Handle): object {
  return (handle instanceof Artist && handle.group) || handle;
}

/** matplotlib's measure of how much of something a legend would hide. */
function coverage({ kind, xs, ys }: Obstacle, box: Box): number {
  const [left, bottom, right, top] = box;
  if (kind === 'box') {
    const own = boundsOf({ xs, ys });
    return Number(own[0] < right && own[2] > left && own[1] < top && own[3] > bottom);
  }
  const inside = xs.reduce(
    (count, x, i) => count + Number(x > left && x < right && ys[i] > bottom && ys[i] < top),
    0,
  );
  let crosses = 0;
  const notice = (): void => void (crosses = 1);
  const pen = {
    moveTo: notice,
    lineTo: notice,
    quadraticCurveTo: notice,
    bezierCurveTo: notice,
    closePath: notice,
  };
  if (kind === 'line' && !inside) trace({ xs, ys }, new LineClipper(pen, box));
  return inside + (kind === 'line' && inside ? 1 : crosses);
}
