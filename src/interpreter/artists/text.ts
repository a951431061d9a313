import { padded } from '../../figure/geometry/path';
import { bundledTypeface } from '../../figure/text/font';
import { layOutText, LINE } from '../../figure/text/layout';
import type { LaidOutText } from '../../figure/text/layout';
import { InputError } from '../../recording/errors';
import type { Box, Points, TextLayout, TextMark } from '../../recording/marks';
import {
  isNone,
  oneOf,
  Stored,
  toData,
  toList,
  toMap,
  toNumber,
  toText,
} from '../arguments/values';
import type { Py } from '../arguments/values';
import type { Renderer } from '../renderer';
import { toHex, toRgba, withAlpha } from '../style/colors';
import { Artist } from './artist';
import type { Obstacle } from './artist';
import { Patch } from './patch';
import { placed, rectangle, roundedRectangle } from './shapes';

export class Text extends Artist {
  override zorder = 3;
  override clipped = false;
  text = '';
  position: Py[] = [0, 0];
  /** In pixels. */
  offset = [0, 0];
  color = toRgba(this.rc.get('text.color'), this.rc);
  /** In points. */
  size = this.rc.number('font.size');
  angle = 0;
  layout: TextLayout = {
    horizontal: 'left',
    vertical: 'baseline',
    ascent: LINE.ascent,
    descent: LINE.descent,
    bold: isBold(this.rc.get('font.weight')),
  };
  /** A box behind the text. Its pad is in font sizes. */
  bbox?: { patch: Patch; pad: number; rounded: boolean };

  override assign(name: string, value: Py): boolean {
    if (name === 'text') this.text = toText(value);
    else if (isNone(value)) return super.assign(name, value);
    else if (name === 'x' || name === 'y') this.position[Number(name === 'y')] = value;
    else if (name === 'position') this.position = [...toList(value)];
    else if (name === 'color') this.color = toRgba(value, this.pyplot.rc);
    else if (name === 'fontsize') this.size = this.pyplot.rc.fontSize(value);
    else if (name === 'rotation')
      this.angle =
        value === 'vertical'
          ? 90
          : value === 'horizontal'
            ? 0
            : toNumber(typeof value === 'string' ? Number(value) : value);
    else if (name === 'rotation_mode')
      this.layout.anchored = oneOf(value, 'default', 'anchor') === 'anchor';
    else if (name === 'horizontalalignment')
      this.layout.horizontal = oneOf(value, 'left', 'center', 'right');
    else if (name === 'verticalalignment')
      this.layout.vertical = oneOf(value, 'top', 'center', 'center_baseline', 'baseline', 'bottom');
    else if (name === 'fontweight') this.layout.bold = isBold(value);
    else if (name === 'fontstyle')
      this.layout.italic = oneOf(value, 'normal', 'italic', 'oblique') !== 'normal';
    else if (name === 'fontfamily' || name === 'fontname')
      oneOf(toList(value)[0], 'sans-serif', 'sans', 'DejaVu Sans');
    else if (name === 'fontdict') this.set(toMap(value));
    else if (name === 'fontproperties' || name === 'font') this.setFont(value);
    else if (name === 'bbox') this.setBbox(toMap(value));
    else if (name === 'backgroundcolor') this.setBbox(new Map([['color', value]]));
    else return super.assign(name, value);
    return true;
  }

  get dpi(): number {
    return (this.figure ?? this.axes?.figure)?.dpi ?? NaN;
  }

  laidOut(text = this.text): LaidOutText {
    return layOutText(
      text,
      (this.size * this.dpi) / 72,
      this.angle,
      this.layout,
      bundledTypeface(this.layout.bold),
    );
  }

  /** Its position in the units of its transform. */
  coordinates(position = this.position, transform = this.transform): number[] {
    return (['x', 'y'] as const).map((dimension, i) => {
      const axes = transform.axes ?? this.axes;
      return axes && transform[dimension] === 'data'
        ? axes[dimension].convert(toData(position[i]))[0]
        : toNumber(position[i]);
    });
  }

