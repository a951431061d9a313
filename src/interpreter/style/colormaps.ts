/** Colormaps, norms, and the colouring of values by both. */
import { extremes } from '../../figure/numbers';
import { pieceOf, scaleFunctions } from '../../figure/scales';
import { ArrayStore } from '../../recording/arrays';
import { fromBase64 } from '../../recording/bytes';
import { InputError } from '../../recording/errors';
import type { Scale } from '../../recording/ticking';
import palettes from '../generated/colormaps.json';
import { isNone, nameOf, optionalNumber, Stored, toList, toNumbers } from '../arguments/values';
import type { Py } from '../arguments/values';
import { CLEAR } from './colors';
import type { Rgba } from './colors';

export interface Colormap {
  colors: Rgba[];
  under: Rgba;
  over: Rgba;
  bad: Rgba;
}

const PALETTES = new Map<string, string>(Object.entries(palettes));

export function listed(colors: Rgba[]): Colormap {
  return { colors, under: colors[0], over: colors[colors.length - 1], bad: CLEAR };
}

export function toColormap(spec: Py): Colormap {
  if (spec instanceof Stored && spec.type === 'Colormap') {
    const [under, over, bad] = ['under', 'over', 'bad'].map((name) => [
      ...toNumbers(spec.fields.get(name)),
    ]);
    return {
      colors: toList(spec.fields.get('colors')).map((row) => [...toNumbers(row)]),
      under,
      over,
      bad,
    };
  }
  const palette = typeof spec === 'string' && PALETTES.get(spec.replace(/_r$/, ''));
  if (!palette) throw new InputError(`${nameOf(spec)} is not one of matplotlib's colormaps`);
  const bytes = fromBase64(palette);
  const colors = Array.from({ length: bytes.length / 3 }, (_, i) => [
    bytes[i * 3] / 255,
    bytes[i * 3 + 1] / 255,
    bytes[i * 3 + 2] / 255,
    1,
  ]);
  return listed(spec.endsWith('_r') ? colors.reverse() : colors);
}

/** Takes values to the range from 0 to 1. */
export class Norm {
  /** The scale on which values are spread evenly, as on the colorbar. */
  scale: Scale = { kind: 'linear' };
  /** A further bend of the evenly spread values. */
  bend?: (share: number, norm: Norm) => number;
  /** A value that lies in the middle of the colormap. */
  centre?: number;
  symmetric = false;
  boundaries?: Float64Array;
  clip = false;

  constructor(
    public low?: number,
    public high?: number,
  ) {}

  fit(values: Float64Array): void {
    const [low, high] = extremes(
      this.scale.kind === 'log' ? values.filter((value) => value > 0) : values,
    );
    if (low > high) return;
    const { centre = NaN } = this;
    const reach = Math.max(centre - low, high - centre);
    this.low ??= this.symmetric ? centre - reach : low >= centre ? 2 * centre - high : low;
    this.high ??= this.symmetric ? centre + reach : high <= centre ? 2 * centre - low : high;
  }

  get isPlain(): boolean {
    return this.scale.kind === 'linear' && !this.bend && !this.boundaries && !this.clip;
  }

  /** `count` is the number of colours, among which a boundary norm picks. */
  mapper(count: number): (value: number) => number {
    const { low = 0, high = 1, boundaries } = this;
    if (boundaries) {
      const last = boundaries.length - 2;
      const colorOf = (bin: number): number =>
        Math.floor(last ? (bin * (count - 1)) / last : (count - 1) / 2);
      return (value) =>
        value < low
          ? -1
          : value >= high
            ? 2
            : (colorOf(pieceOf(boundaries, value)) + 0.5) / count + value * 0;
    }
    const { forward } = scaleFunctions(this.scale, new ArrayStore());
    const [from, to] = [forward(low), forward(high)];
    return (value) => {
      const share = from === to ? forward(value) * 0 : (forward(value) - from) / (to - from);
      const bent = this.bend?.(share, this) ?? share;
      return this.clip ? Math.min(Math.max(bent, 0), 1) : bent;
    };
  }
}

/** The values of an artist that is coloured by them; matplotlib's ScalarMappable. */
export class Coloring {
  norm = new Norm();
  values?: Float64Array;
  /** The label of its colorbar. */
  label?: () => string | undefined;

  constructor(public colormap: Colormap) {}

  /** Returns whether the property is one of its own. */
  assign(name: string, value: Py): boolean {
    if (name === 'cmap') {
      if (!isNone(value)) this.colormap = toColormap(value);
    } else if (name === 'norm') {
      this.setNorm(value);
    } else if (name === 'vmin' || name === 'vmax') {
      this.norm[name === 'vmin' ? 'low' : 'high'] =
        optionalNumber(value) ?? this.norm[name === 'vmin' ? 'low' : 'high'];
    } else if (name === 'clim') {
      toList(value).forEach((limit, i) => this.assign(i ? 'vmax' : 'vmin', limit));
    } else {
      return false;
    }
    return true;
  }

  colorOf(): (value: number) => Rgba {
    if (this.values) this.norm.fit(this.values);
    const { colors, under, over, bad } = this.colormap;
    const share = this.norm.mapper(colors.length);
    return (value) => {
      const place = Number.isFinite(value) ? share(value) : NaN;
      if (Number.isNaN(place)) return bad;
      return place < 0
        ? under
        : place > 1
          ? over
          : colors[Math.min(Math.floor(place * colors.length), colors.length - 1)];
    };
  }

  private setNorm(value: Py): void {
    if (value instanceof Norm) this.norm = value;
    else if (value === 'log') this.norm.scale = { kind: 'log', masks: true };
    else if (!isNone(value) && value !== 'linear')
      throw new InputError(`${nameOf(value)} is not a norm that the browser knows`);
  }
}
