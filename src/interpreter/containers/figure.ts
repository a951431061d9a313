import { InputError } from '../../recording/errors';
import { LIMITS } from '../../recording/limits';
import type { Box } from '../../recording/marks';
import type { Tagged } from '../../recording/values';
import { checkedCount, isNone, oneOf, toNumber, toNumbers } from '../arguments/values';
import type { Py } from '../arguments/values';
import { Artist, Settable, Transform } from '../artists/artist';
import { Legend } from '../artists/legend';
import { Patch } from '../artists/patch';
import { Text } from '../artists/text';
import type { CallContext } from '../call-context';
import type { Renderer } from '../renderer';
import { toHex } from '../style/colors';
import { AxesState } from './axes';
import { union } from './axis';
import type { AxisState } from './axis';
import { Colorbar } from './colorbar';
import { MARGINS } from './grid';
import type { Cell, Margins } from './grid';
import { constrainLayout, tightenLayout } from './layout';

const OVERFLOW_MARGIN = 6;

export class FigureState extends Settable {
  /** The number or name by which `plt.figure` selects it. */
  name?: Py;
  inches = [...toNumbers(this.rc.get('figure.figsize'))];
  dpi = this.rc.number('figure.dpi');
  readonly margins = Object.fromEntries(
    MARGINS.map((name) => [name, this.rc.number(`figure.subplot.${name}`)]),
  ) as Margins;
  readonly background = Patch.rectangle(this.pyplot, [0, 0, 1, 1]);
  axesList: AxesState[] = [];
  currentAxes?: AxesState;
  children: Artist[] = [];
  captions: { title?: Text; x?: Text; y?: Text } = {};
  layout?: 'tight' | 'constrained';

  constructor(pyplot: CallContext) {
    super(pyplot);
    Object.assign(this.background, { figure: this, transform: new Transform('figure') });
    this.set({
      facecolor: this.rc.get('figure.facecolor'),
      frameon: this.rc.get('figure.frameon'),
    });
    this.layout = this.rc.get('figure.constrained_layout.use')
      ? 'constrained'
      : this.rc.get('figure.autolayout')
        ? 'tight'
        : undefined;
    this.background.width = 0;
  }

  /** In pixels. */
  get size(): number[] {
    return this.inches.map((length) => length * this.dpi);
  }

  assign(name: string, value: Py): boolean {
    if (isNone(value)) return true;
    if (name === 'figsize' || name === 'size_inches')
      this.inches = [0, 1].map((side) => toNumbers(value)[side]);
    else if (name === 'figwidth' || name === 'figheight')
      this.inches[Number(name === 'figheight')] = toNumber(value);
    else if (name === 'dpi') this.dpi = toNumber(value);
    else if (name === 'frameon') this.background.visible = Boolean(value);
    else if (name === 'tight_layout') this.layout = value ? 'tight' : undefined;
    else if (name === 'constrained_layout') this.layout = value ? 'constrained' : undefined;
    else if (name === 'layout' || name === 'layout_engine')
      this.layout =
        value === 'none'
          ? undefined
          : oneOf(value === 'compressed' ? 'constrained' : value, 'tight', 'constrained');
    else
      return ['facecolor', 'edgecolor', 'linewidth', 'alpha'].includes(name)
        ? this.background.assign(name, value)
        : name === 'label';
    return true;
  }

  override attribute(name: string): Py {
    if (name === 'axes') return this.axesList;
    if (name === 'texts' || name === 'legends')
      return this.children.filter((child) => child instanceof (name === 'texts' ? Text : Legend));
    return name === 'patch'
      ? this.background
      : name === 'figure'
        ? this
        : name === 'transFigure'
          ? new Transform('figure')
          : undefined;
  }

  addAxes(place: Cell | Box): AxesState {
    checkedCount(++this.pyplot.axesCount, LIMITS.subplots);
    if (!Array.isArray(place)) place.outermost.grid.figure ??= this;
    this.axesList.push((this.currentAxes = new AxesState(this, place)));
    return this.currentAxes;
  }

  removeAxes(axes: AxesState): void {
    this.axesList = this.axesList.filter((other) => other !== axes);
    if (this.currentAxes === axes) this.currentAxes = this.axesList.at(-1);
  }

  add<Added extends Artist>(artist: Added): Added {
    artist.figure = this;
    if (artist.transform.x === 'data' && !artist.transform.axes)
      artist.transform = new Transform('figure');
    this.children.push(artist);
    return artist;
  }

  clear(): void {
    Object.assign(this, { axesList: [], currentAxes: undefined, children: [], captions: {} });
  }

  /** An object that is the same for all axes that move together: shared ones and twins. */
  linkOf(axis: AxisState): object {
    const { axes, dimension } = axis.range.members[0];
    return (axes.twinOf ?? axes)[dimension].range;
  }

  /** Puts series in the order of their Axes, and then of their making. */
  seriesOrder(artist: Artist): number {
    return (
      this.axesList.indexOf(artist.axes as AxesState) * LIMITS.calls +
      (artist.axes?.children.indexOf(artist) ?? 0)
    );
  }

  draw(renderer: Renderer, ref: Tagged | undefined): void {
    const [width, height] = this.size;
    if (!this.size.every((side) => side >= 1 && side <= LIMITS.figurePixels)) {
      throw new InputError(`a figure's sides must be from 1 to ${LIMITS.figurePixels} pixels long`);
    }
    for (const axes of this.axesList) {
      renderer.numberOf(axes);
      for (const child of axes.children)
        if (child instanceof Colorbar) renderer.attempt(child.call, () => child.follow());
    }
    renderer.attempt(this.call, () =>
      this.layout === 'tight'
        ? tightenLayout(this)
        : this.layout && constrainLayout(this, renderer),
    );
    this.background.draw(renderer);
    for (const part of [...this.axesList, ...this.children].sort((a, b) => a.zorder - b.zorder))
      part.draw(renderer);
    let extent: Box | undefined;
    renderer.attempt(this.call, () => (extent = this.extent()));
    const background = this.background.visible ? toHex(this.background.faceColor) : undefined;
    renderer.add(this.call, {
      type: 'figure',
      ref,
      width,
      height,
      dpi: this.dpi,
      extent,
      background,
      title: this.captions.title?.text,
    });
  }

  /** The area to show, if texts or legends reach beyond the figure. */
  private extent(): Box | undefined {
    const own: Box = [0, 0, ...(this.size as [number, number])];
    const loose = this.children
      .filter((child) => child instanceof Text || child instanceof Legend)
      .map((child) => child.bounds());
    const all = union([
      own,
      ...loose,
      ...this.axesList.filter(({ visible }) => visible).map((axes) => axes.outerBox()),
    ]);
    const beyond = all.map((edge, i) => Math.min(Math.abs(edge - own[i]), 2 * own[2 + (i % 2)]));
    if (!beyond.some((distance) => distance > 1)) return undefined;
    return own.map(
      (edge, i) =>
        Math.floor(edge + 1e-6) +
        (beyond[i] > 1 ? Math.ceil(beyond[i] + OVERFLOW_MARGIN) * (i < 2 ? -1 : 1) : 0),
    ) as Box;
  }
}