  anchor(): number[] {
    return this.coordinates().map(
      (value, i) => this.toPixels([value], i ? 'y' : 'x')[0] + this.offset[i],
    );
  }

  /** In pixels; undefined where nothing shows. */
  bounds(): Box | undefined {
    if (!this.visible || !this.text) return undefined;
    const anchor = this.anchor();
    try {
      return this.laidOut().bounds.map((edge, i) => edge + anchor[i % 2]) as Box;
    } catch {
      // The fault is reported when the text is drawn.
      return undefined;
    }
  }

  override obstacles(): Obstacle[] {
    const box = this.bounds();
    return box
      ? [{ kind: 'box', xs: Float64Array.of(box[0], box[2]), ys: Float64Array.of(box[1], box[3]) }]
      : [];
  }

  /** A mark in the text's style, for strings and places that the caller supplies. */
  markFor(renderer: Renderer, at: Points, strings: string[]): Omit<TextMark, 'order'> {
    return {
      type: 'text',
      strings,
      at,
      color: toHex(withAlpha(this.color, this.alpha)),
      size: renderer.pixels(this.size),
      angle: this.angle,
      layout: this.layout,
    };
  }

  /** Fields for each of its marks. */
  protected conditions(): Pick<TextMark, 'when' | 'labels'> {
    return { labels: this.labels };
  }

  /** Set on an axis label. */
  labels?: TextMark['labels'];

  protected paint(renderer: Renderer): void {
    if (!this.text) return;
    const { glyphs, upright } = this.laidOut();
    if (glyphs.some(({ glyph }) => glyph.outline === undefined)) {
      renderer.add(this.call, {
        type: 'notice',
        message: "Some characters are drawn in this computer's own font.",
      });
    }
    const shifted = (dx: ArrayLike<number>, dy: ArrayLike<number>): Points => {
      const [x, y] = this.coordinates();
      const points = this.points(renderer, [x], [y]);
      [points.x, points.y].forEach((coordinates, i) => {
        const [start] = renderer.arrays.floats(coordinates.offset ?? 0);
        coordinates.offset = Array.from(i ? dy : dx, (step) => start + step + this.offset[i]);
      });
      return points;
    };
    if (this.bbox) {
      const pad = renderer.pixels(this.bbox.pad * this.size);
      const box = padded(upright, pad);
      const { xs, ys, codes } = placed(
        this.bbox.rounded ? roundedRectangle(box, pad) : rectangle(box),
        [0, 0],
        this.angle,
      );
      this.addMark(renderer, {
        ...this.bbox.patch.markFor(renderer, shifted(xs, ys), codes),
        ...this.conditions(),
      });
    }
    this.addMark(renderer, {
      ...this.markFor(renderer, shifted([0], [0]), [this.text]),
      ...this.conditions(),
    });
  }

  private setFont(font: Py): void {
    const fields = font instanceof Stored ? font.fields : toMap(font);
    this.set(
      new Map(
        [...fields].filter(([name, value]) => value !== 'normal' && name !== 'math_fontfamily'),
      ),
    );
  }

  private setBbox(properties: Map<string, Py>): void {
    const [style, pad] = [properties.get('boxstyle'), properties.get('pad')];
    const [, name, ownPad] =
      /^(square|round)(?:, *pad *= *([\d.]+))?$/i.exec(toText(style ?? 'square')) ?? [];
    if (!name)
      throw new InputError(`the box style "${toText(style)}" is not one that the browser knows`);
    for (const key of ['boxstyle', 'pad']) properties.delete(key);
    const patch = new Patch(this.pyplot, rectangle([0, 0, 1, 1]))
      .set({ edgecolor: this.rc.get('patch.edgecolor') })
      .set(properties);
    this.bbox = {
      patch,
      rounded: name.toLowerCase() === 'round',
      pad: style
        ? toNumber(ownPad ? Number(ownPad) : (pad ?? 0.3))
        : toNumber(pad ?? 4) / this.size,
    };
  }
}

function isBold(weight: Py): boolean {
  return typeof weight === 'number' ? weight >= 600 : /bold|demi|heavy|black/.test(toText(weight));
}
