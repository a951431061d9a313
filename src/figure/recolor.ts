/** Gives marks the colours of other limits, or of another colormap. */
import { passingArray } from '../recording/arrays';
import type { ColorsOutput } from '../recording/colors';
import type { ColorValues, ImageMark, Mark } from '../recording/marks';
import type { ArrayRef } from '../recording/values';
import { colorBytes, colorWords } from './colors';
import type { Figure } from './model';
import { normFunctions } from './norms';
import { clamp } from './numbers';
import type { ViewState } from './view-state';

/** The recorded mark that each recoloured one stands in for. */
export const originals = new WeakMap<Mark, Mark>();

const latest = new WeakMap<Mark, { limits: unknown; palette: unknown; mark: Mark }>();

export function recolored<Own extends Mark>(mark: Own, navigation: ViewState): Own {
  const { figure } = navigation;
  const scale = figure.colors.find(({ id }) => id === mark.mapped?.scale);
  if (!scale || !mark.mapped) return mark;
  const limits = mark.mapped.isKey ? undefined : navigation.colorLimits(scale);
  const palette = figure.palettes.get(scale.id)?.bytes;
  if (!limits && !palette) return mark;
  const known = latest.get(mark);
  if (known && known.limits === limits && known.palette === palette) return known.mark as Own;
  const bytes = palette ?? colorBytes(mark.mapped.palette as ArrayRef, figure.arrays);
  const fresh = withColors(
    mark,
    mark.mapped,
    figure,
    { ...scale, limits: (limits ?? scale.limits) as [number, number] },
    bytes,
  );
  originals.set(fresh, mark);
  latest.set(mark, { limits, palette, mark: fresh });
  return fresh as Own;
}

function withColors(
  mark: Mark,
  mapped: ColorValues,
  { arrays }: Figure,
  scale: ColorsOutput,
  palette: Uint8Array,
): Mark {
  const { forward } = normFunctions(scale.norm, scale.limits, arrays);
  const [low, high] = scale.clips ? scale.limits : [-Infinity, Infinity];
  const shareOf = (value: number): number =>
    mapped.isKey ? value : forward(clamp(value, low, high));
  if (mark.type === 'image') {
    const values = mapped.values as ArrayRef;
    const isPlain = scale.norm.kind === 'linear' && !scale.clips;
    const colormap: ImageMark['colormap'] = {
      range: isPlain ? scale.limits : [0, 1],
      palette: passingArray(palette),
    };
    if (isPlain) return { ...mark, pixels: values, colormap };
    return {
      ...mark,
      pixels: passingArray(arrays.floats(values).map(shareOf), arrays.describe(values).shape),
      colormap,
    };
  }
  const alphas = mapped.alpha === undefined ? undefined : arrays.floats(mapped.alpha);
  const colors = passingArray(lookUp(arrays.floats(mapped.values), shareOf, palette, alphas));
  const filled = mapped.paints === 'stroke' ? mark : ({ ...mark, fill: colors } as Mark);
  return filled.type === 'paths' && filled.stroke && mapped.paints !== 'fill'
    ? { ...filled, stroke: { ...filled.stroke, color: colors } }
    : filled;
}

function lookUp(
  values: Float64Array,
  shareOf: (value: number) => number,
  bytes: Uint8Array,
  alphas: Float64Array | undefined,
): Uint8Array {
  const palette = colorWords(bytes);
  const count = palette.length - 3;
  const words = new Uint32Array(values.length);
  for (let i = 0; i < words.length; i++) {
    const share = shareOf(values[i]);
    const isBad = !Number.isFinite(values[i] + share);
    const word =
      palette[
        isBad
          ? count + 2
          : share < 0
            ? count
            : share > 1
              ? count + 1
              : Math.min((share * count) | 0, count - 1)
      ];
    // A clear colour for missing values stays clear.
    const keeps = !alphas || (isBad && !word);
    words[i] = keeps
      ? word
      : (word & 0xffffff) | (Math.round(alphas[i % alphas.length] * 255) << 24);
  }
  return new Uint8Array(words.buffer);
}

/** The values below which given percentages of a scale's finite values lie, as NumPy has them. */
export function percentiles(figure: Figure, scale: ColorsOutput, percents: number[]): number[] {
  const solids = [...figure.spaces.values()].flatMap((axes3d) =>
    axes3d.solids.flatMap(({ marks }) => marks),
  );
  const sources = [...figure.marks, ...solids].flatMap(({ mapped }) =>
    mapped?.scale === scale.id && !mapped.isKey ? [figure.arrays.floats(mapped.values)] : [],
  );
  const all = new Float64Array(sources.reduce((sum, { length }) => sum + length, 0));
  sources.reduce((start, values) => (all.set(values, start), start + values.length), 0);
  const sorted = all
    .filter((value) => Number.isFinite(value) && (scale.norm.kind !== 'log' || value > 0))
    .sort();
  return percents.map((percent) => {
    const place = (percent / 100) * (sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below + (above - below) * (place % 1);
  });
}
