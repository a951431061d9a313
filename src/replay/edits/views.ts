/** Applies the calls that turn a recorded 3D Axes, or change its colour limits, scale or colormap. */
import type { Figure } from '../../figure/model';
import { limitsProblem, settled } from '../../figure/norms';
import { colorsKey, turnKey } from '../../figure/view-state';
import { oneOf, toNumber, toText } from '../../interpreter/arguments/values';
import { toColormap } from '../../interpreter/style/colormaps';
import type { ColorsOutput } from '../../recording/colors';
import { InputError } from '../../recording/errors';
import type { Value } from '../../recording/values';
import { usualTicking } from './axes';

/** The caller sets the limits next. */
function setNorm(figure: Figure, scale: ColorsOutput, kind: 'linear' | 'log'): void {
  const norm = kind === 'log' ? { kind, masks: true } : { kind };
  figure.colors = figure.colors.map((each) =>
    each === scale ? { ...scale, norm, clips: false } : each,
  );
  for (const { axes: id, dimension } of scale.bars) {
    const axes = figure.axes.get(id);
    const axis = axes?.[dimension];
    if (!axes || !axis?.ticking) continue;
    const ticking = usualTicking(figure, axis.ticking, kind);
    figure.axes.set(id, { ...axes, [dimension]: { ...axis, ticking } });
  }
}

/** Returns false for any other call. */
export function changeView(
  figure: Figure,
  path: unknown[],
  property: string,
  args: Value[],
): boolean {
  const is = (own: unknown[] | undefined): boolean => own?.join() === path.join();
  const axes3d = [...figure.spaces.values()].find(({ axes }) => is(figure.axes.get(axes)?.path));
  const scale = figure.colors.find(({ artists }) => artists.some(is));
  if (axes3d && property === 'view_init' && (args[3] ?? 'z') === 'xyz'[axes3d.vertical]) {
    figure.kept.set(
      turnKey(axes3d),
      [0, 1, 2].map((i) => toNumber(args[i])),
    );
  } else if (scale && property === 'clim') {
    const limits = settled(scale.norm, [toNumber(args[0]), toNumber(args[1])]);
    const problem = limitsProblem(scale.norm, limits);
    if (problem) throw new InputError(problem);
    figure.kept.set(colorsKey(scale), limits);
  } else if (scale && property === 'norm') {
    setNorm(figure, scale, oneOf(args[0], 'linear', 'log'));
  } else if (scale && property === 'cmap') {
    const name = toText(args[0]);
    const { colors, under, over, bad } = toColormap(name);
    const bytes = Uint8Array.from([...colors, under, over, bad].flat(), (share) =>
      Math.round(share * 255),
    );
    figure.palettes.set(scale.id, { name, bytes });
  } else {
    return false;
  }
  return true;
}
